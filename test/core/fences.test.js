import {max, median, min, randomLcg, randomNormal, range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {overlapFree} from "../../src/index.js";
import {charts, make} from "../support/arbitraries.js";
import {findOverlap, ink, shifts, takeWarnings} from "../support/geometry.js";

const extent = [
  [0, 0],
  [400, 300]
];
const normal = randomNormal.source(randomLcg(0.3))();
const bell = (n, spread) => ({
  x: range(n).map(() => 200 + spread * normal()),
  y: range(n).map(() => 150 + spread * normal())
});

/** The rows that have crossed a fence, or stand on one that they were clear of. */
const crossings = (home, dots, fences) =>
  sum(Object.entries(fences), ([name, lines]) =>
    sum(lines, (at) => sum(home[name], (own, i) => Math.abs(own - at) > 2e-6 && (own - at) * (dots[name][i] - at) <= 0))
  );

test("no centre crosses a fence, in any kind of layout, or after an update", () => {
  const shares = fc.array(fc.constantFrom(0.01, 0.25, 0.48, 0.5, 0.503, 0.7), {maxLength: 3});
  const kind = fc.constantFrom("crowd", "swarm", "bubbles", "emphasis", "series", "paper", "padding");
  fc.assert(
    fc.property(charts(1500), shares, shares, kind, (chart, across, down, name) => {
      const home = make(chart);
      const [[left, top], [right, bottom]] = chart.extent;
      const fences = {x: across.map((t) => left + t * (right - left)), y: down.map((t) => top + t * (bottom - top))};
      const options = {
        swarm: {bandwidth: [0, 30]},
        bubbles: {r: range(chart.n).map((i) => 1 + (i % 5))},
        emphasis: {emphasis: range(chart.n).map((i) => i % 9 === 0)},
        series: {z: range(chart.n).map((i) => i % 3)},
        paper: {method: "paper"},
        padding: {padding: 0.5}
      }[name];
      const run = (more) => layout(home.x, home.y, {extent: chart.extent, ...options, ...more});
      for (const dots of [run({fences}), run({fences, previous: run()})]) {
        if (name !== "bubbles" || !/crossed/.test(console.warn.mock.calls))
          expect(crossings(home, dots, fences)).toBe(0);
        expect(findOverlap(dots.x, dots.y, dots.r)).toBeNull();
      }
      expect(takeWarnings().filter((warning) => !/padding|crossed/.test(warning))).toEqual([]);
    })
  );
});

test.each([3000, 60_000])("a fence through %i rows leaves no seam, and takes no ink", (n) => {
  const home = bell(n, 30);
  const [free, dots] = [null, {x: [210]}].map((fences) => layout(home.x, home.y, {extent, fences}));
  const tone = (from, to) =>
    ink(dots.r.filter((_, i) => Math.abs(dots.x[i] - 210) >= from && Math.abs(dots.x[i] - 210) < to)) / (to - from);
  expect(Math.abs(tone(0, 3) / tone(3, 9) - 1)).toBeLessThan(0.2);
  expect(ink(dots.r) / ink(free.r)).toBeGreaterThan(0.9);
});

const SIZES = range(2000).map((i) => 1 + (i % 5));

test.each([0, 0.5])("fences that would take most of the bubbles' ink give way, with a padding of %s", (padding) => {
  const home = bell(200, 0.002);
  const run = (fences) => layout(home.x, home.y, {extent, r: SIZES.slice(0, 200), fences, padding});
  const free = run();
  takeWarnings();
  const dots = run({x: [199.95, 200.05], y: [149.95, 150.05]});
  expect(ink(dots.r) / ink(free.r)).toBeGreaterThan(0.5);
  expect(findOverlap(dots.x, dots.y, dots.r)).toBeNull();
  expect(takeWarnings()[0]).toMatch(/\d+ dots have crossed a rule or a fence/);
});

test("only the fence that costs so much gives way", () => {
  const {x, y} = bell(2000, 50);
  const home = {x, y: y.map((at, i) => (i % 3 ? Math.abs(at) : at / 1000))};
  const dots = layout(home.x, home.y, {extent, r: SIZES, fences: {x: [200], y: [0.5]}});
  expect(crossings(home, dots, {x: [200]})).toBe(0);
  expect(crossings(home, dots, {y: [0.5]})).toBeGreaterThan(100);
  expect(takeWarnings()).toEqual([expect.stringMatching(/crossed a rule/)]);
});

test("a fence with no rows near it holds a pile that is beside it, whole", () => {
  const {x, r} = layout(Array(2000).fill(208.1), Array(2000).fill(150), {extent, fences: {x: [200]}, maxShift: 30});
  expect(min(x)).toBeGreaterThan(200);
  expect(min(r) / median(r)).toBeGreaterThan(0.7);
});

test("a fence through a swarm leaves its dots their size", () => {
  const {x} = bell(2000, 40);
  const [free, fenced] = [null, {x: [201]}].map((fences) =>
    layout(
      x,
      x.map(() => 150),
      {extent, bandwidth: [0, 100], fences}
    )
  );
  expect(median(fenced.r) / median(free.r)).toBeGreaterThan(0.9);
});

test("rows that are right on a fence stand on both sides", () => {
  const {x} = bell(2000, 40);
  const {y} = layout([...x, 10], [...x.map(() => 150), 151], {extent, fences: {y: [150]}});
  expect(Math.abs(sum(y, (at) => Math.sign(at - 150)))).toBeLessThan(200);
});

test("overlapFree takes fences, and keeps its own copy", () => {
  const home = bell(3000, 10);
  const lines = Float64Array.of(203);
  const unfold = overlapFree().fences({x: lines});
  lines[0] = 0;
  const nodes = unfold(home.x.map((x, i) => [x, home.y[i]]));
  expect(unfold.fences()).toEqual({x: [203]});
  expect(crossings(home, {x: nodes.map((d) => d.x)}, {x: [203]})).toBe(0);
});

test.each([
  [[1, 2], "invalid fences: [1,2]"],
  [{z: [1]}, "invalid fences: {z: [1]}"],
  [{x: 5}, "invalid fences.x: 5"],
  [{y: [1, "two"]}, 'invalid value in fences.y: "two"'],
  [{x: [NaN]}, "invalid value in fences.x: NaN"],
  [{x: range(1001)}, "at most 1000"]
])("bad fences are an error that names them: %#", (fences, message) =>
  expect(() => layout([1], [1], {fences})).toThrow(message)
);

test("under the paper's method, a bound or a fence that is not reached changes nothing, even with padding", () => {
  const home = bell(300, 40);
  const run = (options) => layout(home.x, home.y, {extent, method: "paper", padding: 0.5, ...options});
  expect(max(shifts(run(), run({fences: {x: [-50]}})))).toBe(0);
  expect(max(shifts(run(), run({maxShift: 500})))).toBe(0);
});
