// The lines of a chart that no dot crosses: those that the user names, or else its rules.
import {AXES} from "../../core/constrain/walls.js";
import {type Fences, checkFences} from "../../core/options.js";
import type {AxisName} from "../../render/zoom.js";
import type {PlotEnv} from "../internals.js";
import {readRules} from "../read/rules.js";
import {toPixel, transformed} from "../read/values.js";
import type {Member} from "./member.js";
import type {Spec} from "./spec.js";

/** For each rule mark that makes fences along an axis, its pixels in each facet. The paper's method has only those that are given. */
export function rulesFor(specs: Spec[], name: AxisName, env: PlotEnv): number[][][] {
  const isByHand = specs.some(({fences, options}) => fences === null || fences?.[name] || options.method === "paper");
  return isByHand ? [] : (env.rules[name] ??= readRules(name, env));
}

/** The fences of each facet, in the pixels of the mark `first`. */
export function readFences(members: Member[], first: Member, facets: number, env: PlotEnv): Fences[] {
  const specs = members.map(({spec}) => spec);
  const pixelOf = (value: unknown, name: AxisName): number => {
    const scale = env.scales[name];
    return scale?.invert ? toPixel(scale, transformed(env, name, value)) : NaN;
  };
  for (const {fences} of specs)
    checkFences(fences, "a value on a continuous axis of this chart", (value, name) => isFinite(pixelOf(value, name)));
  const [x, y] = AXES.map((name) => {
    const given = specs.flatMap(({fences}) => Array.from(fences?.[name] ?? [], (value) => pixelOf(value, name)));
    const shared = [...given, ...members.flatMap((member) => basesOf(member, name))];
    return Array.from({length: facets}, (_, facet) => {
      const lines = rulesFor(specs, name, env).flatMap((byFacet) => byFacet[byFacet.length > 1 ? facet : 0] ?? []);
      return [...new Set([...shared, ...lines])].map((at) => at - first.mark[`d${name}`]);
    });
  });
  return x.map((_, facet) => ({x: x[facet], y: y[facet]}));
}

/** The lines that a mark's half swarms stand on. */
function basesOf({mark, takesRoom, ends: [{home}]}: Member, name: AxisName): number[] {
  const lean = takesRoom ? home.lean[+(name === "y")] : 0;
  return lean ? [...new Set(home[name])].filter(isFinite).map((at) => at - lean + mark[`d${name}`]) : [];
}
