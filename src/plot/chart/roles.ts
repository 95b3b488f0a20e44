// Each mark is given its role in a chart here, once. Its `Kind` says what it draws, and its role, how that is sized.
import {sum} from "d3";
import {DEFAULT_RADIUS} from "../../core/constrain/bound.js";
import type {Size} from "../../core/group.js";
import {where} from "../../core/space/columns.js";
import type {PlotEnv} from "../internals.js";
import {frameOf} from "../read/frame.js";
import type {Owner} from "./matching.js";
import type {Member} from "./member.js";
import {type Numbering, dotColumn} from "./numbering.js";

/** Dots that the user has made larger than the rest keep their size, if they are at most this share of the rows. */
const LANDMARK_SHARE = 0.1;

/** They must also fill no more than this share of the frame. */
const LANDMARK_AREA = 0.03;

/** Plot's default dot has a stroke of 1.5 px, half of which lies outside it. */
const STROKED_RADIUS = DEFAULT_RADIUS + 0.75;

export interface Role {
  /**
   * Who chooses the size of the dots that it owns, if it has any. For "free" ones the layout does. The others have given
   * radii: "kept" in full, "scaled" together because they encode data, or those of a few large "landmarks".
   */
  size?: "free" | "kept" | "scaled" | "landmarks";
  /**
   * What it has on the dots that others own, if any glyph. A "layer" has one within each of another mark's, and shrinks
   * with those. A "highlight" has any other. It keeps a size that it was given, and else grows as picked rows do.
   */
  over?: "layer" | "highlight";
}

/** Returns a function that gives the role of any member whose dots are matched. */
export function rolesIn(dots: Numbering, {dimensions}: PlotEnv): (member: Member) => Role {
  const [start, end] = frameOf(dimensions);
  const area = (end[0] - start[0]) * (end[1] - start[1]) * (dots.starts.length - 1);
  const sizes = dots.owners.map((owner) => sizeRole(owner, dots, area));
  const roles = new Map<Member, Role>();
  return (member) => {
    const owner = dots.owners.findIndex((each) => each.member === member);
    return (
      roles.get(member) ?? roles.set(member, {size: sizes[owner], over: overRole(member, dots, sizes)}).get(member)!
    );
  };
}

/** `area` is that of all the facets. */
function sizeRole(
  {member: {glyph, largest, spec}, rows}: Owner,
  {owners, ownerOf}: Numbering,
  area: number
): Role["size"] {
  if (spec.options.shrink === false) return "kept";
  if (glyph.sized) return "scaled";
  const usual = owners.find(({member}) => !member.glyph.sized)!.member;
  const count = sum(rows, (I) => I.length);
  const isFew = count <= LANDMARK_SHARE * ownerOf.length && count * Math.PI * largest ** 2 <= LANDMARK_AREA * area;
  return glyph.explicit && isFew && largest > usual.largest ? "landmarks" : "free";
}

function overRole(member: Member, dots: Numbering, sizes: Role["size"][]): Role["over"] {
  const shared = member.kind === "glyph" ? sharedRows(dots, member) : [];
  if (!shared.length) return;
  const [own] = member.dots;
  const {owners, ownerOf} = dots;
  const full = dotColumn(dots, Float64Array, (each, i, owner) =>
    sizes[owner] === "free" ? each.largest : each.radii[i]
  );
  const below = owners[ownerOf[own[shared[0]]]].member;
  const isWithin = shared.length === below.rowCount && shared.every((i) => member.radii[i] <= full[own[i]]);
  return isWithin ? "layer" : "highlight";
}

/** The rows of a member that are on another's dots. */
export function sharedRows({owners, ownerOf}: Numbering, member: Member): Int32Array {
  const [dots] = member.dots;
  return where(dots.length, (i) => dots[i] >= 0 && owners[ownerOf[dots[i]]].member !== member);
}

/** What the layout is told of the `free` members' size, and of the other roles beside them. */
export function sizeOf(free: Member[], roles: Role[], hasBubbles: boolean): Size {
  const largest = Math.max(0, ...free.map((member) => member.largest)) || 1;
  const size: Size = {
    largest,
    hasBubbles,
    explicit: free.some((member) => member.largest === largest && member.glyph.explicit),
    usual: free.some(({columns}) => columns.strokeWidth) ? STROKED_RADIUS : DEFAULT_RADIUS
  };
  if (roles.some((role) => role.size === "kept")) size.given = "kept";
  else if (!roles.some((role) => role.size === "scaled")) size.given = "landmarks";
  return size;
}
