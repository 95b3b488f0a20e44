import {cross as pairs, randomLcg, range} from "d3";
import {describe, expect, test} from "vitest";
import {Board} from "../../src/labels/board.js";
import {cross} from "../../src/labels/boxes.js";
import {keepSpot, placeLabels} from "../../src/labels/place.js";

const BOUNDS = {left: 0, top: 0, right: 400, bottom: 300};

function boardOf(dots) {
  const board = new Board(BOUNDS);
  for (const {x, y, r} of dots) board.addDot(x, y, r);
  board.seal();
  return board;
}

function scatter(n, seed) {
  const random = randomLcg(seed);
  const middle = () => (random() + random()) / 2;
  return range(n).map(() => ({x: 400 * middle(), y: 300 * middle(), r: 3, width: 20 + 50 * random(), height: 11}));
}

const gapTo = ({left, top, right, bottom}, {x, y}) =>
  Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const along = ({x1, y1, x2, y2}) =>
  range(201).map((k) => ({x: x1 + ((x2 - x1) * k) / 200, y: y1 + ((y2 - y1) * k) / 200}));

describe.each([
  [15, 1],
  [60, 2],
  [250, 3]
])("%i labels", (n, seed) => {
  const dots = scatter(n, seed);
  const placements = placeLabels(boardOf(dots), dots);
  const shown = placements.flatMap((placement, i) => (placement ? {...placement, dot: dots[i]} : []));
  const others = pairs(shown, shown).filter(([a, b]) => a !== b);

  test("show the first ones, in the same places each time", () => {
    expect(placements.slice(0, 10).filter(Boolean).length).toBeGreaterThanOrEqual(n > 100 ? 7 : 10);
    expect(placeLabels(boardOf(dots), dots)).toEqual(placements);
  });

  test("keep clear of the edge, the dots, each other and the leaders", () => {
    expect(shown.filter(({box}) => box.left < 0 || box.top < 0 || box.right > 400 || box.bottom > 300)).toEqual([]);
    expect(pairs(shown, dots).filter(([{box}, dot]) => gapTo(box, dot) < dot.r)).toEqual([]);
    expect(others.filter(([a, b]) => overlap(a.box, b.box))).toEqual([]);
    expect(others.filter(([a, b]) => a.leader && along(a.leader).some((at) => !gapTo(b.box, at)))).toEqual([]);
  });

  test("have no leaders that cross", () =>
    expect(others.filter(([a, b]) => a.leader && b.leader && cross(a.leader, b.leader))).toEqual([]));

  test("have no leader that grazes another named dot, but in a fan", () => {
    const grazes = ([a, {dot}]) => along(a.leader).some(({x, y}) => Math.hypot(x - dot.x, y - dot.y) < dot.r + 0.9);
    expect(others.filter(([a]) => a.leader && !a.isFanned).filter(grazes)).toEqual([]);
  });

  test("have a leader from their own dot, or else no nearer dot", () => {
    for (const {box, leader, dot} of shown) {
      if (leader) expect(Math.hypot(leader.x1 - dot.x, leader.y1 - dot.y)).toBeCloseTo(dot.r);
      else expect(dots.filter((other) => gapTo(box, other) < gapTo(box, dot))).toEqual([]);
    }
  });
});

const lone = {x: 200, y: 150, r: 3, width: 40, height: 10};
const carpet = pairs(range(1, 400, 2), range(1, 300, 2), (x, y) => ({x, y, r: 0.9}));

test("a lone label stands to the right of its dot, or on the favoured side", () => {
  expect(placeLabels(boardOf([lone]), [lone])[0].box).toEqual({left: 205, top: 145, right: 245, bottom: 155});
  expect(placeLabels(boardOf([lone]), [lone], {favoured: Math.PI})[0].box.right).toBeCloseTo(195);
});

test("in a large crowd a label lies over the dots, and its dot has a ring", () => {
  expect(placeLabels(boardOf(carpet), [{...lone, r: 0.9}])[0]).toMatchObject({halo: true, ring: true, cased: true});
});

test("a label lies over a few small dots to stay near, and goes further to leave large ones whole", () => {
  const gapAmong = (r) => {
    const field = pairs(range(80, 321, 16), range(46, 255, 13), (x, y) => ({x, y, r})).filter(
      (d) => d.x !== 192 || d.y !== 150
    );
    const own = {...lone, x: 192, r, height: 14};
    return placeLabels(boardOf([own, ...field]), [own])[0].spot.gap;
  };
  expect(gapAmong(1.3)).toBeLessThan(20);
  expect(gapAmong(3)).toBeGreaterThan(100);
});

test.each([0, 12, 40])("no leader is longer than a reach of %i", (reach) => {
  const dots = scatter(40, 5);
  const gaps = placeLabels(boardOf(dots), dots, {reach}).flatMap((placement) => placement?.spot.gap ?? []);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(Math.max(2, reach));
  expect(Math.max(...gaps)).toBeGreaterThan(reach / 3);
});

test("with no limit to its reach, a crowded corner uses the rest of the chart", () => {
  const corner = scatter(70, 4).map(({x, y}) => ({x: x / 3, y: 200 + y / 3, r: 3, width: 50, height: 9}));
  const [near, far] = [{}, {reach: Infinity}].map(
    (options) => placeLabels(boardOf(corner), corner, options).filter(Boolean).length
  );
  expect(far).toBeGreaterThan(1.2 * near);
});

