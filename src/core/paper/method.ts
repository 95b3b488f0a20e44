import {PAPER_CELL_SIZE, PAPER_MIN_PER_CELL} from "../options.js";
import {type Placed, type Task, peakDensity} from "../placement.js";
import {publishedModel} from "../radius/fRdraw.js";
import {evict} from "../settle/evict.js";
import {type Points, divide, multiply} from "../space/columns.js";
import {frameOnly} from "../space/walls.js";
import {cellRadius, distributionTranscriptor} from "./distributionTranscriptor.js";
import {fitToFrame, overhang} from "./fitToFrame.js";
import {polarPacking} from "./polarPacking.js";

/** Packed circles fill about 80% of the plane, so a packing must shrink by this factor to match its grid. */
const NATURAL_SCALE = 0.89;

/** The published method, for rows inside the frame: transcribe, pack, drop the dummies, and fit back. */
export function placeByPaper(groups: Points[], settings: Task): Placed {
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
  const peak = peakDensity(dots);
  // A large `cellSize` gives dots more room than they should be drawn at.
  return {dots, model: publishedModel(dk, rk, Math.max(peak, explicit ? 0 : dk * (rk / largest) ** 2))};
}
