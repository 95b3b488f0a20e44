import {type LayoutOptions, type Settings, readSettings} from "./options.js";
import {pack} from "./place.js";
import type {Group, Packing, Placement} from "./placement.js";
import {type Size, chooseModel} from "./radius/chooseModel.js";
import {type RadiusModel, applyModel, measureField, sparseDensity} from "./radius/fRdraw.js";
import {measureSparse} from "./radius/neighbours.js";
import {formulaRadius} from "./radius/sizing.js";
import {type Points, divide, filled, span} from "./space/columns.js";
import {countEscaped} from "./space/walls.js";

/** Plot's usual radius, in pixels. */
export const DEFAULT_RADIUS = 3;

/** A laid-out chart: columns in input order, with NaN where a row has no position. */
export interface Layout {
  x: Float64Array;
  y: Float64Array;
  /** The radius to draw. */
  r: Float64Array;
  /** The room that each dot owns. These circles don't overlap either. */
  rPack: Float64Array;
  /** How crowded each dot's place is, as a share of the most crowded. */
  density: Float64Array;
  /** The rule behind `r`, for `drawRadii` and the legend; null where radii are given. */
  model: RadiusModel | null;
}

export const LAYOUT_COLUMNS = ["x", "y", "r", "rPack", "density"] as const;

/** Groups of drawable rows, such as facets, and how to lay them out. It is plain data, so a worker can take it. */
export interface Job {
  groups: Group[];
  options: LayoutOptions;
  size: Size;
}

/** Lays out each group on its own, but with one rule for the radii of all. */
export function runJob({groups: input, options, size}: Job, progress?: Settings["progress"]): Layout[] {
  const settings = readSettings(options, progress);
  const {shrink, padding} = settings;
  const groups = shrink
    ? input
    : input.map((group) => ({...group, r: group.r ?? filled(group.x.length, size.largest)}));
  const packing = pack(groups, settings, size.largest + padding / 2);
  const {placements, factor} = packing;
  if (!shrink || padding) warnIfOutside(groups, packing, settings);

  // The paper's defaults enlarge no dot, so they spare the search for neighbours.
  const published = settings.method === "paper" && !padding;
  const most = formulaRadius(settings) ? 0 : size.largest + padding / 2;
  const rooms = placements.map((placement) =>
    factor || published ? placement.rPack : claimRoom(placement, packing, most)
  );

  const peak = placements.reduce((max, {crowding}) => Math.max(max, span(crowding)[1]), 0) || 1;
  const model = factor ? null : chooseModel(packing, peak, settings, size, published);
  const layouts = placements.map(({x, y, rPack, crowding: density}, g): Layout => {
    divide(density, peak);
    if (!model) return {x, y, r: groups[g].r!.map((given) => given * factor!), rPack, density, model};
    const field =
      published && settings.ld ? measureField({x, y, rPack, density}, model) : {density, rPack, room: rooms[g]};
    return {x, y, r: applyModel(field, model), rPack, density, model};
  });
  if (padding && model && layouts.some(({rPack}) => span(rPack)[0] < 0.505 * padding)) {
    console.warn(`unfold: there is no room for a padding of ${padding} px everywhere, so crowds have less`);
  }
  return layouts;
}

/** Measures the crowding of the dots outside crowds, and lets each own its room, up to `most`. Returns all the room. */
function claimRoom(placement: Placement, {radius, crowded}: Packing, most: number): Float64Array {
  const {rPack, crowding} = placement;
  const room = rPack.slice();
  measureSparse(
    placement,
    (i) => crowding[i] < crowded,
    radius,
    (i, measured, free) => {
      crowding[i] = sparseDensity(measured, crowded);
      room[i] = Math.max(rPack[i], free);
      rPack[i] = Math.max(rPack[i], Math.min(free, most));
    }
  );
  return room;
}

function warnIfOutside(groups: Points[], {placements}: Packing, {walls}: Settings): void {
  const left = groups.reduce((count, home, g) => count + countEscaped(walls, home, placements[g]), 0);
  if (left) console.warn(`unfold: the frame can't hold these dots at their size, so ${left} of them left it`);
}
