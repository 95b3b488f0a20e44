// Crowds of specks, which are tiled or evened out before they settle.
import {Delaunay, geoAlbersUsa, max, mean, randomLcg, randomNormal, range, sum} from "d3";
import fc from "fast-check";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {findSites} from "../../src/core/space/sites.js";
import {Tiler} from "../../src/core/separate/tiler.js";
import {countOverlaps} from "../../src/metrics/index.js";
import {dataset} from "../support/data.js";
import {findOverlap, ink, isInside, shifts} from "../support/geometry.js";
import {SQUARE, points} from "../support/shapes.js";

const box = (left, top, width, height) => [
  [left, top],
  [left + width, top + height]
];

function cluster(n, deviation, [cx, cy]) {
  const normal = randomNormal.source(randomLcg(0.3))(0, deviation);
  const [x, y] = [cx, cy].map((centre) => Float64Array.from(range(n), () => centre + normal()));
  return {x, y};
}

test("a tile's dots end apart and inside its box, whatever its shape", () =>
  fc.assert(
    fc.property(
      fc.integer({min: 2, max: 48}),
      fc.double({min: 0.02, max: 50, noNaN: true}),
      fc.constantFrom(0.01, 0.1, 1),
      (n, width, radius) => {
        const {x, y} = points("uniform", n, box(5, 5, 3, 3));
        const r = x.map(() => radius);
        new Tiler(x, y, r, Float64Array.of(6, 7, 6 + width, 8)).tile(0, n, 0, 1);
        expect(findOverlap(x, y, r)).toBeNull();
        const isHeld = (i) => r[i] > 0 && isInside(box(6 + r[i], 7 + r[i], width - 2 * r[i], 1 - 2 * r[i]), x[i], y[i]);
        expect(range(n).filter((i) => !isHeld(i))).toEqual([]);
      }
    )
  ));

test.each([
  ["across a corner of the frame", [0, 0], SQUARE],
  ["with no frame", [0, 0], undefined],
  ["far from the origin", [3e10, -3e10], undefined],
  ["in a frame of no depth", [400, 0], box(0, 0, 800, 0)]
])("a crowd of specks %s has no overlap, and no row crosses a wall", (_, centre, extent) => {
  const home = cluster(40_000, 8, centre);
  const result = layout(home.x, home.y, {extent});
  expect(countOverlaps({...result, r: result.rPack})).toBe(0);
  expect(max(shifts(home, result))).toBeLessThan(15);
  const side = ({x, y}, i) => !extent || isInside(extent, x[i], y[i]);
  expect(range(40_000).filter((i) => side(home, i) !== side(result, i))).toEqual([]);
});

test.each([1000, 3000, 30_000])("the middle of a tight cluster of %i rows is its darkest part", (n) => {
  const home = cluster(n, 7, [400, 400]);
  const {x, y, r} = layout(home.x, home.y, {extent: SQUARE});
  const tone = (from, to) =>
    ink(r.filter((_, i) => Math.hypot(x[i] - 400, y[i] - 400) >= from && Math.hypot(x[i] - 400, y[i] - 400) < to)) /
    (Math.PI * (to * to - from * from));
  expect(tone(0, 7)).toBeGreaterThan(0.68);
  expect(tone(0, 7)).toBeGreaterThan(tone(14, 21));
});

test("rows on one pixel open into a disc, and not a square", () => {
  const home = points("uniform", 100_000, box(400, 400, 1, 1));
  const {x, y} = layout(home.x, home.y, {extent: SQUARE});
  const [cx, cy] = [mean(x), mean(y)];
  const reach = (angle) => max(x, (at, i) => (at - cx) * Math.cos(angle) + (y[i] - cy) * Math.sin(angle));
  expect(reach(Math.PI / 4) / reach(0)).toBeLessThan(1.2);
});

test("every pair of equal rows is found among many, and minus zero is zero", () => {
  const {x, y} = points("uniform", 60_000);
  for (let i = 0; i < 1000; ++i) [x[59_000 + i], y[59_000 + i]] = [x[i], y[i]];
  [x[0], y[0], x[59_000], y[59_000]] = [0, -0, -0, 0];
  const {count, of} = findSites({x, y});
  expect([count.length, sum(count)]).toEqual([59_000, 60_000]);
  expect(of.slice(59_000)).toEqual(of.slice(0, 1000));
});

test("the paper's method packs a slanted line of specks among its dummies with no overlap", () => {
  const {x} = points("uniform", 30_000, box(80, 0, 640, 0));
  const result = layout(
    x,
    x.map((at) => 220 + at / 4),
    {extent: SQUARE, method: "paper"}
  );
  expect(countOverlaps({...result, r: result.rPack})).toBe(0);
});

test("the edge of a crowd sends out no whiskers, and its body has no slits", () => {
  const zips = dataset("zipcodes.csv");
  let [whiskers, bare] = [0, 0];
  for (const width of [330, 360, 440]) {
    const project = geoAlbersUsa()
      .scale(1.3 * width)
      .translate([width / 2, 0.3 * width]);
    const homes = zips.map((d) => project([d.longitude, d.latitude])).filter(Boolean);
    const {x, y, r} = layout(...[0, 1].map((k) => homes.map((home) => home[k])), {
      extent: box(0, 0, width, 0.6 * width)
    });
    const I = range(x.length);
    const [rows, dots] = [
      Delaunay.from(homes),
      Delaunay.from(
        I,
        (i) => x[i],
        (i) => y[i]
      )
    ];
    const gap = (dot, row) => Math.hypot(x[dot] - homes[row][0], y[dot] - homes[row][1]);
    whiskers += sum(I, (i) => {
      if (gap(i, rows.find(x[i], y[i], i)) < 2) return 0;
      const near = I.filter((j) => Math.abs(x[j] - x[i]) < 1.5 && Math.abs(y[j] - y[i]) < 1.5);
      return near.length > 1 && [x, y].some((at) => near.every((j) => Math.abs(at[j] - at[i]) < r[i] / 4));
    });
    bare += sum(I, (i) => {
      const dot = dots.find(...homes[i], i);
      return gap(dot, i) > 2 * r[dot] + 0.15;
    });
  }
  expect(whiskers).toBeLessThan(4);
  expect(bare).toBeLessThan(100);
});
