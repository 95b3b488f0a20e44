// The sizes of swarms. All share the radius that fits the fullest place, for as long as that can be seen. Below that, each
// swarm has its own: a swarm with fewer rows has larger dots, but less ink, and one that doesn't fit shrinks alone.
import type {Walled} from "../constrain/pens.js";
import {BAND_SHARE, type Swarm, axesOfSwarms, findSwarms} from "../constrain/swarms.js";
import type {Walls} from "../constrain/walls.js";
import type {Task} from "../group.js";
import {densityAtRadius, evenModel, power} from "../radius/fRdraw.js";
import {clamp, ramp, span} from "../space/columns.js";
import {boldRadius, loneRadius, radiusAmong} from "./lone.js";
import {type ShapeSizes, type Sized, withCircles} from "./sized.js";
import {fitSwarm, measureLoads, radiusAtLoad, widthOfRoom} from "./swarmRoom.js";

/** Rows may stand this many pixels to either side of their value before their dots shrink. */
const VALUE_TOLERANCE = 3;

/** Where rows are too few to see, dots are larger, by the rows within this many pixels. */
const THIN_WINDOW = 10;

/** A spike, such as a pile of zeros, counts as this many times as full as the rest of its swarm, at most. */
const SPIKE_RATIO = 3;

/** A swarm that is opened to its whole band has at most this many more dots' widths between its dots. */
const MOST_SPACING = 2.5;

/** Thin swarms open as the shared radius falls over these shares of the bold one. So a small table keeps its beeswarms. */
const OPENED_SHARES = [1, 0.6];

/** The default `contrast`. */
const SWARM_CONTRAST = 0.5;

export function sizeSwarms(all: Walled[], task: Task): ShapeSizes {
  const {size, padding, contrast = SWARM_CONTRAST} = task;
  const swarms = all.map(findSwarms);
  const [along, across] = axesOfSwarms(all[0].walls);
  const tolerance = Math.min(VALUE_TOLERANCE, 0.4 * all[0].walls[along].bound);
  const largest = Math.min(size.largest + padding / 2, all[0].walls[across].band / 2);
  const plain = {...size, explicit: false};
  const [bold, visible] = [boldRadius(plain, padding), loneRadius(plain, padding)].map((r) => Math.min(largest, r));

  const fits = new Map(swarms.flat().map((swarm) => [swarm, fitSwarm(swarm, largest, {tolerance})]));
  const inside = swarms.flat().filter(({isOutside}) => !isOutside);
  let base = inside.reduce((least, swarm) => Math.min(least, fits.get(swarm)!), largest);
  // Large dots shrink as far as the bold radius, if that lets each stand exactly at its value.
  const exactly = {tolerance: 0, window: size.explicit ? 0 : tolerance};
  const exact = base > bold ? inside.reduce((least, swarm) => fitSwarm(swarm, least, exactly), base) : 0;
  base = Math.max(exact, Math.min(base, bold));
  const lone = Math.max(base, visible);

  const fitsBesideSpikes = new Map(fits);
  for (const [swarm, fit] of contrast < 1 ? fits : [])
    if (fit < lone) fitsBesideSpikes.set(swarm, fitSwarm(swarm, lone, {tolerance, peak: besideSpikes}));
  const exponent = (1 - contrast) / 2;
  const unit = radiusOfOneRow(inside, fitsBesideSpikes, exponent) || lone;
  const opening = (1 - contrast) * ramp(base / bold, OPENED_SHARES);
  const model = evenModel(base, lone);
  const scales: number[] = [];

  const groups = all.map((group, g): Sized => {
    const [r, density] = [0, 0].map(() => new Float64Array(group.x.length));
    const opened = swarms[g].map((swarm) => {
      const wanted = clamp(unit * power(swarm.rows.length, -exponent), base, lone);
      const own = Math.min(
        fitsBesideSpikes.get(swarm)!,
        base * power(wanted / base, ramp(contrast, [1, SWARM_CONTRAST]))
      );
      const [depth, room, inSpike] = [2 * (own + tolerance), widthOfRoom(swarm, own), Math.min(own, fits.get(swarm)!)];
      const [near, loads] = [measureLoads(swarm, 2 * THIN_WINDOW, Infinity), measureLoads(swarm, depth, own)];
      swarm.rows.forEach((i, k) => {
        const rows = 2 * THIN_WINDOW * near[k];
        const fit = radiusAtLoad(Math.max(0, loads[k] - 1 / depth), room);
        r[i] = fit < own ? inSpike : Math.min(fit, radiusAmong(rows, own, lone));
        density[i] = densityAtRadius(model, r[i]) * (r[i] < lone ? 1 : Math.min(1, rows / 32) / 2);
      });
      // Dots that stood much further apart would show no shape, and their lines would be far from their values.
      const widest = Math.min(own * (1 + MOST_SPACING * opening), tolerance ? own + tolerance : Infinity);
      const spacing = opening && fitSwarm(swarm, widest, {tolerance, share: opening});
      if (!swarm.isOutside) scales.push(Math.max(own, spacing));
      return {...swarm, spacing};
    });
    const swarming = {swarms: opened, tolerance, isExact: base >= bold || !tolerance};
    return {...withCircles(group, r, density, task), walls: keepToBands(group.walls, base), swarming};
  });
  const [least, most] = span(Float64Array.from(scales));
  return {groups, model: {...model, shape: "swarm", hasOwnScales: most > 1.05 * least}, base};
}

/** The walls that keep dots of this radius wholly out of the space between swarms. */
export function keepToBands(walls: Walls, r: number): Walls {
  const [, name] = axesOfSwarms(walls);
  const {band, bound, bandBound} = walls[name];
  return {...walls, [name]: walls[name].boundedBy(bound, clamp((BAND_SHARE * band) / 2 - r, 0, bandBound))};
}

/** The load that must fit: the greatest, unless that is a spike, which takes no more of the axis than one pile does. */
function besideSpikes(loads: Float64Array, depth: number): number {
  const rising = loads.slice().sort();
  let k = rising.length - 1;
  for (let length = 0; k >= 0 && (length += 1 / rising[k]) < 1.5 * depth;) --k;
  return Math.min(rising.at(-1)!, SPIKE_RATIO * (rising[k] ?? Infinity));
}

/**
 * A swarm's radius falls as its rows to the power of `exponent`. This is the radius that one row would have, if the swarm
 * with the most rows is just to fit. Among several of about that many, it is about their median.
 */
function radiusOfOneRow(swarms: Swarm[], fits: Map<Swarm, number>, exponent: number): number {
  const each = swarms
    .map((swarm) => ({unit: fits.get(swarm)! * power(swarm.rows.length, exponent), weight: swarm.rows.length ** 4}))
    .sort((a, b) => a.unit - b.unit);
  // A stretch of the weight is averaged, so that nothing jumps as one swarm outgrows another.
  const MIDDLE = [0.4, 0.8];
  const total = each.reduce((sum, {weight}) => sum + weight, 0);
  let [passed, sum] = [0, 0];
  for (const {unit, weight} of each) {
    const before = ramp(passed / total, MIDDLE);
    sum += unit * (ramp((passed += weight) / total, MIDDLE) - before);
  }
  return sum;
}
