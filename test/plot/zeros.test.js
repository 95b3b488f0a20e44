// Rows at and beside a zero that ends its axis.
import * as Plot from "@observablehq/plot";
import {mean, min} from "d3";
import {expect, test} from "vitest";
import {unfold} from "../../src/index.js";
import {XY, cloud, expectApart, glyphs, labelled, plot} from "../support/charts.js";

const KINDS = [
  ["a crowd", XY, {}, [0.2, 0.9]],
  ["a crowd on an axis with an inset", XY, {inset: 12}, [0.2, 0.9]],
  ["swarms", {...XY, x: "group"}, {}, [0.9]],
  // Given radii have no bound, so more of them go inward than the margin has room for.
  ["bubbles", {...XY, r: "weight"}, {}, []]
];

test.each(KINDS)(
  "in %s, only zeros are drawn below zero, and many stand on both sides of it",
  (_, options, y, many) => {
    for (const share of [0, 0.2, 0.9]) {
      const rows = cloud(4000).map((d, i) => ({...d, y: i % 10 < 10 * share ? 0 : Math.exp(1.3 * d.y)}));
      const chart = plot(Plot.dot(rows, unfold(labelled(options))), {width: 640, height: 400, y: {zero: true, ...y}});
      const dots = glyphs(chart);
      expectApart(dots);
      const zero = chart.scale("y").apply(0);
      const [zeros, others] = [true, false].map((isZero) =>
        dots.filter((d) => !rows[d.row].y === isZero).map((d) => zero - d.node.getAttribute("cy"))
      );
      expect(min(others), `beside a share of ${share} zeros`).toBeGreaterThan(-0.01);
      if (!many.includes(share)) continue;
      expect(zeros.filter((height) => height < 0).length / zeros.length).toBeGreaterThan(0.25);
      expect(Math.abs(mean(zeros))).toBeLessThan(1);
    }
  }
);
