import type {Circles} from "../space/columns.js";
import {overlapsAny} from "../space/search.js";
import {buildCircleTree, fitBoxes} from "../space/tree.js";

/** The furthest that a fixed circle moves dots from, in its radii. Further leaves them less squeezed. */
const MAX_REACH = 4;

/**
 * Moves dots, in place, out from under fixed circles. The dots around each one are
 * pressed outward in their order, over a ring as wide as the covered ones need.
 */
export function makeWay(dots: Circles, fixed: Circles): void {
  const {x, y, r} = dots;
  const tree = buildCircleTree(dots);
  const radii = tree.r;
  fitBoxes(tree, radii);
  fixed.r.forEach((radius, k) => {
    const [cx, cy] = [fixed.x[k], fixed.y[k]];
    const visit = (reach: number, action: (i: number) => void): boolean =>
      overlapsAny(tree, radii, cx, cy, reach, (place) => (action(tree.order[place]), false));
    let covered = 0;
    visit(radius, (i) => (covered += (r[i] / (radius + r[i])) ** 2));
    if (!covered) return;
    const reach = Math.min(MAX_REACH, 1 + 4 * covered);
    visit(reach * radius, (i) => {
      const inner = radius + r[i];
      const outer = reach * radius + r[i];
      const distance = Math.hypot(x[i] - cx, y[i] - cy);
      if (distance >= outer) return;
      const angle = distance ? Math.atan2(y[i] - cy, x[i] - cx) : 2.4 * i;
      const moved = Math.sqrt(inner ** 2 + distance ** 2 * (1 - (inner / outer) ** 2));
      x[i] = cx + moved * Math.cos(angle);
      y[i] = cy + moved * Math.sin(angle);
    });
  });
}
