import {mean} from "d3";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {overlapFree} from "../../src/d3/index.js";
import {SQUARE as extent, points} from "../support/shapes.js";

test("nodes are in input order, and rows with no position are left out", () => {
  const data = [[10, 20], [null, 1], null, [50, 60]];
  expect(overlapFree()(data)).toMatchObject([
    {x: 10, y: 20, r: 3, rPack: 3, index: 0, data: data[0]},
    {x: 50, y: 60, r: 3, rPack: 3, index: 3, data: data[3]}
  ]);
});

test("it gives what layout gives, from any iterable", () => {
  const {x, y} = points("clustered", 2000);
  const nodes = overlapFree()
    .x((i) => x[i])
    .y((_, i) => y[i])
    .extent(extent)
    .padding(0.5)
    .seed(3)(x.keys());
  const expected = layout(x, y, {extent, padding: 0.5, seed: 3});
  for (const name of ["x", "y", "r", "rPack", "density"])
    expect(nodes.map((d) => d[name])).toEqual([...expected[name]]);
});

test("r takes a number, an accessor or a column", () => {
  const radii = (r) =>
    overlapFree()
      .r(r)([
        [0, 0],
        [99, 0]
      ])
      .map((d) => d.r);
  expect([radii(5), radii((_, i) => i + 1), radii([4, 2])]).toEqual([
    [5, 5],
    [1, 2],
    [4, 2]
  ]);
});

test("every option is a chainable getter and setter, and null resets it", () => {
  const values = {
    extent,
    bandwidth: [9, 0],
    r: 2,
    shrink: false,
    padding: 1,
    method: "paper",
    cellSize: 4,
    minPerCell: 2,
    searchWindow: 9,
    spread: false,
    hd: 0.5,
    ld: {density: 0.1, r: 2},
    seed: 1
  };
  for (const [name, value] of Object.entries(values)) {
    const unfold = overlapFree();
    const initial = unfold[name]();
    expect(unfold[name](value)).toBe(unfold);
    expect(unfold[name]()).toEqual(value);
    expect(unfold[name](null)[name]()).toEqual(initial);
  }
});

test("a setter copies its value, and refuses a bad one at once", () => {
  const frame = [
    [0, 0],
    [9, 9]
  ];
  const unfold = overlapFree().extent(frame).y(4);
  frame[1][0] = 0;
  expect([unfold.extent()[1], unfold.y()()]).toEqual([[9, 9], 4]);
  expect(() => unfold.padding(-1)).toThrow("invalid padding: -1");
  expect(() => unfold.x("carat")).toThrow('invalid x: "carat"');
  expect(() => unfold(5)).toThrow("invalid data: 5");
});

test("with previous, rows keep their places, and copies of them do with a key", () => {
  const {x, y} = points("clustered", 2000);
  const rows = Array.from(x, (at, id) => [at, y[id], id]);
  const first = overlapFree().extent(extent)(rows);
  const shareKept = (arrange, data) =>
    mean(arrange.extent(extent)(data.toReversed()), (d) => d.x === first[d.data[2]].x && d.y === first[d.data[2]].y);
  const [same, copies] = [rows.slice(20), structuredClone(rows.slice(20))];
  expect(shareKept(overlapFree().previous(first), same)).toBeGreaterThan(0.9);
  expect(
    shareKept(
      overlapFree()
        .previous(first)
        .key((d) => d[2]),
      copies
    )
  ).toBeGreaterThan(0.9);
  expect(shareKept(overlapFree().previous(first), copies)).toBeLessThan(0.7);
});

test("a constant makes a swarm, in which bubbles keep their exact values", () => {
  const {x} = points("clustered", 300);
  const swarm = overlapFree()
    .x((d) => d)
    .y(140)
    .r((_, i) => 2 + (i % 7));
  const nodes = swarm(x);
  expect(nodes.map((d) => d.x)).toEqual([...x]);
  expect(nodes.map((d) => d.r)).toEqual(Array.from(x, (_, i) => 2 + (i % 7)));
  expect(mean(nodes, (d) => d.y)).toBeNear(140, 5);
});
