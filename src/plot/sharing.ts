import {Unfolding} from "./unfolding.js";

/** Of marks that show the same rows, the one with the earliest role here lays them out, and the rest follow it. */
const ROLES = ["glyph", "label", "pointer"];

const byChart = new WeakMap<SVGSVGElement, Unfolding[]>();

/** The unfolded marks of a chart, in drawing order. */
export function unfoldingsOf(svg: SVGSVGElement): Unfolding[] {
  if (!byChart.has(svg)) byChart.set(svg, []);
  return byChart.get(svg)!;
}

/**
 * Decides which marks of a chart lay out their rows, and which take their places
 * from another: a label, a highlight or a crosshair belongs where its row's dot
 * is. It runs again as more is learned about the marks, and leaves alone those
 * that are drawn already.
 */
export function arrange(svg: SVGSVGElement): void {
  const leaders: Unfolding[] = [];
  const measured = unfoldingsOf(svg).filter(({glyph}) => glyph);
  for (const each of measured.sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role))) {
    const leader = each.drawings.length ? each.leader : leaders.find((other) => canFollow(each, other));
    if (!leader) leaders.push(each);
    each.setLeader(leader);
  }
}

function canFollow(follower: Unfolding, leader: Unfolding): boolean {
  const settings = ({options}: Unfolding): string => JSON.stringify({...options, hd: 0, ld: 0});
  const points = follower.role === "pointer";
  const samePlaces = (["x", "y"] as const).every(
    // A pointer with no channel on an axis finds the dot wherever it is on that axis.
    (name, k) => (points && !follower.position.given[k]) || isEqual(follower.position[name], leader.position[name])
  );
  if (!samePlaces || follower.length !== leader.length || follower.rows.length !== leader.rows.length) return false;
  const own = settings(follower);
  if (!points && own !== settings(leader) && own !== JSON.stringify({hd: 0, ld: 0})) return false;
  if (follower.role === "glyph") return follower.rows.every((I, facet) => isSubset(I, leader.rows[facet]));
  // Labels and pointers may have rows for which the leader has no dot.
  return leader.facets.every(
    (I, facet) => isSubset(follower.rows[facet], I) || (points && isSubset(I, follower.facets[facet]))
  );
}

function isEqual(a: Float64Array, b: Float64Array): boolean {
  return a.every((value, i) => Object.is(value, b[i]));
}

/** Both lists are rising. */
function isSubset(part: Int32Array, whole: Int32Array): boolean {
  let found = 0;
  for (const row of whole) if (row === part[found]) ++found;
  return found === part.length;
}