test("a leader goes round text, and round another named dot", () => {
  const leaderOf = (add, ...more) => {
    const board = new Board(BOUNDS);
    for (const {x, y, r} of [lone, ...ringAbout(lone)]) board.addDot(x, y, r);
    add(board);
    board.seal();
    return placeLabels(board, [lone, ...more])[0].leader;
  };
  const middle = along(leaderOf(() => {}))[120];
  const box = {left: middle.x - 1, top: middle.y - 1, right: middle.x + 1, bottom: middle.y + 1};
  const pastText = leaderOf((board) => board.text.fill(box));
  const pastDot = leaderOf((board) => board.addDot(middle.x, middle.y, 0.5), {...lone, ...middle, r: 0.5});
  for (const leader of [pastText, pastDot])
    expect(Math.min(...along(leader).map((at) => gapTo(box, at)))).toBeGreaterThan(0.5);
});

test("one of a few labels is shown even if its leader must pass over many dots", () => {
  const ball = pairs(range(-49, 50, 7), range(-49, 50, 7), (x, y) => ({x: 200 + x, y: 150 + y, r: 3.4}));
  expect(placeLabels(boardOf(ball), [lone])[0]).toMatchObject({ring: true, cased: false});
});

test("in a crowd, no label lies over another's dot", () => {
  const named = range(12).map((k) => ({...lone, x: 150 + 9 * k, y: 140 + 7 * (k % 4), r: 0.9}));
  const boxes = placeLabels(boardOf(carpet), named).map(({box}) => box);
  expect(Math.min(...pairs(boxes, named, gapTo))).toBeGreaterThan(2);
});

test("the name of a place with no dot is centred on it, and the next steps aside", () => {
  const [first, second] = placeLabels(
    boardOf(carpet),
    [lone, {...lone, y: 156}].map((d) => ({...d, r: 0}))
  );
  expect(first).toMatchObject({halo: true, box: {left: 180, top: 145, right: 220, bottom: 155}});
  expect(overlap(first.box, second.box)).toBe(false);
});

test("a label that is wider than the chart is left out", () => {
  expect(placeLabels(boardOf([lone]), [{...lone, width: 500}])).toEqual([undefined]);
});

test("a label goes along with its dot, until it meets another or the edge", () => {
  const [before] = placeLabels(boardOf([lone]), [lone]);
  const board = new Board(BOUNDS);
  expect(keepSpot(board, {...lone, x: 100}, before).box.left).toBe(105);
  expect(keepSpot(board, {...lone, x: 110}, before)).toBeUndefined();
  expect(keepSpot(board, {...lone, x: 390}, before)).toBeUndefined();
});

test("a leader reaches across the chart for one of a few labels, and stays short for one of many", () => {
  const wall = pairs(range(10, 400, 14), range(130, 300, 14), (x, y) => ({x, y, r: 6, width: 60, height: 11}));
  const gapsOf = (labels) => placeLabels(boardOf(wall), labels).map((placement) => placement?.spot.gap);
  const lowest = wall.filter(({y}) => y > 280).slice(0, 8);
  expect(gapsOf(lowest).filter((gap) => !(gap > 140))).toEqual([]);
  expect(gapsOf(wall).filter((gap) => gap > 90)).toEqual([]);
});

test("rotated labels take only their own room, and a leader ends at its text", () => {
  const angle = Math.PI / 4;
  const dots = range(12).map((k) => ({x: 60 + 22 * k, y: 150, r: 3, width: 110, height: 11, angle}));
  const placements = placeLabels(boardOf(dots), dots);
  expect(placements.filter(({spot}) => spot.gap < 30).length).toBe(12);
  const [{leader, parts}] = placeLabels(boardOf([dots[3], {x: 130, y: 156, r: 3}, ...ringAbout(dots[3])]), [dots[3]]);
  expect(Math.min(...parts.map((part) => gapTo(part, {x: leader.x2, y: leader.y2})))).toBeLessThan(2);
});

test.each([
  [200, 150],
  [40, 60],
  [385, 285]
])("twenty huddled dots at %d, %d all get labels, and no leaders cross", (cx, cy) => {
  const huddle = range(20).map((k) => {
    const [distance, angle] = [2.6 * Math.sqrt(k), 2.4 * k];
    return {
      x: cx + distance * Math.cos(angle),
      y: cy + distance * Math.sin(angle),
      r: 1.9,
      width: 40 + 2 * k,
      height: 11
    };
  });
  const placed = placeLabels(boardOf(huddle), huddle).filter(Boolean);
  expect(placed.length).toBe(20);
  const others = pairs(placed, placed).filter(([a, b]) => a !== b);
  expect(others.filter(([a, b]) => overlap(a.box, b.box) || cross(a.leader, b.leader))).toEqual([]);
  expect(placed.filter(({ring, cased}) => ring || cased)).toEqual([]);
});

test("a small dot with a leader has a ring only if another is right beside it", () => {
  const small = {...lone, r: 1.3};
  const ringOf = (...more) => placeLabels(boardOf([small, ...ringAbout(small), ...more]), [small])[0].ring;
  expect([ringOf(), ringOf({x: 203, y: 150, r: 1.3})]).toEqual([false, true]);
});

function ringAbout({x, y}) {
  return range(9).map((k) => ({x: x + 9 * Math.cos(0.7 * k), y: y + 9 * Math.sin(0.7 * k), r: 3}));
}
