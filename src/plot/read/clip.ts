// What a mark's `clip` option leaves to be seen.
import {type GeoContext, geoPath} from "d3";
import {insideOf} from "../../render/polygon.js";
import type {PlotEnv, Mark} from "../internals.js";

/** A mark's own clip, or else the chart's. */
export function clipOf(mark: Mark, {plotOptions}: PlotEnv): unknown {
  return mark.clip === undefined ? plotOptions.clip : mark.clip;
}

/** A test of whether a point, in the pixels before any zoom, is within the sphere or the GeoJSON that clips a mark. */
export function insideClipShape(mark: Mark, env: PlotEnv): ((x: number, y: number) => boolean) | undefined {
  const clip = clipOf(mark, env);
  const shape = clip === "sphere" ? {type: "Sphere"} : clip;
  if (!shape || typeof shape !== "object") return;
  const rings: number[][][] = [];
  const pen: Partial<GeoContext> = {
    moveTo: (x, y) => rings.push([[x, y]]),
    lineTo: (x, y) => rings.at(-1)!.push([x, y]),
    closePath() {},
    arc() {}
  };
  geoPath(env.context.path().projection(), pen as GeoContext)(shape as never);
  const tests = rings.filter(({length}) => length > 2).map(insideOf);
  return (x, y) => tests.reduce((inside, test) => inside !== test(x, y), false);
}
