import {type ChannelValue, type Initialized, type MarkOptions, initializer, valueof} from "@observablehq/plot";
import {group, pairs, range, sum} from "d3";
import {checkRowCount, invalid} from "../core/options.js";
import {goldenShare} from "../core/space/columns.js";
import type {Context, Initializer} from "./internals.js";
import {readPosition} from "./read/position.js";
import {rowLimit, takeRows} from "./read/rows.js";

export interface SamplePathOptions {
  /** The series: rows with the same value form one path, in order. By default the fill or stroke channel. */
  z?: ChannelValue;
  /** The distance between samples, in pixels; 3 by default. */
  step?: number;
}

/** A point of a path on screen, and the row that the next segment starts from. */
type Vertex = [x: number, y: number, row: number];

type Samples = Record<"x" | "y" | "rows", number[]>;

/**
 * Turns lines into dots at equal steps on screen, so that they can be unfolded:
 * heavy traffic then widens into a band, and a rare path stays in sight. Each
 * sample has the values of the row that starts its segment.
 */
export function samplePath<T>(options?: T & SamplePathOptions): Initialized<T>;
export function samplePath<T>(sampleOptions: SamplePathOptions | undefined, options: T): Initialized<T>;
export function samplePath(first: SamplePathOptions = {}, second?: object): object {
  const {step = 3, z, ...options} = {...second, ...first};
  if (!(step >= 0.01 && step < Infinity)) throw invalid("step", step, "a number of 0.01 or more");

  const initialize: Initializer = function (data, facets, channels, scales, dimensions, context) {
    for (const name of ["x", "y"]) if (!channels[name]) throw new Error(`samplePath: missing channel: ${name}`);
    const series = z === undefined ? (channels.fill ?? channels.stroke)?.value : valueof(data as never, z);
    const projection = channels.x!.scale === "x" && channels.y!.scale === "y" ? context.projection : undefined;
    const flat = {scales, dimensions, context: {...context, projection: undefined}, plotOptions: {}, rules: {}};
    const home = readPosition([channels.x, channels.y], rowLimit(facets), flat);
    const stretches = facets.map((I) =>
      [...group(I, (i) => series?.[i]).values()].flatMap((path) => trace(path, home.x, home.y, projection))
    );
    checkRowCount(Math.floor(sum(stretches.flat(), lengthOf) / step));

    const samples: Samples = {x: [], y: [], rows: []};
    const sampled = stretches.map((list) => {
      const start = samples.rows.length;
      // Paths along one route start at different phases, or their samples would pile up in beads.
      list.forEach((stretch, k) => sample(stretch, step, goldenShare(k), samples));
      return range(start, samples.rows.length);
    });
    const rows = takeRows(data, channels, samples.rows);
    const [x, y] = (["x", "y"] as const).map((name) => ({value: samples[name], source: channels[name]}));
    return {data: rows, facets: sampled, channels: {x, y}};
  };

  return {sort: null, ...initializer(options as MarkOptions, initialize as never)};
}

/** A path's stretches on screen. A missing point ends one, and so does a projection's edge. */
function trace(path: number[], x: Float64Array, y: Float64Array, projection: Context["projection"]): Vertex[][] {
  const stretches: Vertex[][] = [];
  let [row, open] = [0, false];
  // Composite projections draw one segment in several places at once, so each is streamed alone and joined by its ends.
  const sink = {
    lineStart: () => (open = false),
    lineEnd: () => {},
    point(px: number, py: number): void {
      const last = stretches.at(-1)?.at(-1);
      if (last && (open || distance([last, [px, py]]) < 1e-6)) stretches.at(-1)!.push([px, py, row]);
      else stretches.push([[px, py, row]]);
      open = true;
    }
  };
  const stream = (projection?.stream(sink as never) ?? sink) as typeof sink;
  const isDefined = (i: number): boolean => isFinite(x[i]) && isFinite(y[i]);
  path.forEach((i, k) => {
    const end = isDefined(path[k + 1]) ? path[k + 1] : i;
    if (!isDefined(i) || (end === i && isDefined(path[k - 1]))) return;
    row = i;
    stream.lineStart();
    stream.point(x[i], y[i]);
    stream.point(x[end], y[end]);
    stream.lineEnd();
  });
  return stretches;
}

const distance = ([from, to]: number[][]): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

const lengthOf = (stretch: Vertex[]): number => sum(pairs(stretch), distance);

/** Adds a stretch's samples. One that is shorter than a step still gets one. */
function sample(stretch: Vertex[], step: number, phase: number, samples: Samples): void {
  let ahead = phase * Math.min(step, lengthOf(stretch));
  for (const [from, to] of pairs(stretch.length > 1 ? stretch : [stretch[0], stretch[0]])) {
    const length = distance([from, to]) || 0;
    for (; ahead <= length; ahead += step) {
      const t = ahead / length || 0;
      samples.x.push(from[0] + t * (to[0] - from[0]));
      samples.y.push(from[1] + t * (to[1] - from[1]));
      samples.rows.push(from[2]);
    }
    ahead -= length;
  }
}
