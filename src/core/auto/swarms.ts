// Rows with categories or steps on one axis. Each category spreads sideways into a swarm.
import {keepPlaces} from "../motion/update.js";
import {type Group, type Placed, type Task, capRadii} from "../placement.js";
import {densityAtRadius, evenModel} from "../radius/fRdraw.js";
import {loneRadius} from "../radius/tone.js";
import {effortFor} from "../settle/relax.js";
import {ANY_SIZE, settleCircles} from "../settle/settle.js";
import {findSites} from "../shapes/piles.js";
import {groupBySeries} from "../shapes/series.js";
import {Swarms} from "../shapes/swarms.js";
import type {Circles} from "../space/columns.js";

/** Beeswarms keep every value exactly. To get them, dots try these shares of their size, while they stay plain to see. */
const BEESWARM_SHARES = [1, 0.88, 0.76, 0.6];

/** The radius that keeps a swarm a little wider than a lone dot, where so many rows stand level. */
function thinSwarmRadius(lone: number, rows: number): number {
  return lone * Math.min(1, (1.2 / rows) ** 0.48);
}

/**
 * Swarms share the radius that fits the widest, so that width shows count. Their thin ends get larger dots.
 * Beeswarms go around the circles of each group that are `fixed`.
 */
export function placeSwarms(groups: Group[], task: Task, fixed?: Circles[]): Placed {
  const {walls, size, padding} = task;
  const swarms = groups.map((group) => new Swarms(group, walls));
  const fits = swarms.map((each) => each.fit());
  const largest = Math.min(size.largest + padding / 2, (walls.x.band + walls.y.band) / 2);
  const least = Math.min(largest, loneRadius(size, padding));
  const widest = Math.min(largest, ...swarms.map((each, g) => each.commonFit(fits[g])));
  const near = swarms.map((each) => each.countNear(least));
  const loneOf = (base: number): number => (base < 0.92 * least || size.explicit ? least : base);
  const radiiAt = (base: number, g: number): Float64Array => {
    const wanted = near[g].map((rows) => Math.max(base, thinSwarmRadius(loneOf(base), rows)));
    return capRadii(groups[g], wanted, padding);
  };
  const finish = (base: number, circles: Circles[]): Placed => {
    const model = evenModel(base, loneOf(base));
    const dots = circles.map(({x, y, r}, g) => {
      const density = r.map(
        (own, i) => densityAtRadius(model, own) * (own < model.rk ? 1 : Math.min(1, near[g][i] / 16) / 2)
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
  for (const base of new Set(BEESWARM_SHARES.map((share) => Math.max(share * widest, Math.min(least, widest))))) {
    const circles: Circles[] = [];
    if (swarms.every((each, g) => (circles[g] = each.beeswarms(radiiAt(base, g), fixed?.[g])!)))
      return finish(base, circles);
  }
  const violins = swarms.map((each, g) => each.violins(radiiAt(widest, g).map((r, i) => Math.min(r, fits[g][i]))));
  const placed = finish(widest, violins);
  groups.forEach((group, g) => keepPlaces(group, placed.dots[g], task, ANY_SIZE));
  return placed;
}
