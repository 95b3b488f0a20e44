// The paper's f_rdraw: the radius at which to draw a dot, as a function of its density.
import type {RadiusOptions} from "../options.js";
import {BLOCK, filled} from "../space/columns.js";

/** The share of the plane that a crowd fills. Circles jam at 0.84, and settle ever more slowly on the way there. */
export const FILL = 0.765;

/** The usual `falloff`. */
const FALLOFF = 0.39;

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
  /** It then falls as this power of the density. Below ½, denser places always get more ink. */
  falloff?: number;
  /** The control points that the circles were packed for. Only beyond them does a dot grow past its `rPack`. */
  packed?: Required<RadiusOptions>;
}

/** The rows per px² at which dots of this radius make a crowd that is full. */
function fullDensity(radius: number): number {
  return FILL / (Math.PI * radius * radius);
}

/**
 * A model in rows per px². Lone dots have the radius `lone`, dots touch from the density `hd`, and the radius falls
 * from one to the other as a power of the density. It has fallen all the way at `end`.
 */
export function modelOf(lone: number, hd: number, falloff: number, end = hd): RadiusModel {
  const dk = fullDensity(lone);
  const ld = {density: end * (dk / hd) ** (0.5 / falloff), r: lone};
  return {dk, rk: lone, peak: 1, largest: Infinity, padding: 0, taper: true, falloff, hd, ld};
}

/** A model in rows per px² for dots that have one radius, but for lone ones, which may be larger. */
export function evenModel(radius: number, lone = radius): RadiusModel {
  return modelOf(lone, fullDensity(radius), FALLOFF, fullDensity(radius) / 2);
}

/** A model in rows per px² for dots that touch wherever they can't have the radius `rk`. None is drawn past `largest`. */
export function touchingModel(rk: number, largest: number): RadiusModel {
  const dk = fullDensity(rk);
  return {...evenModel(Math.min(rk, largest)), rk, dk};
}

/** The paper's default: every dot has the radius of the densest cell. */
export function publishedModel(dk: number, rk: number, hd: number): RadiusModel {
  return {dk, rk, peak: 1, largest: Infinity, padding: 0, taper: false, hd, ld: {density: 0, r: 0}};
}

export function withControls(model: RadiusModel, {hd, ld}: RadiusOptions): RadiusModel {
  return {...model, hd: hd ?? model.hd, ld: ld ? {density: ld.density, r: ld.r} : model.ld};
}

export function unpad(radius: number, padding: number): number {
  return Math.max(radius - padding / 2, LEAST_DRAWN * radius);
}

/** The r_pack curve: the radius at which dots of this density touch, less the padding. */
export function tangentRadius({dk, rk, padding}: RadiusModel, density: number): number {
  return unpad(density > dk ? rk * Math.sqrt(dk / density) : rk, padding);
}

/** The r_draw curve. With the sparse zone on the same axis as the rest, Formulas 2 and 3 are one. */
export function fRdraw(model: RadiusModel): (density: number) => number {
  const curve = curveOf(model);
  return (density) => radiusOn(curve, density);
}

/** What `radiusOn` needs of a model. It has one shape, whatever made the model, so an engine compiles that once. */
type Curve = Record<"hd" | "dk" | "rk" | "padding" | "largest" | "falloff" | "sparse" | "lone" | "base", number>;

function curveOf(model: RadiusModel): Curve {
  const {hd, dk, rk, padding, largest, taper, ld} = model;
  const falloff = taper ? (model.falloff ?? FALLOFF) : 0;
  return {hd, dk, rk, padding, largest, falloff, sparse: ld.density, lone: ld.r, base: tangentRadius(model, hd)};
}

function radiusOn({hd, dk, rk, padding, largest, falloff, sparse, lone, base}: Curve, density: number): number {
  const tangent = unpad(rk * Math.sqrt(Math.min(1, dk / density)), padding);
  if (density >= hd && density >= dk) return Math.min(largest, tangent);
  const enlarged = density <= sparse ? lone : falloff && lone * Math.exp(falloff * Math.log(sparse / density));
  return Math.min(largest, Math.max(base, density < dk ? enlarged : Math.min(enlarged, tangent)));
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

/** The density at which the radius has fallen to `r`, on its way down from the LD point. */
function taperEnd({ld, taper, falloff = FALLOFF}: RadiusModel, r: number): number {
  return ld.density * (taper ? (ld.r / r) ** (1 / falloff) : 1);
}

/** The inverse of `fRdraw`, for a model with no padding. */
export function densityAtRadius(model: RadiusModel, r: number): number {
  const touching = model.dk * (model.rk / r) ** 2;
  return touching >= model.hd * (1 - 1e-9) ? touching : Math.min(touching, taperEnd(model, r));
}
