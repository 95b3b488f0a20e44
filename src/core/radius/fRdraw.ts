import type {RadiusOptions} from "../options.js";
import type {Points} from "../space/columns.js";
import {measureSparse} from "./neighbours.js";

/**
 * Past the LD point, "auto" lets the radius fall as this power of the density,
 * where the paper has a step. Below ½, denser places always get more ink.
 */
const TAPER = 0.39;

/** Where a circle is too small for its padding, this share of it is still drawn. */
const LEAST_DRAWN = 0.01;

/** The rule that gives a radius to each density: the paper's f_rdraw. */
export interface RadiusModel extends Required<RadiusOptions> {
  /** The paper's d_k: the density at which the sparse zone ends. */
  dk: number;
  /** The `rPack` of the sparse zone. Past `dk` it falls with the root of the density. */
  rk: number;
  /** The rows per px² at density 1. */
  peak: number;
  /** The largest radius to draw. */
  largest: number;
  padding: number;
  /** Whether the radius falls gradually past the LD point. */
  taper: boolean;
}

/** What the model reads of each dot. */
export interface RadiusField {
  /** The density, which in the sparse zone comes from the five nearest neighbours. */
  density: Float64Array;
  rPack: Float64Array;
  /** How far the dot can be enlarged, padding included. */
  room: Float64Array;
}

export function withControls(model: RadiusModel, {hd, ld}: RadiusOptions): RadiusModel {
  return {...model, hd: hd ?? model.hd, ld: ld ? {density: ld.density, r: ld.r} : model.ld};
}

function unpad(radius: number, padding: number): number {
  return Math.max(radius - padding / 2, LEAST_DRAWN * radius);
}

/** The r_pack curve: the radius at which dots of this density touch, less the padding. */
export function tangentRadius({dk, rk, padding}: RadiusModel, density: number): number {
  return unpad(density > dk ? rk * Math.sqrt(dk / density) : rk, padding);
}

/** The r_draw curve. With the sparse zone on the same axis as the rest, Formulas 2 and 3 are one. */
export function fRdraw(model: RadiusModel, density: number): number {
  const {hd, ld, dk, largest, taper} = model;
  const base = tangentRadius(model, Math.max(density, hd));
  const enlarged = density <= ld.density ? ld.r : taper ? ld.r * Math.exp(TAPER * Math.log(ld.density / density)) : 0;
  return Math.min(largest, Math.max(base, density < dk ? enlarged : Math.min(enlarged, tangentRadius(model, density))));
}

/** Measures the sparse zone of laid-out dots, all with a position. */
export function measureField(dots: Points & Omit<RadiusField, "room">, {dk, rk, peak}: RadiusModel): RadiusField {
  const {rPack} = dots;
  const density = dots.density.slice();
  const room = rPack.slice();
  measureSparse(
    dots,
    (i) => density[i] < dk,
    rk,
    (i, crowding, free) => {
      density[i] = sparseDensity(crowding / peak, dk);
      room[i] = Math.max(rPack[i], free);
    }
  );
  return {density, rPack, room};
}

/** Keeps a measured density inside the sparse zone. */
export function sparseDensity(density: number, dk: number): number {
  return Math.min(density, 0.999 * dk);
}

/** The density above which no dot is enlarged. From there to the HD point, dots share one radius. */
export function flatFrom(model: RadiusModel): number {
  const {ld, hd, taper, largest} = model;
  const ratio = Math.min(ld.r, largest) / Math.min(largest, tangentRadius(model, hd));
  return ratio > 1 + 1e-9 ? ld.density * (taper ? (ld.r / tangentRadius(model, hd)) ** (1 / TAPER) : 1) : 0;
}

/** The radius to draw each dot at. No dot outgrows its room, so no setting makes an overlap. */
export function applyModel(
  {density, rPack, room}: RadiusField,
  model: RadiusModel,
  r: Float64Array = new Float64Array(room.length)
): Float64Array {
  const {padding, hd} = model;
  // Most dots lie on the flat part of the curve or on its tangent part, and need no power.
  const flat = Math.min(model.largest, tangentRadius(model, hd));
  const plain = flatFrom(model);
  for (let i = 0; i < r.length; ++i) {
    const d = density[i];
    const wanted = d <= plain ? fRdraw(model, d) : d <= hd ? flat : Math.min(flat, tangentRadius(model, d));
    r[i] = Math.min(wanted, unpad(wanted > flat ? room[i] : rPack[i], padding));
  }
  return r;
}
