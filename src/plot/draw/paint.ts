// The one colour that stands for a dot that is too small to show both its fill and its stroke. SVG, both rasters and
// the dots that leave in an animation all ask here. The page's colour is not known, so the answer suits any page.
import {interpolateRgb, lab} from "d3";
import type {Mark, Values} from "../internals.js";

/** A colour shows on white and on black if it is this far from both, in CIELAB. */
const LEAST_CONTRAST = 25;

export interface Paint {
  color(i: number): string;
  opacity(i: number): number;
  /** The colour, if every row has the same. */
  constant?: string;
  /** Whether a large dot is seen by its stroke, as a ring. */
  isRing: boolean;
}

/**
 * The colour is that of a channel, since it encodes data; or else the fill or the stroke, if it is sure to show; or
 * else the two mixed, since one of them shows.
 */
export function paintOf(mark: Mark, values: Values, stroked: boolean): Paint {
  const [fill, stroke] = (["fill", "stroke"] as const).map((name) => {
    const [colors, opacities] = [values[name], values[`${name}Opacity`]] as [ArrayLike<string>?, ArrayLike<number>?];
    const constant = colors ? undefined : (mark[name] ?? "currentColor");
    const opacity = mark[`${name}Opacity`] ?? 1;
    return {
      color: (i: number): string => constant ?? colors![i],
      opacity: (i: number): number => opacities?.[i] ?? opacity,
      constant,
      isRing: name === "stroke"
    };
  });
  if (!stroked) return fill;
  // An outline is what makes a faint fill plain to see. It counts for half, unless it has the row's own colour.
  const share = values.stroke && !values.fillOpacity ? 1 : 0.5;
  const opacity = (i: number): number => fill.opacity(i) + share * Math.max(0, stroke.opacity(i) - fill.opacity(i));
  if (!fill.constant || isClear(stroke.constant)) return {...fill, opacity};
  if (!stroke.constant || isClear(fill.constant)) return stroke;
  if (isSureToShow(fill.constant)) return {...fill, opacity};
  if (isSureToShow(stroke.constant)) return stroke;
  const constant = mix(fill.constant, stroke.constant);
  return {color: () => constant, opacity, constant, isRing: false};
}

/** Whether a paint is a gradient or a pattern, which only a dot's own element can show. */
export function isPaintServer(color: string): boolean {
  return /^url\(/.test(color);
}

function isClear(color?: string): boolean {
  return color === "none" || lab(color ?? "").opacity === 0;
}

function isSureToShow(color: string): boolean {
  const {l, a, b} = lab(color);
  const contrast = Math.hypot(Math.min(l, 100 - l), a, b);
  return contrast >= LEAST_CONTRAST || /^currentcolor$/i.test(color) || isPaintServer(color);
}

function mix(one: string, other: string): string {
  return isNaN(lab(one).l + lab(other).l) ? `color-mix(in srgb, ${one}, ${other})` : interpolateRgb(one, other)(0.5);
}
