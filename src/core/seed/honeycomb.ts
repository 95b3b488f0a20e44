// Swarms whose dots can't all keep their exact values. Their rows stand in lines across the category, each in the hollows of
// the last, so that width follows a smooth count of the rows.
import {type Swarm, axesOfSwarms, sidesOf} from "../constrain/swarms.js";
import type {Sized} from "../size/sized.js";
import {measureLoads} from "../size/swarmRoom.js";
import {type Circles, clamp, copyPoints, gather, ramp, span} from "../space/columns.js";
import {spaceOut} from "./spaceOut.js";

/** Dots are this many radii apart, which leaves them as dark as a full crowd, and room for an update. */
const PITCH = 2.16;

/** Lines are this share of that apart. */
const STEP = Math.sqrt(3) / 2;

/** Dots whose radii are within this ratio stand in the same lines. */
const CLASS_RATIO = 1.15;

/** So many rows, at so many values, are enough to hide chance and rounding in an outline. */
const [SMOOTH_ROWS, SMOOTH_VALUES] = [120, 3];

export function standInLines(group: Sized): Circles {
  const {rPack, plain = rPack, swarming, walls} = group;
  const [along, across] = axesOfSwarms(walls);
  const seeds = {...copyPoints(group), r: rPack};
  const was = across === "x" ? group.wasX : group.wasY;
  for (const swarm of swarming!.swarms) {
    const {rows, values, spacing} = swarm;
    const r = gather(plain, rows);
    const [smallest] = span(r);
    const least = Math.max(smallest, spacing);
    const pitches = r.map(
      (own) =>
        PITCH * (own > least ? least * CLASS_RATIO ** Math.ceil(Math.log(own / least) / Math.log(CLASS_RATIO)) : least)
    );
    const sides = sidesOf(swarm, smallest);
    const loads = smoothLoads(swarm, least, swarming!.tolerance);

    // Rows are spread along the axis as evenly as their smooth count says, unless they are too few to need a second line.
    const depths = loads.map((load, k) => {
      const [pitch, most] = [pitches[k], Math.max(1, Math.floor((sides[1] - sides[0]) / pitches[k] + 0.5))];
      return Math.max((0.97 / load) * ramp(load * pitch, [0.7, 2]), (STEP * pitch) / most);
    });
    const isCut = (k: number): boolean =>
      pitches[k] !== pitches[k - 1] || swarm.along.penStart(values[k]) !== swarm.along.penStart(values[k - 1]);
    const places = values.slice();
    spaceOut(
      places,
      values,
      (k) => (isCut(k) ? pitches[k - 1] + pitches[k] : depths[k - 1] + depths[k]) / 2,
      swarm.along
    );

    // A row that has room in a thin place keeps its value, however far its swarm is opened.
    const hasRoom = (k: number): boolean =>
      places[k] - places[k - 1] >= (loads[k] * pitches[k] < 1 ? PITCH * r[k] : pitches[k]);
    for (let from = 0, to = 1; from < rows.length; from = to++) {
      while (to < rows.length && !isCut(to) && !hasRoom(to)) ++to;
      for (const {start, end, place, offset} of cutIntoLines(places.subarray(from, to), pitches[from], sides)) {
        const line = rows.slice(from + start, from + end);
        // In an update or a zoom, they keep their order across the swarm.
        if (was) line.sort((i, j) => (was[i] || swarm.centre) - (was[j] || swarm.centre));
        line.forEach((i, k) => {
          seeds[along][i] = place;
          seeds[across][i] = swarm.centre + offset + k * pitches[from];
        });
      }
    }
  }
  return seeds;
}

/** The rows to a pixel at each row, for a swarm's outline. Among many rows they are counted less far off, so that a narrow gap shows. */
function smoothLoads(swarm: Swarm, r: number, tolerance: number): Float64Array {
  const {values} = swarm;
  const middle = values.subarray(values.length / 4, 1 + (3 * values.length) / 4);
  const distinct = middle.reduce((count, value, k) => count + +(value !== middle[k - 1]), 0);
  const length = middle.at(-1)! - middle[0];
  const enough = length * Math.max(SMOOTH_ROWS / middle.length, SMOOTH_VALUES / distinct);
  const depth = clamp(enough || Infinity, 2 * r, 2 * (r + tolerance));
  // Rounded values are counted evenly only over a whole number of their gaps.
  const gap = length / (distinct - 1);
  const whole = (own: number): number => (gap < depth ? gap * Math.max(1, Math.round(own / gap)) : depth);
  // A quarter of the count is from half as far, so that a value with many more rows than the next still stands out.
  const [wide, narrow] = [depth, depth / 2].map((own) => measureLoads(swarm, whole(own), r));
  return wide.map((load, k) => 0.75 * load + 0.25 * narrow[k]);
}

/** Some rows that stand abreast: where they start and end in their run, their place along the axis, and the first one's offset. */
type Line = Record<"start" | "end" | "place" | "offset", number>;

/** Shares a run of rising places among lines, which stay between its first and its last. */
function* cutIntoLines(places: Float64Array, pitch: number, sides: number[]): Generator<Line> {
  const [length, step] = [places.at(-1)! - places[0], STEP * pitch];
  const lines = 1 + Math.floor(length / step + 1e-6);
  const first = places[0] + Math.max(0, length - (lines - 1) * step) / 2;
  const [low, high] = sides.map((side) => side / pitch);
  for (let line = 0, start = 0, end = 0, parity = 0; line < lines; ++line, start = end) {
    while (end < places.length && (line === lines - 1 || places[end] < places[0] + (length * (line + 1)) / lines))
      ++end;
    const count = end - start;
    parity = line ? 1 - parity : (count + 1) % 2;
    // A line that can't be centred leans to each side in turn.
    const centred = Math.round((1 - count - parity) / 2 + (line % 4 > 1 ? -0.1 : 0.1));
    const lowest = Math.ceil(low - parity / 2);
    const from =
      lines > 1
        ? parity / 2 + clamp(centred, lowest, Math.max(lowest, Math.floor(high - parity / 2) - count + 1))
        : clamp((1 - count) / 2, low, high - count + 1);
    yield {start, end, place: first + line * step, offset: from * pitch};
  }
}
