import type {Settings} from "../options.js";
import type {Group, Placed, Size} from "../placement.js";
import {densityAtRadius, evenModel} from "../radius/fRdraw.js";
import {Swarms} from "../shapes/swarms.js";
import {type Circles, clamp, concat} from "../space/columns.js";
import {finish} from "./finish.js";
import {EVEN_SHARE, formulaRadius, loneRadius} from "./sizes.js";

/** Beeswarms keep every value exactly. To get them, dots try these shares of their size, while they stay plain to see. */
const BEESWARM_SHARES = [1, 0.88, 0.76, 0.6];

/** The radius that keeps a swarm a little wider than a lone dot, where so many rows stand level. */
function thinSwarmRadius(lone: number, rows: number): number {
  return lone * Math.min(1, (1.2 / rows) ** 0.48);
}

/**
 * The "auto" method for dots of free size beside a category axis. Swarms share the
 * radius that fits the widest, so that width shows count. Their thin ends get larger dots.
 */
export function placeSwarms(groups: Group[], settings: Settings, size: Size, fixed?: Circles[]): Placed {
  const {walls, padding} = settings;
  const swarms = groups.map((points) => new Swarms(points, walls));
  const fits = swarms.map((each) => each.fit());
  const sorted = concat(fits).sort();
  const largest = Math.min(
    formulaRadius(settings) || Infinity,
    size.largest + padding / 2,
    (walls.x.band + walls.y.band) / 2
  );
  const least = Math.min(largest, loneRadius(size, settings));
  // One heavy pile does not make every dot tiny: it gets smaller dots of its own.
  const widest = Math.min(largest, Math.max(sorted[0] ?? largest, (sorted[sorted.length >> 1] ?? 0) / 2));
  const near = swarms.map((each) => each.countNear(least));

  const loneOf = (base: number): number => (base < EVEN_SHARE * least || size.explicit ? least : base);
  const radiiAt = (base: number): Float64Array[] =>
    near.map((counts, g) =>
      counts.map((rows, i) => {
        const own = (groups[g].largest?.[i] ?? Infinity) + padding / 2;
        return Math.min(own, Math.max(base, thinSwarmRadius(loneOf(base), rows)));
      })
    );

  function spread(): {base: number; circles: Circles[]; outcome?: "final"} {
    for (const base of new Set(BEESWARM_SHARES.map((share) => Math.max(share * widest, Math.min(least, widest))))) {
      const circles: Circles[] = [];
      // The categories of a chart should look alike, so all are beeswarms or none is.
      if (radiiAt(base).every((r, g) => (circles[g] = swarms[g].beeswarms(r, fixed?.[g])!)))
        return {base, circles, outcome: "final"};
    }
    const fitted = radiiAt(widest).map((r, g) => r.map((radius, i) => clamp(fits[g][i], 1e-6 * widest, radius)));
    return {base: widest, circles: fitted.map((r, g) => swarms[g].violins(r))};
  }

  const {base, circles, outcome} = spread();
  const model = evenModel(base, loneOf(base));
  const dots = circles.map((each, g) => ({
    density: each.r.map((r, i) => densityAtRadius(model, r) * (r < model.rk ? 1 : Math.min(1, near[g][i] / 16) / 2)),
    ...finish(each, groups[g], settings, {even: base === model.rk, compact: false, fixed: fixed?.[g]})
  }));
  return {dots, model, even: base === model.rk, outcome};
}
