import {Delaunay, InternMap, blur2, median, quadtree, range} from "d3";
import {measureDensities} from "../../dist/core/space/density.js";
import {findPairs} from "../../dist/core/space/search.js";
import {PairTable} from "../../dist/core/space/table.js";
import {buildCircleTree} from "../../dist/core/space/tree.js";
import {points} from "../support/shapes.js";
import {fixed, table, time} from "./report.js";

/** The parts of the core that are written by hand, beside the nearest of D3's. */
export function parts() {
  const row = table("Parts", ["job", "ours, ms", "D3's part", "its ms"]);
  const {x, y} = points("clustered", 100_000);
  const I = range(x.length);
  const r = x.map(() => 0.3);
  const race = (job, ours, name, theirs) => {
    const pairs = range(7).map(() => [time(ours), time(theirs)]);
    row(
      job,
      fixed(
        median(pairs, ([a]) => a),
        0
      ),
      name,
      fixed(
        median(pairs, ([, b]) => b),
        0
      )
    );
  };
  const pairsOf = (tree, pairs = []) => {
    for (const i of I)
      tree.visit((node, x0, y0, x1, y1) => {
        if (!node.length && node.data > i && Math.hypot(x[node.data] - x[i], y[node.data] - y[i]) < 0.6)
          pairs.push(i, node.data);
        return x0 > x[i] + 0.6 || y0 > y[i] + 0.6 || x1 < x[i] - 0.6 || y1 < y[i] - 0.6;
      });
  };
  const listPairs = () => findPairs(buildCircleTree({x, y, r}), 1);
  race("List the pairs that overlap", listPairs, "`quadtree`", () =>
    pairsOf(
      quadtree(
        I,
        (i) => x[i],
        (i) => y[i]
      )
    )
  );
  race("The same", listPairs, "`Delaunay`, only to build", () =>
    Delaunay.from(
      I,
      (i) => x[i],
      (i) => y[i]
    )
  );
  race(
    "Number the distinct positions",
    (seen = new PairTable()) => I.forEach((i) => seen.add(x[i], y[i])),
    "`InternMap`",
    (seen = new InternMap()) => I.forEach((i) => seen.set(`${x[i]} ${y[i]}`, i))
  );
  race(
    "Smooth the density at two widths",
    () => measureDensities({x, y}, 3.2, 2),
    "`blur2`",
    () => {
      const data = new Float32Array(251 * 251);
      for (const i of I) ++data[251 * Math.round(y[i] / 3.2) + Math.round(x[i] / 3.2)];
      for (const radius of [1, 2]) {
        const smooth = blur2({data: data.slice(), width: 251}, radius).data;
        x.map((at, i) => smooth[251 * Math.round(y[i] / 3.2) + Math.round(at / 3.2)]);
      }
    }
  );
}
