// Rows with categories or steps on one axis. Each category spreads sideways into a swarm.
import {keepPlaces} from "../motion/update.js";
import {type Group, type Placed, type Task, capRadii} from "../placement.js";
import {densityAtRadius, evenModel, power} from "../radius/fRdraw.js";
import {loneRadius} from "../radius/tone.js";
import {effortFor} from "../settle/relax.js";
import {ANY_SIZE, settleCircles} from "../settle/settle.js";
import {EvenSwarms} from "../shapes/evenSwarms.js";
import {findSites} from "../shapes/piles.js";
import {groupBySeries} from "../shapes/series.js";
import {Swarms} from "../shapes/swarms.js";
import type {Circles} from "../space/columns.js";

/** Beeswarms keep every value exactly. To get them, dots try these shares of their size, while they stay plain to see. */
const BEESWARM_SHARES = [1, 0.88, 0.76, 0.6];

/** A dot of this share of a lone one's radius can be seen, and at the end of a thin tail does not look like more rows. */
const VISIBLE_SHARE = 0.7;

/** Where rows are too few to see, dots are larger, by the rows within this many pixels. More rows still get more ink. */
const THIN_WINDOW = 10;
const THIN_POWER = 0.45;

/**
 * Swarms share the radius that fits the fullest place, so that width shows count. Beeswarms go around the circles of
 * each group that are `fixed`.
 */
export function placeSwarms(groups: Group[], task: Task, fixed?: Circles[]): Placed {
  const {walls, size, padding} = task;
  const swarms = groups.map((group) => new Swarms(group, walls));
  const {along, tolerance} = swarms[0];
  const even = new EvenSwarms(
    swarms.flatMap((each) => each.swarms),
    walls[along],
    tolerance
  );
  const largest = Math.min(size.largest + padding / 2, (walls.x.band + walls.y.band) / 2);
  const plain = Math.min(largest, loneRadius({...size, explicit: false}, padding));
  const visible = VISIBLE_SHARE * plain;
  const near = swarms.map((each) => each.countNear(THIN_WINDOW));
  const loneOf = (base: number): number => (base < 0.75 * visible ? visible : base);
  const radiiAt = (base: number, g: number): Float64Array => {
    const wanted = near[g].map((rows) =>
      Math.max(base, Math.min(loneOf(base) * power(rows, -THIN_POWER), walls.maxShift / Math.sqrt(4 * (rows - 1))))
    );
    return capRadii(groups[g], wanted, padding);
  };
  const finish = (base: number, circles: Circles[]): Placed => {
    const model = evenModel(base, loneOf(base));
    const dots = circles.map(({x, y, r}, g) => {
      const density = r.map(
        (own, i) => densityAtRadius(model, own) * (own < model.rk ? 1 : Math.min(1, near[g][i] / 32) / 2)
      );
      const {rounds} = effortFor(groups[g], base === model.rk ? 12 : 3);
      settleCircles({x, y, r}, groups[g], {...task, rounds, pulls: 0, least: ANY_SIZE});
      const placed = {x, y, rPack: r, density};
      if (groups[g].z) groupBySeries(groups[g], findSites(groups[g]), placed, walls);
      return placed;
    });
    return {dots, model: {...model, shape: "swarm"}};
  };

  // The categories of a chart should look alike, so all are beeswarms or none is.
  const widest = even.fit(largest, visible);
  for (const base of new Set(BEESWARM_SHARES.map((share) => Math.max(share * widest, Math.min(plain, widest))))) {
    const circles: Circles[] = [];
    if (swarms.every((each, g) => (circles[g] = each.beeswarms(radiiAt(base, g), fixed?.[g])!)))
      return finish(base, circles);
  }
  // A line may be a dot's radius from a row's value.
  const base = widest > tolerance ? even.fit(tolerance, visible) : widest;
  const lined = swarms.map((each, g) => each.spread(radiiAt(base, g), (...own) => even.place(...own, base))!);
  const placed = finish(base, lined);
  groups.forEach((group, g) => keepPlaces(group, placed.dots[g], task, ANY_SIZE));
  return placed;
}
