import {type DotOptions, dot} from "@observablehq/plot";
import {invalid} from "../../core/options.js";
import {isPaintServer} from "../draw/paint.js";
import type {Mark} from "../internals.js";
import {shapeOf} from "../read/symbolReach.js";

const isSet = (value: unknown): boolean => value != null && value !== "none" && value !== "circle";

/** Dots are filled unless they are given a stroke, or have symbols that are only lines. */
export function defaultPaint({fill, stroke, symbol}: DotOptions): DotOptions {
  if (fill != null || isSet(stroke)) return {};
  const constant = (dot([], {symbol}) as unknown as Mark).symbol;
  return constant && shapeOf(constant) === "open" ? {} : {fill: "currentColor"};
}

/**
 * Whether the options hold something that only elements can show. Beside a
 * `renderer` that asks for a raster, that is an error or a warning, never silence.
 */
export function needsElements(options: DotOptions & {specks?: boolean}, renderer: string): boolean {
  const essential = (["symbol", "href"] as const).find((name) => isSet(options[name]));
  const other =
    (["ariaLabel", "shapeRendering"] as const).find((name) => isSet(options[name])) ??
    (["fill", "stroke"] as const).find((name) => typeof options[name] === "string" && isPaintServer(options[name])) ??
    (options.specks === false ? "specks option" : undefined) ??
    (options.title != null && options.tip === false ? "title" : undefined);
  if (renderer !== "auto" && essential) throw invalid("renderer", renderer, `"svg", since ${essential} is given`);
  if (renderer !== "auto" && other) console.warn(`unfold: a raster can't show this ${other}, so the dots are SVG`);
  return !!(essential ?? other);
}
