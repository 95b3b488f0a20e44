import {where} from "../../core/space/columns.js";
import type {Transform} from "../../render/ink.js";
import {type Steps, inStretches} from "../../core/space/steps.js";
import type {Frame} from "../internals.js";
import {projector, unproject} from "../read/geometry.js";
import {giveWay} from "./giveWay.js";
import type {Member} from "./member.js";
import type {Plan} from "./plan.js";
import type {Motion, Picture} from "./view.js";

/** What holds for all the marks at once. */
export interface Scaling {
  /** The zoom of the layout's pixels. */
  zoom: Transform;
  /** The factor of the r scale. */
  factor: number;
  /** The factor of highlights that are not on that scale. */
  magnification: number;
  glide?: Motion["glide"];
}

/**
 * What a member is on the dots that others own. A "layer" has a glyph within each of another mark's, and shrinks with
 * those. A "highlight" has other glyphs on them, which keep their size. A "companion", such as a line, has no glyph there.
 */
type Role = "layer" | "highlight" | "companion";

function roleOf(member: Member, dots: Int32Array, plan: Plan, owner: number): Role {
  if (member.kind !== "glyph") return "companion";
  const shared = where(dots.length, (i) => dots[i] >= 0 && plan.ownerOf[dots[i]] !== owner);
  if (!shared.length) return "companion";
  const below = plan.owners[plan.ownerOf[dots[shared[0]]]].member;
  const isWithin = shared.length === below.rowCount && shared.every((i) => member.radii[i] <= plan.fullRadius(dots[i]));
  return isWithin ? "layer" : "highlight";
}

/** Fills a member's columns from the dots of its rows. */
export class Follower {
  /** For each end, the dot of each row, or -1. */
  readonly dots: Int32Array[];
  /** The index of the member among the owners, or -1. */
  private readonly owner: number;
  private readonly role: Role;

  constructor(
    private readonly member: Member,
    private readonly plan: Plan,
    private readonly frame: Frame
  ) {
    this.dots = plan.dotsOf(member);
    this.owner = plan.owners.findIndex((each) => each.member === member);
    this.role = roleOf(member, this.dots[0], plan, this.owner);
  }

  static *fill(followers: Follower[], picture: Picture, scaling: Scaling, moved: boolean): Steps {
    const highlights = followers.filter((follower) => follower.role === "highlight");
    let yields: Float64Array | undefined;
    if (highlights.length) {
      const wanted = new Float64Array(picture.r.length);
      for (const follower of highlights) follower.addWanted(wanted, scaling);
      yields = giveWay(picture.rest, wanted, highlights[0].plan.starts);
    }
    for (const follower of followers) {
      if (moved) yield* follower.move(picture, scaling.zoom);
      yield* follower.resize(picture, scaling, yields);
    }
  }

  /** Every mark on the r scale has the same factor, whether it owns its dots or not. */
  private factorOf({factor, magnification}: Scaling): number {
    const {kind, channels} = this.member;
    return kind === "label" ? 1 : channels.r ? factor : kind === "glyph" ? magnification : 1;
  }

  private addWanted(wanted: Float64Array, scaling: Scaling): void {
    const {radii} = this.member;
    const factor = this.factorOf(scaling);
    this.dots[0].forEach((dot, i) => {
      if (dot >= 0 && this.plan.ownerOf[dot] !== this.owner) wanted[dot] = Math.max(wanted[dot], factor * radii[i]);
    });
  }

  private *move(picture: Picture, zoom: Transform): Steps {
    const {plan, member, frame} = this;
    const {ownerOf} = plan;
    const {k} = zoom;
    member.base?.forEach((at, i) => (member.columns[`${member.along}1`][i] = k * at + zoom[member.along!]));
    for (const [end, {home, drawn, degrees}] of member.ends.entries()) {
      const dots = this.dots[end];
      for (const [axis, name] of (["x", "y"] as const).entries()) {
        const [from, own, to, shift] = [picture[name], home[name], drawn[name], zoom[name]];
        const offsets = Float64Array.from(plan.owners, (_, owner) => plan.offsetOf(owner)[axis]);
        const isAlong = name === member.along && !degrees;
        yield* inStretches(dots.length, (first, last) => {
          for (let i = first; i < last; ++i) {
            const dot = dots[i];
            // Along an interval, an end keeps its value, unless that is the dot's own.
            const follows = dot >= 0 && (!isAlong || own[i] + offsets[ownerOf[dot]] === plan.home[name][dot]);
            if (follows) to[i] = from[dot] - offsets[ownerOf[dot]];
            else if (!degrees && !isNaN(to[i])) to[i] = k * own[i] + shift;
          }
        });
      }
      if (!degrees) continue;
      // A mark that projects as it draws is zoomed by its projection.
      const project = projector(frame.context.projection!);
      dots.forEach((dot, i) => {
        const pixel = [(drawn.x[i] - zoom.x) / k, (drawn.y[i] - zoom.y) / k];
        if (dot >= 0) [drawn.x[i], drawn.y[i]] = unproject(project, degrees.x[i], degrees.y[i], pixel);
      });
    }
  }

  private resize({r}: Picture, scaling: Scaling, yields?: Float64Array): Steps {
    const {member, plan, owner} = this;
    const [dots] = this.dots;
    const {radii, largest, glyph} = member;
    // A mark that is smaller than the chart's others, or whose size the user chose, does not grow past that size.
    const most = largest < plan.job.size.largest || glyph.explicit ? scaling.magnification : Infinity;
    const [factor, glide] = [this.factorOf(scaling), scaling.glide];
    const onShared: (dot: number) => number = {
      layer: (dot: number) => r[dot] / plan.fullRadius(dot),
      highlight: (dot: number) => factor * yields![dot],
      companion: () => factor
    }[this.role];
    const factorOf = (i: number): number => {
      const dot = dots[i];
      if (dot < 0) return 1;
      if (plan.ownerOf[dot] !== owner) return onShared(dot);
      // A dot that was larger before is on its way down to that size.
      const excess = glide ? (1 - glide.progress) * Math.max(0, glide.from.r[dot] / radii[i] - most) : 0;
      return Math.min(most + excess, r[dot] / radii[i]);
    };
    return inStretches(member.length, (from, to) => member.scale(factorOf, from, to));
  }
}
