// Rows with categories or steps on both axes. Each pile opens into a disc about its values.
import type {Draft, Shape} from "../ending.js";
import {type Group, type Task, capRadii} from "../placement.js";
import {densityAtRadius, evenModel} from "../radius/fRdraw.js";
import {loneRadius, radiusAmong} from "../radius/lone.js";
import {type Sites, fitDiscs, spreadPiles} from "../shapes/piles.js";
import {concat, span} from "../space/columns.js";
import {wallsFor} from "../space/walls.js";

/**
 * The discs share one size of dot, so that area shows count. A pile that would be too small to see at that size gets
 * larger dots.
 */
export function shapeDiscs(groups: Group[], sites: Sites[], {walls, size, padding}: Task): Shape {
  const fits = sites.map((each, g) => fitDiscs(each, wallsFor(groups[g], walls)));
  const base = Math.min(size.largest + padding / 2, span(concat(fits))[0]);
  const propose: Shape["propose"] = () => {
    const lone = loneRadius(size, padding, base);
    const model = evenModel(base, lone);
    const drafts = groups.map((group, g): Draft => {
      const {of, count} = sites[g];
      const radii = fits[g].map((fit, site) => Math.min(fit, radiusAmong(count[site], base, lone)));
      const wanted = Float64Array.from(of, (site) => radii[site]);
      // A row that is alone at its values counts as far less crowded than any pile.
      const density = wanted.map((r, i) => densityAtRadius(model, r) / (count[of[i]] > 1 || r < lone ? 1 : 100));
      const r = capRadii(group, wanted, padding);
      const effort = {rounds: 12, pulls: 0};
      const start: Draft["start"] = () => ({
        ...spreadPiles(sites[g], wallsFor(group, walls), (i) => r[i]),
        effort,
        keeps: "seed",
        sites: sites[g]
      });
      return {r, density, start};
    });
    return {drafts, model: {...model, shape: "disc"}, walls};
  };
  return {base, least: base, propose};
}
