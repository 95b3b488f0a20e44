// Rows that are picked out are drawn large enough to find. They lie over the faded dots, but not over each other.
import {defaultBound} from "../../core/constrain/bound.js";
import {standOutRadii} from "../../core/size/standOut.js";
import {type Circles, above, gather, gatherCircles, gatherInts, scatter, where} from "../../core/space/columns.js";
import {findTouching} from "../../core/space/search.js";
import {buildCircleTree} from "../../core/space/tree.js";
import type {Work} from "../../core/space/work.js";
import type {Plan} from "./plan.js";
import {shrinkApart} from "./shrinkApart.js";

/** The radii of all the dots, where those with a 1 in `picked` have grown. Given radii encode data, and stay as they are. */
export function* standOut(plan: Plan, dots: Circles, picked: Uint8Array): Work<Float64Array> {
  const {starts, givenRadii, job} = plan;
  const {largest} = job.size;
  const radii = dots.r.slice();
  for (const [facet, end] of starts.slice(1).entries()) {
    const all = above(picked.subarray(starts[facet], end)).map((k) => starts[facet] + k);
    const own = gatherCircles(dots, dots.r, all);
    yield;
    const full = standOutRadii(own, largest, defaultBound(job.size));
    yield;
    const wanted = own.r.map((r, k) =>
      givenRadii?.[all[k]] ? r : Math.max(r, Math.min(full[k], plan.fullRadius(all[k])))
    );
    yield;
    const growing = where(all.length, (k) => wanted[k] > own.r[k]);
    const near = above(findTouching(buildCircleTree(own), gatherCircles(own, wanted, growing)));
    yield;
    const least = gather(own.r, near);
    scatter(shrinkApart(gatherCircles(own, wanted, near), 1, least), gatherInts(all, near), radii);
    yield;
  }
  return radii;
}
