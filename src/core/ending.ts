// How every layout ends. A kind of layout only proposes circles; here they come apart within their walls, series come
// together, and rows that were there before get their places back.
import {goAround} from "./auto/around.js";
import {sharesOfEmphasis} from "./auto/emphasis.js";
import {keepPlaces, keepSize, updateInPlace} from "./motion/update.js";
import {type Group, type Placed, type Task, taskFor} from "./placement.js";
import type {PackedDots} from "./radius/field.js";
import type {Effort} from "./settle/relax.js";
import {ANY_SIZE, type Least, settleCircles} from "./settle/settle.js";
import {findTraders, gatherPatches} from "./shapes/patches.js";
import {type Sites, findSites} from "./shapes/piles.js";
import {groupBySeries} from "./shapes/series.js";
import type {Circles, Points} from "./space/columns.js";
import type {CircleTree} from "./space/tree.js";
import type {Walls} from "./space/walls.js";

/** The radius of each row's circle, and the density that it is drawn for. */
export interface Sized {
  r: Float64Array;
  density: Float64Array;
}

/** Where circles stand before they settle. */
export interface Start extends Points {
  /** How hard they are to settle. Without it, they are apart already. */
  effort?: Effort;
  /**
   * What a row keeps from the `previous` layout: its place, or only its seed in a disc. By default it keeps neither
   * here.
   */
  keeps?: "place" | "seed";
  /** The piles and the index of the circles, if those are at hand. */
  sites?: Sites;
  tree?: CircleTree;
}

/** The circles that are proposed for a group. */
export interface Draft extends Sized {
  /** It is not called if an update can do without it. */
  start(): Start;
  /** How far a circle may shrink. By default, as far as it takes. */
  least?: Least;
}

export interface Proposal extends Omit<Placed, "dots"> {
  drafts: Draft[];
  /** The walls of a shape, where they are tighter than the chart's. */
  walls?: Walls;
  /** Whether all the circles have one size or one factor. */
  isEven?: boolean;
}

/** A way to set out rows with categories or steps. */
export interface Shape {
  /** The radius that its dots share, and that of the smallest, which are in a heavy pile if they have less. */
  base: number;
  least: number;
  propose(): Proposal;
}

/** Ends the layout of some groups. The dots of each go around its circles that are `fixed`. */
export function finish(groups: Group[], proposal: Proposal, task: Task, fixed?: Circles[]): Placed {
  const {drafts, model, factor, walls = task.walls, isEven} = proposal;
  const share = isEven ? keepSize(groups, drafts, task.padding) : 1;
  const emphasis = sharesOfEmphasis(
    groups,
    drafts.map(({r}) => r),
    model,
    task
  );
  const dots = groups.map((group, g) => {
    const own = finishGroup({...group, emphasis: emphasis[g]}, drafts[g], taskFor(group, {...task, walls}));
    if (fixed) goAround({...own, r: own.rPack}, group, fixed[g], taskFor(group, task), () => true, true);
    return own;
  });
  return {dots, model, factor: factor && factor * share};
}

function finishGroup(group: Group, draft: Draft, task: Task): PackedDots {
  const {r, density, least = ANY_SIZE} = draft;
  const updated = least === ANY_SIZE && updateInPlace(group, r, density, task);
  if (updated) return updated;
  const {x, y, effort, keeps, sites, tree} = draft.start();
  const isDisc = keeps === "seed";
  const piles = task.seriesRows || isDisc ? (sites ?? findSites(group)) : undefined;
  const traders = piles && effort && !isDisc && !task.staysMixed ? findTraders(group, piles, r) : undefined;
  const rearrange = traders && ((settled: CircleTree) => gatherPatches(settled, traders, group, density, task));
  if (effort) settleCircles({x, y, r}, group, {...task, ...effort, least, rearrange}, tree);
  const dots = {x, y, rPack: r, density};
  if (piles) groupBySeries(group, piles, dots, task.walls, {isDisc, traders});
  if (keeps === "place") keepPlaces(group, dots, task, least);
  return dots;
}

/** A draft of dots that are apart already. */
export function settledDraft({x, y, rPack, density}: PackedDots, least: Least): Draft {
  return {r: rPack, density, least, start: () => ({x, y, keeps: "place"})};
}
