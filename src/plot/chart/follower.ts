import type {Circles, Points} from "../../core/space/columns.js";
import type {Transform} from "../../render/ink.js";
import {projector, unproject} from "../read/geometry.js";
import {halfBand} from "../read/position.js";
import {giveWay} from "./giveWay.js";
import {type Frame, Member} from "./member.js";
import {Plan} from "./plan.js";

/** The dots as they are to be drawn now, before the zoom. */
export interface View extends Circles {
  /** Where they stand when nothing moves. */
  rest: Points;
  zoom: Transform;
  /** The factor of the given radii. */
  factor: number;
}

/** Fills a member's columns from the dots of its rows. */
export class Follower {
  /** For each end, the dot of each row, or -1. */
  readonly dots: Int32Array[];
  /** The index of the member among the owners, or -1. */
  private readonly owner: number;
  /** Whether it has glyphs on dots that other marks own. */
  private readonly highlights: boolean;

  constructor(
    private readonly member: Member,
    private readonly plan: Plan,
    private readonly frame: Frame
  ) {
    this.dots = plan.dotsOf(member);
    this.owner = plan.owners.findIndex((each) => each.member === member);
    this.highlights =
      member.kind === "glyph" && this.dots[0].some((dot) => dot >= 0 && plan.ownerOf[dot] !== this.owner);
  }

  static fill(followers: Follower[], view: View, moved: boolean): void {
    const highlights = followers.filter((follower) => follower.highlights);
    let yields: Float64Array | undefined;
    if (highlights.length) {
      const wanted = new Float64Array(view.r.length);
      for (const follower of highlights) follower.addWanted(wanted, view);
      yields = giveWay(view.rest, wanted, highlights[0].plan.starts);
    }
    for (const follower of followers) {
      if (moved) follower.move(view);
      follower.resize(view, yields);
    }
  }

  /** Every mark on the r scale has the same factor, whether it owns its dots or not. */
  private scaleFactor({factor}: View): number {
    return this.member.channels.r ? factor : 1;
  }

  private addWanted(wanted: Float64Array, view: View): void {
    const {radii} = this.member;
    const factor = this.scaleFactor(view);
    this.dots[0].forEach((dot, i) => {
      if (dot >= 0 && this.plan.ownerOf[dot] !== this.owner) wanted[dot] = Math.max(wanted[dot], factor * radii[i]);
    });
  }

  private move(view: View): void {
    const {plan, member, frame} = this;
    const {ownerOf} = plan;
    const {k} = view.zoom;
    member.ends.forEach(({home, drawn, degrees}, end) => {
      const dots = this.dots[end];
      (["x", "y"] as const).forEach((name, axis) => {
        const [from, own, to] = [view[name], home[name], drawn[name]];
        const offsets = plan.owners.map((_, owner) => plan.offsetOf(owner)[axis]);
        // Plot adds half a band as it draws, and that is zoomed too. A mark that projects is zoomed by its projection.
        const [scale, shift] = degrees ? [1, 0] : [k, view.zoom[name] + (k - 1) * halfBand(frame.scales, name)];
        for (let i = 0; i < dots.length; ++i) {
          const dot = dots[i];
          if (dot >= 0) to[i] = scale * from[dot] + shift - offsets[ownerOf[dot]];
          else if (!degrees && !isNaN(to[i])) to[i] = scale * own[i] + shift;
        }
      });
      if (!degrees) return;
      const project = projector(frame.context.projection!);
      dots.forEach((dot, i) => {
        if (dot >= 0)
          [drawn.x[i], drawn.y[i]] = unproject(project, degrees.x[i], degrees.y[i], [drawn.x[i], drawn.y[i]]);
      });
    });
  }

  private resize(view: View, yields?: Float64Array): void {
    const {member, plan, owner} = this;
    const [dots] = this.dots;
    const {r, zoom, factor} = view;
    const {largest} = member;
    const isGiven = plan.given.has(member);
    // A mark that is smaller than the chart's others, or whose size the user chose, does not grow past that size.
    const most = largest < plan.job.size.largest || member.glyph.explicit ? 1 : Infinity;
    const scaleFactor = this.scaleFactor(view);
    member.scale((i) => {
      const dot = dots[i];
      if (dot < 0) return 1;
      if (plan.ownerOf[dot] === owner) return zoom.k * (isGiven ? factor : Math.min(most, r[dot] / largest));
      return this.highlights ? zoom.k * scaleFactor * yields![dot] : member.kind === "pointer" ? scaleFactor : 1;
    });
  }
}
