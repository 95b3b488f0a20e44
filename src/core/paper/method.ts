import {PAPER_CELL_SIZE, PAPER_MIN_PER_CELL, type Settings} from "../options.js";
import type {Packing} from "../placement.js";
import {evict} from "../settle/evict.js";
import {type Points, divide, multiply, span} from "../space/columns.js";
import {widen} from "../space/walls.js";
import {distributionTranscriptor, packingRadius} from "./distributionTranscriptor.js";
import {fitToFrame, overhang} from "./fitToFrame.js";
import {polarPacking} from "./polarPacking.js";

/** Packed circles fill about 80% of the plane, so a packing must shrink by this factor to match its grid. */
const NATURAL_SCALE = 0.89;

/** The published method, for rows inside the frame: transcribe, pack, drop the dummies, and fit back. */
export function placeByPaper(groups: Points[], settings: Settings): Packing {
  const size = settings.cellSize ?? PAPER_CELL_SIZE;
  const k = settings.minPerCell ?? PAPER_MIN_PER_CELL;
  let scale = 1;
  const placements = groups.map((points) => {
    const n = points.x.length;
    const {x, y, rPack, count} = distributionTranscriptor(points, settings);
    const packed = polarPacking({x, y, r: rPack}, settings);
    const rows = {x: packed.x.slice(0, n), y: packed.y.slice(0, n)};
    if (n) scale = Math.min(scale, fitToFrame(rows, points, settings.walls, NATURAL_SCALE));
    return {...rows, rPack: rPack.slice(0, n), crowding: count.subarray(0, n)};
  });
  let typical = Infinity;
  placements.forEach(({x, y, rPack, crowding}, g) => {
    typical = Math.min(typical, span(multiply(rPack, scale))[0]);
    divide(crowding, size * size);
    if (overhang(x.length))
      evict({x, y, r: rPack}, groups[g], widen(settings.walls, 0), settings.random, (r) => r / 100);
  });
  const radius = scale * packingRadius(size, k);
  return {placements, radius, crowded: k / (size * size), typical: Math.min(typical, radius)};
}
