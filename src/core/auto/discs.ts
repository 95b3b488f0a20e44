// Rows with categories or steps on both axes. Each pile opens into a disc about its values.
import {type Group, type Placed, type Task, capRadii} from "../placement.js";
import {densityAtRadius, evenModel} from "../radius/fRdraw.js";
import {loneRadius} from "../radius/tone.js";
import {ANY_SIZE, settleCircles} from "../settle/settle.js";
import {findSites, fitDiscs, spreadPiles} from "../shapes/piles.js";
import {groupBySeries} from "../shapes/series.js";
import {concat, span} from "../space/columns.js";

/**
 * The discs share one size of dot, so that area shows count. A pile that would be too small to see at that size gets
 * larger dots, which fall slowly enough that more rows have more ink.
 */
export function placeDiscs(groups: Group[], task: Task): Placed {
  const {walls, size, padding} = task;
  const sites = groups.map(findSites);
  const fits = sites.map((each) => fitDiscs(each, walls));
  const base = Math.min(size.largest + padding / 2, span(concat(fits))[0]);
  const lone = Math.max(base, loneRadius(size, padding));
  const model = evenModel(base, lone);
  const dots = groups.map((group, g) => {
    const {of, count} = sites[g];
    const radii = fits[g].map((fit, site) =>
      Math.min(fit, Math.max(base, lone * Math.min(1, (2 / count[site]) ** 0.42)))
    );
    const wanted = Float64Array.from(of, (site) => radii[site]);
    // A row that is alone at its values counts as far less crowded than any pile.
    const density = wanted.map((r, i) => densityAtRadius(model, r) / (count[of[i]] > 1 || r < lone ? 1 : 100));
    const r = capRadii(group, wanted, padding);
    const {x, y} = spreadPiles(sites[g], walls, (i) => r[i]);
    settleCircles({x, y, r}, group, {...task, rounds: 12, pulls: 0, least: ANY_SIZE});
    const placed = {x, y, rPack: r, density};
    groupBySeries(group, sites[g], placed, walls, true);
    return placed;
  });
  return {dots, model: {...model, shape: "disc"}};
}
