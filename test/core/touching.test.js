import {range} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {findTouching} from "../../src/core/space/search.js";
import {buildCircleTree} from "../../src/core/space/tree.js";
import {charts, make, radii} from "../support/arbitraries.js";

test("findTouching finds the circles that a look at every pair would", () => {
  const circles = (chart, largest) => {
    const {x, y} = make(chart);
    return {x: Float64Array.from(x), y: Float64Array.from(y), r: radii(x.length, chart.seed, largest, 2)};
  };
  fc.assert(
    fc.property(charts(), charts(400), fc.constantFrom(0.5, 5, 200), (one, other, largest) => {
      const [a, b] = [circles(one, 3), circles({...other, extent: one.extent}, largest)];
      const touches = (i) => b.r.some((r, j) => Math.hypot(a.x[i] - b.x[j], a.y[i] - b.y[j]) < a.r[i] + r);
      expect([...findTouching(buildCircleTree(a), b)]).toEqual(range(a.r.length).map((i) => +touches(i)));
    })
  );
});
