// The sizes of dots that have room, in a chart whose crowded dots are too small to see one by one.
import {DEFAULT_RADIUS} from "../constrain/bound.js";
import type {Size} from "../group.js";
import {TAIL, power} from "../radius/fRdraw.js";
import {clamp, ramp} from "../space/columns.js";

/** The least radius, in pixels, at which all the dots of a chart have one size. */
const LEAST_EVEN = 1.1;

/** Among smaller dots a lone one grows to this, which does not yet look like a greater value. */
export const VISIBLE_RADIUS = 1.3;

/** It has grown in full once the even radius is down to this. */
const FAINT_RADIUS = 0.7;

/** The radius at which a dot stands out from those. */
export const BOLD_RADIUS = 2.2;

/** A lone symbol gives up at most this many pixels of its radius, unless it is larger than it needs to be read. */
const SYMBOL_SLACK = 1.55;
const LEGIBLE_SYMBOL = 4.2;

/** How far dots of this radius can be told apart, from 0 to 1. */
export function visibility(radius: number): number {
  return ramp(radius, [FAINT_RADIUS, LEAST_EVEN]);
}

/** The radius of an emphasised dot, padding included. A large glyph, such as a symbol, needs more to be read. */
export function boldRadius({largest, explicit}: Size, padding: number): number {
  const legible = clamp(largest - SYMBOL_SLACK, BOLD_RADIUS, LEGIBLE_SYMBOL);
  return padding / 2 + (explicit ? largest : Math.min(largest, legible));
}

/**
 * The radius of a lone dot in a chart with this `even` radius; both include the padding. Only a plain dot of no given
 * size has less than a bold one's.
 */
export function loneRadius(size: Size, padding: number, even = 0): number {
  const {largest, explicit, usual = DEFAULT_RADIUS} = size;
  if (explicit || largest > usual) return Math.max(even, boldRadius(size, padding));
  const visible = LEAST_EVEN + (VISIBLE_RADIUS - LEAST_EVEN) * (1 - visibility(even - padding / 2));
  return Math.max(even, padding / 2 + Math.min(largest, visible));
}

/** In a disc or a swarm, the radius of a dot with so many rows at or near its value. More rows always get more ink. */
export function radiusAmong(rows: number, base: number, lone: number): number {
  return lone > base ? Math.max(base, lone * Math.min(1, power(2 / rows, TAIL / 2))) : base;
}

/** A dot may lose so many pixels of its radius, and still look like its neighbours. */
const UNNOTICED = 0.12;

/** The least radius that passes for this one. A speck must still be whole in an enlargement. */
export function unnoticed(r: number): number {
  return Math.max(0.6 * r, Math.min(r - UNNOTICED, 0.95 * r));
}
