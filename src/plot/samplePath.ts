import {
  type ChannelValue,
  type Dimensions,
  type Initialized,
  type MarkOptions,
  initializer,
  valueof
} from "@observablehq/plot";
import {InternMap} from "d3";
import {checkRowCount, invalid} from "../core/options.js";
import {goldenShare} from "../core/space/columns.js";
import type {Channels, Context, Data, Mark, Scales} from "./internals.js";
import {readPosition} from "./read/position.js";
import {rowLimit, takeRows} from "./read/rows.js";

export interface SamplePathOptions {
  /** The series: rows with the same value form one path, in order. By default the fill or stroke channel. */
  z?: ChannelValue;
  /** The distance between samples, in pixels; 3 by default. */
  step?: number;
}

/** A stretch of a path on screen: its vertices, and for each the row that the next segment starts from. */
interface Stretch {
  x: number[];
  y: number[];
  rows: number[];
}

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

  function initialize(
    this: Mark,
    data: Data,
    facets: number[][],
    channels: Channels,
    scales: Scales,
    dimensions: Dimensions,
    context: Context
  ): object {
    for (const name of ["x", "y"]) if (!channels[name]) throw new Error(`samplePath: missing channel: ${name}`);
    const series = z === undefined ? (channels.fill ?? channels.stroke)?.value : valueof(data as never, z);
    const projection = channels.x!.scale === "x" && channels.y!.scale === "y" ? context.projection : undefined;
    const position = readPosition(this.frameAnchor, [channels.x, channels.y], rowLimit(facets), scales, dimensions, {
      ...context,
      projection: undefined
    });
    const stretches = facets.map((I) => {
      const paths = new InternMap<unknown, number[]>();
      for (const i of I) (paths.get(series?.[i]) ?? paths.set(series?.[i], []).get(series?.[i])!).push(i);
      return [...paths.values()].flatMap((path) => trace(path, position.x, position.y, projection));
    });
    checkRowCount(Math.floor(stretches.flat().reduce((count, stretch) => count + lengthOf(stretch) / step, 0)));

    const samples: Stretch = {x: [], y: [], rows: []};
    const sampled = stretches.map((list) => {
      const start = samples.rows.length;
      // Paths along one route start at different phases, or their samples would pile up in beads.
      list.forEach((stretch, k) => sample(stretch, step, goldenShare(k), samples));
      return Array.from({length: samples.rows.length - start}, (_, k) => start + k);
    });
    const rows = takeRows(data, channels, samples.rows);
    const [x, y] = (["x", "y"] as const).map((name) => ({value: samples[name], source: channels[name]}));
    return {data: rows, facets: sampled, channels: {x, y}};
  }

  return {sort: null, ...initializer(options as MarkOptions, initialize as never)};
}

/** A path's stretches on screen. A missing point ends one, and so does a projection's edge. */
function trace(path: number[], x: Float64Array, y: Float64Array, projection: Context["projection"]): Stretch[] {
  const stretches: Stretch[] = [];
  let row = 0;
  // Composite projections draw one segment in several places at once, so each is streamed alone and joined by its ends.
  const add = (px: number, py: number, continues: boolean): void => {
    let last = stretches.at(-1);
    if (!last || (!continues && !(Math.hypot(last.x.at(-1)! - px, last.y.at(-1)! - py) < 1e-6)))
      stretches.push((last = {x: [], y: [], rows: []}));
    last.x.push(px);
    last.y.push(py);
    last.rows.push(row);
  };
  let open = false;
  const sink = {
    lineStart: () => (open = false),
    lineEnd: () => {},
    point(px: number, py: number): void {
      add(px, py, open);
      open = true;
    }
  };
  const stream = (projection?.stream(sink as never) ?? sink) as typeof sink;
  const isDefined = (i: number): boolean => isFinite(x[i]) && isFinite(y[i]);
  path.forEach((i, k) => {
    if (!isDefined(i)) return;
    const end = isDefined(path[k + 1]) ? path[k + 1] : i;
    if (end === i && isDefined(path[k - 1])) return;
    row = i;
    stream.lineStart();
    stream.point(x[i], y[i]);
    stream.point(x[end], y[end]);
    stream.lineEnd();
  });
  return stretches;
}

function segmentLength({x, y}: Stretch, k: number): number {
  return Math.hypot(x[k + 1] - x[k], y[k + 1] - y[k]);
}

function lengthOf(stretch: Stretch): number {
  return stretch.rows.slice(1).reduce((length, _, k) => length + segmentLength(stretch, k), 0);
}

/** Adds a stretch's samples. One that is shorter than a step still gets one. */
function sample(stretch: Stretch, step: number, phase: number, samples: Stretch): void {
  const {x, y, rows} = stretch;
  let ahead = phase * Math.min(step, lengthOf(stretch));
  for (let k = 0; k === 0 || k < rows.length - 1; ++k) {
    const length = segmentLength(stretch, k) || 0;
    for (; ahead <= length; ahead += step) {
      const t = ahead / length || 0;
      samples.x.push(t ? x[k] + t * (x[k + 1] - x[k]) : x[k]);
      samples.y.push(t ? y[k] + t * (y[k + 1] - y[k]) : y[k]);
      samples.rows.push(rows[k]);
    }
    ahead -= length;
  }
}
