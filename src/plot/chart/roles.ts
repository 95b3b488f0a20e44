// Each mark that owns dots is given its role here, once.
import {sum} from "d3";
import {DEFAULT_RADIUS} from "../../core/bound.js";
import type {Size} from "../../core/placement.js";
import type {Owner} from "./matching.js";
import type {Member} from "./member.js";

/** Dots that the user has made larger than the rest keep their size, if they are at most this share of the rows. */
const LANDMARK_SHARE = 0.1;

/** They must also fill no more than this share of the frame. */
const LANDMARK_AREA = 0.03;

/** Plot's default dot has a stroke of 1.5 px, half of which lies outside it. */
const STROKED_RADIUS = DEFAULT_RADIUS + 0.75;

/**
 * Who chooses the size of a mark's dots. For "free" ones the layout does. The others have given radii: "kept" in
 * full, "scaled" together because they encode data, or those of a few large "landmarks".
 */
export type Sizing = "free" | "kept" | "scaled" | "landmarks";

/** The sizing of each owner, in a chart with so many dots, and so much area in all its facets. */
export function sizingsOf(owners: Owner[], dots: number, area: number): Sizing[] {
  const usual = owners.find(({member}) => !member.glyph.sized)?.member;
  return owners.map(({member: {glyph, largest, spec}, rows}) => {
    if (spec.options.shrink === false) return "kept";
    if (glyph.sized) return "scaled";
    const count = sum(rows, (I) => I.length);
    const isFew = count <= LANDMARK_SHARE * dots && count * Math.PI * largest ** 2 <= LANDMARK_AREA * area;
    return glyph.explicit && isFew && largest > usual!.largest ? "landmarks" : "free";
  });
}

/** What the layout is told of the `free` members' size, and of the other sizings beside them. */
export function sizeOf(free: Member[], sizings: Sizing[], hasBubbles: boolean): Size {
  const largest = Math.max(0, ...free.map((member) => member.largest)) || 1;
  const size: Size = {
    largest,
    hasBubbles,
    explicit: free.some((member) => member.largest === largest && member.glyph.explicit),
    usual: free.some(({columns}) => columns.strokeWidth) ? STROKED_RADIUS : DEFAULT_RADIUS
  };
  if (sizings.includes("kept")) size.given = "kept";
  else if (!sizings.includes("scaled")) size.given = "landmarks";
  return size;
}
