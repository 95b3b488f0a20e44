// The paper's f_rdraw: the radius at which to draw a dot, as a function of its density.
import type {RadiusOptions} from "../options.js";
import {BLOCK, filled} from "../space/columns.js";

/** The share of the plane that a crowd fills. Circles jam at 0.84, and settle ever more slowly on the way there. */
export const FILL = 0.765;

/** From the LD point a dot's area falls as this power of the density. Below 1, denser places always get more ink. */
export const TAIL = 0.85;

/** Where a circle is too small for its padding, this share of it is still drawn. */
const LEAST_DRAWN = 1 / 3;

/** The rule that gives a radius to each density. */
export interface RadiusModel extends Required<RadiusOptions> {
  /** The paper's d_k: the density at which the sparse zone ends. */
  dk: number;
  /** The radius at which dots touch at `dk`. Past there it falls with the root of the density. */
  rk: number;
  /** The rows per px² at density 1. */
  peak: number;
  /** The largest radius to draw. */
  largest: number;
  padding: number;
  /** Whether the radius falls gradually past the LD point, where the paper has a step. */
  taper: boolean;
  /** The power of the density that a crowd's tone follows. At 1, the paper's, its dots have one size. */
  contrast: number;
  /** What dots spread into, beside categories. Their densities then only put them in order. */
  shape?: "swarm" | "disc";
  /** Whether a row takes more width in some swarms than in others. */
  hasOwnScales?: boolean;
  /** Emphasised dots have less than this density. They outgrow a lone dot as it falls, by up to the `gain`. */
  bold?: {density: number; gain: number};
  /** The control points that the circles were packed for. Only beyond them does a dot grow past its `rPack`. */
  packed?: Required<RadiusOptions>;
}

/** The rows per px² at which dots of this radius make a crowd that is full. */
export function fullDensity(radius: number): number {
  return FILL / (Math.PI * radius * radius);
}

/** The inverse of `fullDensity`. */
export function touchingRadius(density: number): number {
  return Math.sqrt(FILL / Math.PI / density);
}

/** A model in rows per px², in which lone dots are those of `ld`, and dots touch from the density `hd`. */
export function modelOf(ld: RadiusModel["ld"], hd: number, contrast: number): RadiusModel {
  return {dk: fullDensity(ld.r), rk: ld.r, peak: 1, largest: Infinity, padding: 0, taper: true, contrast, hd, ld};
}

/** A model in rows per px² for dots that have one radius, but for lone ones, which may be larger. */
export function evenModel(radius: number, lone = radius): RadiusModel {
  const hd = fullDensity(radius);
  return modelOf({density: (hd / 2) * (radius / lone) ** (2 / TAIL), r: lone}, hd, 1);
}

/** A model in rows per px² for dots that touch wherever they can't have the radius `rk`. None is drawn past `largest`. */
export function touchingModel(rk: number, largest: number): RadiusModel {
  const dk = fullDensity(rk);
  return {...evenModel(Math.min(rk, largest)), rk, dk};
}

/** The paper's default: every dot has the radius of the densest cell. */
export function publishedModel(dk: number, rk: number, hd: number): RadiusModel {
  return {dk, rk, peak: 1, largest: Infinity, padding: 0, taper: false, contrast: 1, hd, ld: {density: 0, r: 0}};
}

export function withControls(model: RadiusModel, {hd, ld}: RadiusOptions): RadiusModel {
  return {...model, hd: hd ?? model.hd, ld: ld ? {density: ld.density, r: ld.r} : model.ld};
}

export function unpad(radius: number, padding: number): number {
  return Math.max(radius - padding / 2, LEAST_DRAWN * radius);
}

/** The r_pack curve: the radius at which dots of this density touch, less the padding. */
function tangentRadius({dk, rk, padding}: RadiusModel, density: number): number {
  return unpad(density > dk ? rk * Math.sqrt(dk / density) : rk, padding);
}

/** The r_draw curve. With the sparse zone on the same axis as the rest, Formulas 2 and 3 are one. */
export function fRdraw(model: RadiusModel): (density: number) => number {
  const curve = curveOf(model);
  return (density) => radiusOn(curve, density);
}

/** What `radiusOn` needs of a model. It has one shape, whatever made the model, so an engine compiles that once. */
type Curve = Record<"hd" | "dk" | "rk" | "padding" | "largest" | "sparse" | "lone" | "base", number> &
  Record<"tail" | "fall" | "body" | "slope" | "marked" | "gain", number>;

/** On logarithmic axes it is the higher of two lines, which have the heights `tail` and `body` at a density of 1. */
function curveOf(model: RadiusModel): Curve {
  const {hd, dk, rk, padding, largest, taper, contrast = 1, ld} = model;
  const [base, slope] = [tangentRadius(model, hd), (1 - contrast) / 2];
  // The tail is steeper if it would pass over the HD point.
  const fall = Math.max(TAIL / 2, (hd > ld.density && Math.log(ld.r / base) / Math.log(hd / ld.density)) || 0);
  const tail = taper ? Math.log(ld.r) + fall * Math.log(ld.density) : -Infinity;
  const body = Math.log(base * hd ** slope);
  const {density: marked, gain} = model.bold ?? {density: 0, gain: 1};
  return {hd, dk, rk, padding, largest, sparse: ld.density, lone: ld.r, base, tail, fall, body, slope, marked, gain};
}

function radiusOn(curve: Curve, density: number): number {
  const tangent = density < curve.dk ? Infinity : unpad(curve.rk * Math.sqrt(curve.dk / density), curve.padding);
  if (density >= curve.hd && density >= curve.dk) return Math.min(curve.largest, tangent);
  const log = Math.log(density);
  const line = Math.max(curve.tail - curve.fall * log, curve.body - curve.slope * log);
  const r = density <= curve.sparse ? curve.lone : Math.min(curve.lone, Math.exp(line));
  const gain = density < curve.marked ? Math.min(curve.gain, Math.sqrt(curve.marked / density)) : 1;
  return Math.min(curve.largest, gain * Math.max(curve.base, Math.min(r, tangent)));
}

/** Quicker than `**`. */
export function power(base: number, exponent: number): number {
  return Math.exp(exponent * Math.log(base));
}

/** The radius for each of some densities. If radii `r` are given, they are lowered to that, in place. */
export function radiiAt(model: RadiusModel, density: Float64Array, r = filled(density.length, Infinity)): Float64Array {
  const curve = curveOf(model);
  for (let from = 0; from < r.length; from += BLOCK) lowerTo(curve, density, r, from, Math.min(r.length, from + BLOCK));
  return r;
}

function lowerTo(curve: Curve, density: Float64Array, r: Float64Array, lo: number, hi: number): void {
  for (let i = lo; i < hi; ++i) r[i] = Math.min(r[i], radiusOn(curve, density[i]));
}

/** The inverse of `fRdraw`, for a model that tapers and has no padding. */
export function densityAtRadius({dk, rk, hd, ld, contrast}: RadiusModel, r: number): number {
  const touching = dk * (rk / r) ** 2;
  if (touching >= hd * (1 - 1e-9)) return touching;
  const [body, tail] = [hd * power(touching / hd, 1 / (1 - contrast)), ld.density * power(ld.r / r, 2 / TAIL)];
  return Math.min(touching, Math.max(body, tail));
}
