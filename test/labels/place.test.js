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
  expect(placeLabels(boardOf([lone]), [lone], Math.PI)[0].box.right).toBeCloseTo(195);
});

test("in a large crowd a label lies over the dots, and its dot has a ring", () => {
  expect(placeLabels(boardOf(carpet), [{...lone, r: 0.9}])[0]).toMatchObject({halo: true, ring: true});
});

test("a crowd that the chart's edge cuts is as large as any other", () => {
  const loose = pairs(range(0, 400, 5), range(0, 300, 5), (x, y) => ({x, y, r: 2}));
  expect(placeLabels(boardOf(loose), [{...lone, y: 0}])[0]).toMatchObject({halo: true});
});

test("one of a few labels is shown even if its leader must pass over many dots", () => {
  const ball = pairs(range(-49, 50, 7), range(-49, 50, 7), (x, y) => ({x: 200 + x, y: 150 + y, r: 3.4}));
  expect(placeLabels(boardOf(ball), [lone])[0]).toMatchObject({ring: true, cased: false});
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

test("no two leaders cross where their labels could trade places", () => {
  const wall = pairs(range(100, 300, 9), range(120, 180, 9), (x, y) => ({x, y, r: 4, width: 45, height: 11}));
  const crossings = range(20).flatMap((seed) => {
    const random = randomLcg(seed);
    const labels = [...new Set(range(14).map(() => wall[Math.floor(random() * wall.length)]))];
    const led = placeLabels(boardOf(wall), labels).filter((placement) => placement?.leader);
    const isFree = (from, to) =>
      led.every(
        (other) =>
          other === from ||
          other === to ||
          along({...from.leader, x2: to.leader.x2, y2: to.leader.y2}).every((at) => gapTo(other.box, at) > 1.5)
      );
    return pairs(led, led).filter(([a, b]) => a !== b && cross(a.leader, b.leader) && isFree(a, b) && isFree(b, a));
  });
  expect(crossings).toEqual([]);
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
