// Rows with categories or steps on one axis. Each category spreads sideways into a swarm.
import type {Shape, Start} from "../ending.js";
import {type Group, type Task, capRadii} from "../placement.js";
import {densityAtRadius, evenModel} from "../radius/fRdraw.js";
import {boldRadius, loneRadius, radiusAmong} from "../radius/lone.js";
import {effortFor} from "../settle/relax.js";
import {dodge} from "../shapes/dodge.js";
import {PITCH, type Ruling, type Standing, type Stretch, depthOfTies, standInLines} from "../shapes/lines.js";
import {findSites} from "../shapes/piles.js";
import {fitSwarms} from "../shapes/swarmRoom.js";
import {type Swarm, Swarms} from "../shapes/swarms.js";
import {findHeavyPiles, findTies, usualGap} from "../shapes/ties.js";
import {type Circles, filled, gather, scatter, where} from "../space/columns.js";

/** Where rows are too few to see, dots are larger, by the rows within this many pixels. */
const THIN_WINDOW = 10;

/**
 * A heavy pile is many rows of one value. The other dots of its swarm get at most this share of the radius that would
 * fit, so that the pile stays the widest place.
 */
const BESIDE_PILE = 0.7;

/**
 * Swarms share the radius that fits the fullest place, so that width shows count. Rather than make all the dots too
 * small to see, a heavy pile shrinks alone. Beeswarms go around the circles of each group that are `fixed`.
 */
export function shapeSwarms(groups: Group[], task: Task, fixed?: Circles[]): Shape {
  const {walls, size, padding} = task;
  const swarms = groups.map((group) => new Swarms(group, walls));
  const all = swarms.flatMap((each) => each.swarms);
  const {tolerance} = swarms[0];
  const largest = Math.min(size.largest + padding / 2, (walls.x.band + walls.y.band) / 2);
  const plain = {...size, explicit: false};
  const [bold, visible] = [boldRadius(plain, padding), loneRadius(plain, padding)].map((r) => Math.min(largest, r));
  const piles = new Map(all.map((swarm) => [swarm, findHeavyPiles(swarm.values)]));

  let base = fitSwarms(all, largest, tolerance);
  // Large dots shrink as far as the bold radius, if that lets each stand exactly at its value.
  if (base > bold) base = Math.max(bold, fitSwarms(all, base, 0, size.explicit ? 0 : tolerance));
  const least = base;
  if (base < visible && all.some((swarm) => piles.get(swarm)!.length)) {
    const loads = all.map((swarm) => {
      const weights = filled(swarm.values.length, 1);
      for (const {tie, weight} of piles.get(swarm)!) weights.fill(1 - weight, ...tie);
      return {...swarm, weights};
    });
    base = Math.max(base, BESIDE_PILE * fitSwarms(loads, visible / BESIDE_PILE, tolerance));
  }

  const propose: Shape["propose"] = () => {
    const lone = Math.min(largest, loneRadius(plain, padding, base));
    const model = evenModel(base, lone);
    const sized = swarms.map((each, g) => {
      const near = each.countNear(THIN_WINDOW);
      const r = near.map((rows) =>
        Math.max(base, Math.min(radiusAmong(rows, base, lone), walls.maxShift / Math.sqrt(4 * (rows - 1))))
      );
      for (const swarm of each.swarms)
        for (const {tie} of piles.get(swarm)!) {
          const rows = swarm.rows.slice(...tie);
          const own = fitSwarms([{...swarm, values: swarm.values.subarray(...tie)}], r[rows[0]], tolerance);
          for (const i of rows) r[i] = own;
        }
      const density = r.map(
        (own, i) => densityAtRadius(model, own) * (own < model.rk ? 1 : Math.min(1, near[i] / 32) / 2)
      );
      return {r: capRadii(groups[g], r, padding), density};
    });
    let starts: Start[] | undefined;
    const drafts = sized.map((own, g) => ({
      ...own,
      start: () => (starts ??= startSwarms(groups, swarms, sized, base, fixed))[g]
    }));
    return {drafts, model: {...model, shape: "swarm"}, walls};
  };
  return {base, least, propose};
}

/** The categories of a chart should look alike, so all are beeswarms, which keep every value exactly, or none is. */
function startSwarms(
  groups: Group[],
  swarms: Swarms[],
  sized: {r: Float64Array}[],
  base: number,
  fixed?: Circles[]
): Start[] {
  const startOf = (circles: Circles, g: number): Start => ({
    ...circles,
    effort: {...effortFor(groups[g], 3), pulls: 0},
    sites: groups[g].z && findSites(groups[g])
  });
  const dodged: Circles[] = [];
  if (swarms.every((each, g) => (dodged[g] = each.beeswarms(sized[g].r, fixed?.[g])!))) return dodged.map(startOf);

  // Dots below the shared radius are in a heavy pile. They are set out on their own, and don't affect the others'
  // lines.
  const ordinary = swarms.flatMap((each, g) =>
    each.swarms.map((swarm) => pick(swarm, gather(sized[g].r, swarm.rows), (r) => r >= base))
  );
  const {tolerance} = swarms[0];
  const depth = depthOfTies(ordinary, base, usualGap(ordinary.map(({values}) => values)), tolerance);
  return swarms.map((each, g) => {
    const circles = each.spread(sized[g].r, (swarm, radii, places) => {
      const offsets = new Float64Array(places.length);
      for (const isThin of [false, true]) {
        const part = pick(swarm, radii, (r) => r > base === isThin);
        const standing = (isThin ? standLoosely : standInLines)(part, {axis: each.axis, tolerance, depth});
        scatter(standing.places, part.at, places);
        scatter(standing.offsets, part.at, offsets);
      }
      return offsets;
    });
    return {...startOf(circles!, g), keeps: "place"};
  });
}

/** The rows of a swarm whose radii pass a test, and where they are among its values. */
function pick({values, sides}: Swarm, radii: Float64Array, test: (r: number) => boolean): Stretch & {at: Int32Array} {
  const at = where(values.length, (k) => test(radii[k]));
  return {values: gather(values, at), radii: gather(radii, at), sides, at};
}

/** Dodges a few dots of different sizes. Equal values first make a square, or they would look like more rows. */
function standLoosely({values, radii, sides}: Stretch, {axis, tolerance}: Ruling): Standing {
  const places = values.slice();
  for (const [from, to] of findTies(values)) {
    const lines = Math.min(Math.round(Math.sqrt(to - from)), 1 + Math.floor(tolerance / radii[from]));
    for (let k = from; k < to; ++k) {
      const line = Math.floor(((k - from) * lines) / (to - from));
      places[k] = axis.confine(values[k] + (line - (lines - 1) / 2) * PITCH * radii[from], values[k]);
    }
  }
  return {places, offsets: dodge(places, radii, sides, []) ?? dodge(places, radii, [-Infinity, Infinity], [])!};
}
