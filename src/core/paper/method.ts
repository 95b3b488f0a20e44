import {frameOnly} from "../constrain/walls.js";
import type {Placed, Task} from "../group.js";
import {PAPER_CELL_SIZE, PAPER_MIN_PER_CELL} from "../options.js";
import {publishedModel} from "../radius/fRdraw.js";
import {evict} from "../separate/evict.js";
import {densityAbove, measureAreas} from "../size/areas.js";
import {cellRadius} from "../size/cells.js";
import {type Points, divide, multiply} from "../space/columns.js";
import {distributionTranscriptor} from "./distributionTranscriptor.js";
import {fitToFrame, overhang} from "./fitToFrame.js";
import {polarPacking} from "./polarPacking.js";

/** Packed circles fill about 80% of the plane, so a packing must shrink by this factor to match its grid. */
const NATURAL_SCALE = 0.89;

/** The published method, for rows inside the frame: transcribe, pack, drop the dummies, and fit back. */
export function packByPaper(groups: Points[], settings: Task): Placed {
  const {largest, explicit} = settings.size;
  const size = settings.cellSize ?? PAPER_CELL_SIZE;
  const k = settings.minPerCell ?? PAPER_MIN_PER_CELL;
  let scale = 1;
  const dots = groups.map((points) => {
    const n = points.x.length;
    const {x, y, rPack, count} = distributionTranscriptor(points, settings);
    polarPacking({x, y, r: rPack}, settings, {x, y});
    // The dummies' memory is worth a copy only if they are most of it.
    const rowsOf = (column: Float64Array): Float64Array =>
      x.length > 2 * n ? column.slice(0, n) : column.subarray(0, n);
    const rows = {x: rowsOf(x), y: rowsOf(y)};
    if (n) scale = Math.min(scale, fitToFrame(rows, points, settings.walls, NATURAL_SCALE));
    return {...rows, rPack: rowsOf(rPack), density: rowsOf(count)};
  });
  dots.forEach(({x, y, rPack, density}, g) => {
    multiply(rPack, scale);
    divide(density, size * size);
    if (overhang(x.length))
      evict({x, y, r: rPack}, groups[g], frameOnly(settings.walls), settings.random, (r) => r / 100);
  });
  const dk = k / (size * size);
  const rk = scale * cellRadius(settings);
  // A large `cellSize` gives dots more room than they should be drawn at.
  const lone = explicit ? rk : Math.min(rk, largest);
  // The paper's authors set both points by eye. Here the fullest twentieth of the cells have dots that touch, and only
  // true outliers, with a twentieth of the rows at which the sparse zone ends, have all their room.
  const hd = Math.max(densityAbove(measureAreas(dots.map(({density}) => density)), 1 / 20), dk * (rk / lone) ** 2);
  const model = {...publishedModel(dk, rk, hd), ld: {density: dk / 20, r: lone}, contrast: settings.contrast ?? 1};
  return {dots, model};
}
