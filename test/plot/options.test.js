// Each option changes the layout, and does the same in the core, in D3 and in Plot.
import * as Plot from "@observablehq/plot";
import {max, range} from "d3";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {OPTION_NAMES} from "../../src/core/options.js";
import {overlapFree, unfold} from "../../src/index.js";
import {cloud, glyphs, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

const SIDE = 340;
const extent = [
  [0, 0],
  [SIDE, SIDE]
];
// A crowd, with a pile of two series at its side.
const rows = cloud(600).map((d, i) => (i < 30 ? [230, 170, i % 2] : [170 + 9 * d.x, 170 + 9 * d.y, i % 2]));
const [X, Y, Z] = range(3).map((k) => rows.map((row) => row[k]));

function inCore(options) {
  const {x, y, r} = layout(X, Y, {extent, ...options});
  return rows.map((_, i) => ({x: x[i], y: y[i], r: r[i]}));
}

const inD3 = (options) =>
  Object.entries(options).reduce((own, [name, value]) => own[name](value), overlapFree().extent(extent))(rows);

function inPlot(options) {
  const frame = {width: SIDE, height: SIDE, margin: 0, axis: null, x: {type: "identity"}, y: {type: "identity"}};
  return glyphs(plot(Plot.dot(rows, unfold({x: X, y: Y, fill: "black", specks: false, ...options})), frame));
}

const difference = (a, b) => max(a, (d, i) => Math.hypot(d.x - b[i].x, d.y - b[i].y, d.r - b[i].r));

/** Each option's value, and the other options that it needs to have an effect. */
const CASES = {
  contrast: [1],
  shrink: [false],
  padding: [0.5],
  method: ["paper"],
  cellSize: [3],
  minPerCell: [9],
  searchWindow: [1, {method: "paper"}],
  spread: [false],
  hd: [4],
  ld: [{density: 0.5, r: 0.5}],
  maxShift: [2],
  seed: [7, {method: "paper"}],
  r: [1],
  z: [Z],
  emphasis: [Z.map((_, i) => i === 50)]
};

test.each([...OPTION_NAMES, "r", "z", "emphasis"])("%s", (name) => {
  const [value, others] = CASES[name];
  const options = {...others, [name]: value};
  const expected = inCore(options);
  expect(difference(expected, inCore(others))).toBeGreaterThan(0.1);
  expect(difference(inD3(options), expected)).toBe(0);
  expect(difference(inPlot(options), expected)).toBeLessThan(0.02);
  // The core and D3 warn of dots that went far. Plot does not, since this chart shows no axis to read them by.
  expect(takeWarnings().length).toBe(name === "shrink" ? 2 : 0);
});

test.each([
  [
    "extent",
    [
      [160, 160],
      [232, 180]
    ]
  ],
  ["bandwidth", [0, 4]]
])("%s, which Plot sets by itself", (name, value) => {
  const expected = inCore({[name]: value});
  expect(difference(expected, inCore())).toBeGreaterThan(0.1);
  expect(difference(inD3({[name]: value}), expected)).toBe(0);
});
