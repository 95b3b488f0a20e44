import {type Points, gatherInts, gatherPoints, goldenShare, where} from "../space/columns.js";
import {Nearest} from "../space/nearest.js";
import type {Work} from "../space/work.js";
import {buildTree, fitBoxes} from "../space/tree.js";
import {type RadiusModel, radiiAt, unpad} from "./fRdraw.js";
import {measureRoom} from "./room.js";

/** Random points at 1 per px² have their five nearest neighbours at a mean distance of the root of this. */
const FIVE_NEIGHBOURS = 0.814;

/** Neighbours further than this many pixels count as this far, so that a dot on its own has a density. */
const HORIZON = 1000;

/** Laid-out dots, all with a position. No two circles of radius `rPack` overlap. */
export interface PackedDots extends Points {
  rPack: Float64Array;
  density: Float64Array;
}

/** Gives laid-out dots their radii under any control points. What it must measure for that, it measures once. */
export class RadiusField {
  private measured?: Float64Array;
  private room?: Float64Array;
  /** The work of measuring it. If one caller gives up, the next goes on from there. */
  private readonly measuring = this.measure();

  constructor(private readonly dots: PackedDots) {}

  /** Each dot's density. The paper's cells are too coarse for its sparse zone, which asks five neighbours instead. */
  density(model: RadiusModel): Float64Array {
    return model.taper ? this.dots.density : (this.measured ??= measureSparse(this.dots, model));
  }

  /** The radius to draw each dot at. No dot outgrows its room, so no setting makes an overlap. */
  *radii(model: RadiusModel, r: Float64Array = new Float64Array(this.dots.x.length)): Work<Float64Array> {
    const {rPack} = this.dots;
    const {hd, ld, packed} = model;
    const density = ld.r ? this.density(model) : this.dots.density;
    // By default a dot keeps to its own circle, which spares the search for its neighbours.
    const grows = !packed || hd < packed.hd || ld.r > packed.ld.r || ld.density > packed.ld.density;
    if (grows) yield* this.measuring;
    yield;
    const room = grows ? this.room! : rPack;
    r.set(model.padding ? room.map((own) => unpad(own, model.padding)) : room);
    return radiiAt(model, density, r);
  }

  private *measure(): Work {
    this.room = yield* measureRoom({...this.dots, r: this.dots.rPack});
  }
}

function measureSparse(dots: PackedDots, {dk, rk, peak}: RadiusModel): Float64Array {
  const density = dots.density.slice();
  // A few of a crowded cell's dots stand for all of them, as the neighbours of a sparse one.
  const rows = where(density.length, (i) => goldenShare(i) * density[i] < 4 * dk);
  const tree = buildTree(gatherPoints(dots, rows));
  fitBoxes(tree);
  const nearest = new Nearest(tree, 5);
  const horizon = Math.max(HORIZON, 100 * rk);
  gatherInts(rows, tree.order).forEach((i, slot) => {
    if (density[i] >= dk) return;
    const mean =
      nearest.around(slot).squares.reduce((sum, square) => sum + Math.min(horizon, Math.sqrt(square)), 0) / 5;
    density[i] = Math.min(FIVE_NEIGHBOURS / (mean * mean) / peak, 0.999 * dk);
  });
  return density;
}
