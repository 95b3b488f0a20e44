import * as Plot from "@observablehq/plot";
import {median, randomLcg, randomNormal, range} from "d3";
import {JSDOM} from "jsdom";
import {unfold} from "plot-unfold";
import {fixed, table, time, whole} from "./report.js";

/** A swarm of bubbles that fits its frame, laid out by Plot's dodge and by us in turns. Nothing is drawn. */
export function swarms() {
  const row = table("Bubbles in a swarm", ["rows", "`Plot.dodgeY`, ms", "`unfold`, ms", "share"]);
  const {document} = new JSDOM("").window;
  const random = randomLcg(0.3);
  const normal = randomNormal.source(random)();
  for (const n of [2000, 20_000]) {
    const rows = range(n).map(() => ({x: normal(), r: random() ** 3}));
    const r = {range: [0, 240 / Math.sqrt(n)]};
    const run = (wrap) => () => {
      const dots = Plot.dot(
        rows,
        wrap({anchor: "middle", padding: 0}, {x: "x", r: "r", fill: "black", render: () => null})
      );
      Plot.plot({document, height: 500, r, marks: [dots]});
    };
    const pairs = range(7).map(() => [time(run(Plot.dodgeY)), time(run(unfold))]);
    const [dodge, ours] = [0, 1].map((k) => median(pairs, (pair) => pair[k]));
    row(whole(n), whole(dodge), whole(ours), fixed(ours / dodge, 2));
  }
}
