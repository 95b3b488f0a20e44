// Each member's columns follow the dots of its rows.
import type {Circles} from "../../core/space/columns.js";
import {type Work, inStretches} from "../../core/space/work.js";
import {type Zoom, unzoomed, zoomed} from "../../render/zoom.js";
import {projector, unproject} from "../read/geometry.js";
import type {Member} from "./member.js";
import {offsetOf} from "./numbering.js";
import type {Plan} from "./plan.js";
import {sharedRows} from "./roles.js";
import type {Motion, Picture} from "./picture.js";
import {growPicked, keepApart} from "./standOut.js";

/** What holds for all the marks at once. Its `zoom` is that of the layout's pixels. */
export interface Scaling extends Pick<Motion, "zoom" | "glide"> {
  /** The factor of the r scale. */
  factor: number;
  /** The factor of highlights that are not on that scale. */
  magnification: number;
}

/** Writes a picture into some members' columns: its sizes, and its places if it has `moved`. */
export function* fill(plan: Plan, members: Member[], picture: Picture, scaling: Scaling, moved = true): Work {
  const highlights = members.filter((member) => plan.roleOf(member).over === "highlight");
  const raised = highlights.length ? raise(plan, highlights, picture.rest, scaling) : undefined;
  for (const member of members) {
    if (moved) yield* move(plan, member, picture, scaling.zoom);
    yield* resize(plan, member, picture, scaling, raised);
  }
}

/** Every mark on the r scale has the same factor, whether it owns its dots or not. */
function sharedFactor({kind, channels}: Member, {factor, magnification}: Scaling): number {
  return kind === "label" ? 1 : channels.r ? factor : kind === "glyph" ? magnification : 1;
}

/** For each dot: the radius of highlights that have no size of their own, the largest that any wants, and what that gets. */
type Raised = Record<"common" | "wanted" | "taken", Float64Array>;

function raise(plan: Plan, highlights: Member[], dots: Circles, scaling: Scaling): Raised {
  const [picked, given] = [new Uint8Array(dots.r.length), new Float64Array(dots.r.length)];
  for (const member of highlights) {
    const [[own], factor] = [member.dots, sharedFactor(member, scaling)];
    for (const i of sharedRows(plan, member))
      if (member.glyph.explicit) given[own[i]] = Math.max(given[own[i]], factor * member.radii[i]);
      else picked[own[i]] = 1;
  }
  const common = growPicked(plan, dots, picked);
  const wanted = common.map((own, dot) => Math.max(own, given[dot]));
  return {common, wanted, taken: keepApart(plan, dots, wanted)};
}

function* move(plan: Plan, member: Member, picture: Picture, zoom: Zoom): Work {
  const {ownerOf} = plan;
  member.base?.forEach((at, i) => (member.columns[`${member.along}1`][i] = zoomed(zoom, member.along!, at)));
  for (const [end, {home, drawn, degrees}] of member.ends.entries()) {
    const dots = member.dots[end];
    for (const [axis, name] of (["x", "y"] as const).entries()) {
      const [from, own, to] = [picture[name], home[name], drawn[name]];
      const offsets = Float64Array.from(plan.owners, (_, owner) => offsetOf(plan.owners, owner)[axis]);
      const isAlong = name === member.along && !degrees;
      yield* inStretches(dots.length, (first, last) => {
        for (let i = first; i < last; ++i) {
          const dot = dots[i];
          // Along an interval, an end keeps its value, unless that is the dot's own.
          const follows = dot >= 0 && (!isAlong || own[i] + offsets[ownerOf[dot]] === plan.home[name][dot]);
          if (follows) to[i] = from[dot] - offsets[ownerOf[dot]];
          else if (!degrees && !isNaN(to[i])) to[i] = zoomed(zoom, name, own[i]);
        }
      });
    }
    if (!degrees) continue;
    // A mark that projects as it draws is zoomed by its projection.
    const project = projector(member.env.context.projection!);
    dots.forEach((dot, i) => {
      const pixel = [unzoomed(zoom, "x", drawn.x[i]), unzoomed(zoom, "y", drawn.y[i])];
      if (dot >= 0) [drawn.x[i], drawn.y[i]] = unproject(project, degrees.x[i], degrees.y[i], pixel);
    });
  }
}

function resize(plan: Plan, member: Member, {r}: Picture, scaling: Scaling, raised?: Raised): Work {
  const [{radii, largest, glyph}, {over}] = [member, plan.roleOf(member)];
  const [[dots], owner] = [member.dots, plan.owners.findIndex((each) => each.member === member)];
  // A mark that is smaller than the chart's others, or whose size the user chose, does not grow past that size.
  const most = largest < plan.job.size.largest || glyph.explicit ? scaling.magnification : Infinity;
  const [factor, glide] = [sharedFactor(member, scaling), scaling.glide];
  const factorOf = (i: number): number => {
    const dot = dots[i];
    if (dot < 0) return 1;
    if (plan.ownerOf[dot] !== owner) {
      if (over !== "highlight") return over ? r[dot] / plan.fullRadius(dot) : factor;
      const {common, wanted, taken} = raised!;
      return glyph.explicit ? (factor * taken[dot]) / wanted[dot] : Math.min(common[dot], taken[dot]) / radii[i];
    }
    // A dot that was larger before is on its way down to that size.
    const excess = glide ? (1 - glide.progress) * Math.max(0, glide.from.r[dot] / radii[i] - most) : 0;
    return Math.min(most + excess, r[dot] / radii[i]);
  };
  return inStretches(member.length, (from, to) => member.scale(factorOf, from, to));
}
