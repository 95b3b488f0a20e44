// Cases that property tests have found, kept so that they run whatever the seed.
import {max, randomLcg, range} from "d3";
import {expect, test} from "vitest";
import {drawRadii, layout} from "../../src/core/index.js";
import {make, radii} from "../support/arbitraries.js";
import {findOverlap, isInside, shifts} from "../support/geometry.js";

const TINY = [
  [10, 10],
  [50, 50]
];

test.each([
  [
    "a row just outside the frame is not pushed onto its edge",
    {
      shape: "one pixel",
      n: 5,
      extent: [
        [-15.5, -300],
        [14.5, 300]
      ],
      seed: 0
    },
    {
      extent: [
        [-15.5, -300],
        [-3.5, 60]
      ]
    }
  ],
  [
    "a packing with no gaps takes back the rows that stick out",
    {
      shape: "uniform",
      n: 294,
      extent: [
        [0, 0],
        [300, 300]
      ],
      seed: 0
    },
    {method: "paper", cellSize: 30, spread: false, bandwidth: [20, 0]}
  ],
  [
    "given radii stay in a full frame",
    {shape: "uniform", n: 328, extent: TINY, seed: 0},
    {method: "paper", r: radii(328, 0, 2, 0)}
  ],
  [
    "padded dots stay in a full frame",
    {shape: "uniform", n: 328, extent: TINY, seed: 0},
    {method: "paper", padding: 0.5}
  ],
  [
    "a dot that shrank into a gap keeps its radius in drawRadii",
    {shape: "lattice", n: 418, extent: TINY, seed: 2139381060},
    {method: "paper"}
  ]
])("%s", (_, chart, given) => {
  const {x, y} = make(chart);
  const options = {extent: chart.extent, ...given};
  const result = layout(x, y, options);
  const sides = (points) => Array.from(points.x, (value, i) => isInside(options.extent, value, points.y[i]));
  expect(findOverlap(result.x, result.y, result.r, given.padding)).toBeNull();
  expect(sides(result)).toEqual(sides({x, y}));
  expect(drawRadii(result)).toEqual(result.r);
});

test.each([
  [576, {bandwidth: [30, 30], maxShift: 0.05}],
  [498, {bandwidth: [40, 0], maxShift: 0.5, emphasis: range(498).map((i) => i % 2 === 0)}]
])("a dot keeps its bound where a larger one covers all its room: %i rows", (n, options) => {
  for (let seed = 0; seed < 12; ++seed) {
    const home = make({shape: "collinear", n, extent: TINY, seed});
    const result = layout(home.x, home.y, {extent: TINY, ...options});
    expect(max(shifts(home, result))).toBeLessThanOrEqual(options.maxShift);
    expect(findOverlap(result.x, result.y, result.rPack)).toBeNull();
  }
});

test.each([[undefined], [radii(120, 0, 4, 1)]])(
  "an update by the paper keeps its places, though they pass a category: %#",
  (r) => {
    const extent = [
      [0, 0],
      [1200, 40]
    ];
    const {x, y} = make({shape: "uniform", n: 120, extent, seed: 0});
    const options = {extent, method: "paper", bandwidth: [2, 0], r};
    const before = layout(x, y, options);
    const after = layout(x, y, {...options, previous: before, seed: 0.1});
    expect(max(shifts(before, after))).toBeLessThan(1e-6);
  }
);

test("an update of given radii in narrow categories stays in the frame", () => {
  const chart = {
    shape: "collinear",
    n: 45,
    extent: [
      [0, 0],
      [1200, 40]
    ],
    seed: 2080374738
  };
  const all = {...make(chart), r: radii(chart.n, chart.seed, 4, 1)};
  const random = randomLcg(chart.seed);
  const [before, after] = [0, 1].map(() => range(chart.n).filter(() => random() > 0.01));
  const run = (key, previous) => {
    const [x, y, r] = [all.x, all.y, all.r].map((column) => key.map((i) => column[i]));
    return layout(x, y, {extent: chart.extent, bandwidth: [30, 30], r, key, previous});
  };
  const {x, y} = run(after.reverse(), run(before));
  expect(x.every((value, i) => isInside(chart.extent, value, y[i]))).toBe(true);
});
