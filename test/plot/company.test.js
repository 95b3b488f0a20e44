import * as Plot from "@observablehq/plot";
import {extent, max, min, randomLcg, range, shuffler, sort} from "d3";
import fc from "fast-check";
import {describe, expect, test} from "vitest";
import {radiusInput, radiusLegend, unfold, unfoldDot} from "../../src/index.js";
import {XY, axesOf, cloud, document, expectApart, glyphs, labelled, places, plot} from "../support/charts.js";
import {takeWarnings} from "../support/geometry.js";

const rounded = (n, seed) =>
  cloud(n, seed).map((d, id) => ({...d, id, x: Math.round(4 * d.x), y: Math.round(4 * d.y)}));
const data = rounded(400);
const xy = {x: "x", y: "y"};
const draw = (marks, options) => plot(marks, {axis: null, height: 400, ...options});
const numbers = (path) =>
  path
    .getAttribute("d")
    .match(/-?[\d.]+(e-?\d+)?/g)
    .map(Number);
const vertices = (path) => range(numbers(path).length / 2).map((k) => numbers(path).slice(2 * k, 2 * k + 2));
const centres = (chart) =>
  Array.from(chart.querySelectorAll("circle"), (c) => ["cx", "cy"].map((name) => +c.getAttribute(name)));
const distance = ([x, y], [u, v]) => Math.hypot(x - u, y - v);

test("random marks in random order never overlap, and their order changes no dot", () => {
  const style = fc.constantFrom(
    {fill: "red"},
    {stroke: "group"},
    {fill: "group", r: 2},
    {fill: "blue", r: 7},
    {fill: "gray", r: "weight"},
    {fill: "teal", dx: 5}
  );
  const mark = fc.record({
    n: fc.integer({min: 1, max: 120}),
    style,
    isDot: fc.boolean(),
    line: fc.boolean(),
    faceted: fc.boolean()
  });
  fc.assert(
    fc.property(fc.array(mark, {minLength: 2, maxLength: 4}), fc.nat(), fc.boolean(), (recipes, seed, facets) => {
      const marks = () =>
        recipes.flatMap(({n, style, isDot, line, faceted}, k) => {
          const rows = rounded(n, k / 7).map((d) => ({...d, k}));
          const position = {...xy, fx: facets && faceted ? "group" : undefined};
          const options = labelled({...position, ...style, className: `mark${k}`});
          return [
            isDot ? Plot.dot(rows, unfold(options)) : unfoldDot(rows, options),
            line ? Plot.line(rows, unfold(position)) : null
          ];
        });
      const scales = {color: {domain: ["a", "b", "c"]}, r: {domain: [0, 9], range: [0, 6]}};
      const [first, second] = [marks(), shuffler(randomLcg(seed))(marks())].map((list) => draw(list, scales));
      expectApart(
        glyphs(first).filter(({node}) => node.closest("[class^=mark]")),
        1e-6
      );
      recipes.forEach(({n}, k) => {
        const [a, b] = [first, second].map((chart) => places(glyphs(chart, `.mark${k} circle`)));
        expect(a.length).toBeGreaterThanOrEqual(n);
        expect(b).toEqual(a);
      });
    }),
    {numRuns: fc.readConfigureGlobal().numRuns / 2}
  );
});

describe("sizes", () => {
  test("a mean keeps its size and its place among its swarm", () => {
    const rows = cloud(900);
    const options = {x: "group", y: "y", fill: "gray"};
    const mean = (wrap) => Plot.dot(rows, wrap(Plot.groupX({y: "mean"}, {...options, r: 8, className: "mean"})));
    const chart = draw([Plot.dot(rows, unfold(options)), mean(unfold)]);
    const plain = draw([Plot.dot(rows, options), mean((o) => o)]);
    expect(places(glyphs(chart, ".mean circle"))).toEqual(places(glyphs(plain, ".mean circle")));
    expectApart(glyphs(chart));
  });

  test("a large dot keeps its size in a crowd of specks", () => {
    const chart = draw([Plot.dot(cloud(8000), unfold(XY)), Plot.dot([{x: 0, y: 0}], unfold({...XY, r: 12}))], {
      width: 300,
      height: 200
    });
    expect(glyphs(chart).at(-1).r).toBe(12);
    expectApart(glyphs(chart));
  });

  test("a minimum and a maximum of the same rows are apart, even where they are equal", () => {
    const rows = range(20).map((y) => ({y, low: y % 3, high: 2}));
    expectApart(glyphs(draw(["low", "high"].map((x) => Plot.dot(rows, unfold({x, y: "y"}))))));
  });

  test("one legend resizes every mark", () => {
    const chart = draw(
      [1, 2].map((seed) => Plot.dot(cloud(3000, seed / 3), unfold({...XY, className: `mark${seed}`})))
    );
    radiusInput(chart, {document}).value = {hd: 1, ld: {density: 0, r: 0}};
    for (const name of [".mark1", ".mark2"]) expect(max(glyphs(chart, `${name} circle`), (d) => d.r)).toBeLessThan(1.6);
  });

  test("the key shows values at the size they are drawn, and gives the factor", () => {
    const rows = cloud(1500).map((d) => ({...d, size: 10 * d.weight}));
    const dots = Plot.dot(rows, unfold(labelled({...XY, r: "size", className: "dots"})));
    const legend = radiusLegend(dots);
    const chart = draw([dots, legend], {r: {range: [0, 12]}});
    const key = chart.querySelector("[aria-label='dot size key']");
    const drawn = glyphs(chart, ".dots circle").find(({row}) => rows[row].size === 90).r;
    expect(legend.factor).toBeLessThan(0.6);
    expect(legend.factor).toBeCloseTo(drawn / 12, 12);
    expect(Array.from(key.querySelectorAll("text"), (text) => text.textContent).slice(1)).toEqual([
      "size",
      "10",
      "40",
      "90"
    ]);
    expect(+key.querySelectorAll("circle")[2].getAttribute("r")).toBeCloseTo(drawn, 12);
  });
});

describe("highlights", () => {
  test("rows picked out of the same array sit on their dots", () => {
    const chart = draw([Plot.dot(data.slice(30, 40), unfold({...XY, r: 2})), Plot.dot(data, unfold(XY))]);
    expect(centres(chart).slice(0, 10)).toEqual(centres(chart).slice(40, 50));
  });

  test("only those that collide give way", () => {
    const rows = [
      [0, 0],
      [0, 0],
      [5, 5],
      [9, 9]
    ];
    const picked = Plot.dot(rows, unfold({r: 10, fill: "red", filter: (_, i) => i < 3, className: "picked"}));
    const drawn = glyphs(draw([picked, Plot.dot(rows, unfold())]), ".picked circle");
    expect(Math.max(drawn[0].r, drawn[1].r)).toBeLessThan(10);
    expect(drawn[2].r).toBe(10);
    expectApart(drawn);
  });

  test("a pointer takes no room, inside or outside the transform", () => {
    const alone = centres(draw(Plot.dot(data, unfold(XY))));
    for (const options of [Plot.pointer(unfold({...XY, r: 12})), unfold(Plot.pointer({...XY, r: 12}))])
      expect(centres(draw([Plot.dot(data, options), Plot.dot(data, unfold(XY))]))).toEqual(alone);
  });
});

describe("marks that pass through dots", () => {
  const dots = () => Plot.dot(data, unfold(XY));
  const alone = centres(draw(dots()));
  const missOf = (points, to = alone) => max(points, (point) => min(to, (centre) => distance(point, centre)));

  test.each(["line", "hull", "delaunayMesh", "vector", "voronoi"])("%s takes no room", (name) =>
    expect(centres(draw([Plot[name](data, unfold(xy)), dots()]))).toEqual(alone)
  );

  test("a line meets the dot of each of its rows, among equal rows", () => {
    const line = vertices(draw([Plot.line(data, unfold(xy)), dots()]).querySelector("path"));
    expect(max(line, (vertex, i) => distance(vertex, alone[i]))).toBeLessThan(0.01);
  });

  test("a hull has dots for corners, and each row has a Voronoi cell", () => {
    expect(missOf(vertices(draw([Plot.hull(data, unfold(xy)), dots()]).querySelector("path")))).toBeLessThan(0.01);
    expect(draw([Plot.voronoi(data, unfold(xy)), dots()]).querySelectorAll("path[d]").length).toBe(data.length);
  });

  test("an edge ends on the node that it refers to, where nodes coincide", () => {
    const edges = range(50).map((k) => ({from: data[k], to: data[399 - k]}));
    const ends = {x1: (d) => d.from.x, y1: (d) => d.from.y, x2: (d) => d.to.x, y2: (d) => d.to.y};
    const paths = draw([Plot.link(edges, unfold(ends)), dots()]).querySelectorAll("path");
    const isOnItsNodes = (path, k) => vertices(path).every((end) => missOf([end], [alone[k], alone[399 - k]]) < 0.01);
    expect([...paths].filter(isOnItsNodes).length).toBe(50);
  });

  test("under a projection a line keeps its great circle, and ends on its dots", () => {
    const stops = [
      [-100, 40],
      [100, 50],
      [-100, 40],
      [100, 50]
    ];
    const chart = plot([Plot.line(stops, unfold()), Plot.dot(stops, unfold({r: 6}))], {projection: "equal-earth"});
    const line = vertices(chart.querySelector("path"));
    expect(line.length).toBeGreaterThan(10);
    expect(missOf(centres(chart), line)).toBeLessThan(0.01);
  });
});

describe("other marks", () => {
  test("the outliers of a box plot unfold, and its boxes stay", () => {
    const rows = [...range(40).map((x) => ({x, group: "a"})), ...range(6).map(() => ({x: 200, group: "a"}))];
    const [plain, unfolded] = [(o) => o, unfold].map((wrap) => draw(Plot.boxX(rows, wrap({x: "x", y: "group"}))));
    expect(unfolded.querySelector("rect").outerHTML).toBe(plain.querySelector("rect").outerHTML);
    expect(glyphs(unfolded).length).toBe(6);
    expectApart(glyphs(unfolded));
  });

  test("the points of a geo mark unfold", () => {
    const points = range(5).map(() => ({type: "Feature", geometry: {type: "Point", coordinates: [10, 20]}}));
    const paths = plot(Plot.geo(points, unfold({fill: "red"})), {projection: "equal-earth"}).querySelectorAll("path");
    const circles = Array.from(paths, numbers).map(([x, y, , outer]) => ({x, y, outer}));
    expect(extent(circles, (d) => d.outer)).toEqual([3, 3]);
    expectApart(circles, 1e-3);
  });

  test.each([
    ["auto", () => Plot.auto(data, unfold(xy)), "Plot.dot"],
    ["area", () => Plot.areaY(data, unfold(xy)), "Leave it plain"],
    ["bar", () => Plot.barY(data, unfold(xy)), "Leave it plain"],
    ["density", () => Plot.density(data, unfold(xy)), "Leave it plain"],
    [
      "geo",
      () =>
        Plot.geo(
          [
            {
              type: "LineString",
              coordinates: [
                [0, 0],
                [1, 1]
              ]
            }
          ],
          unfold()
        ),
      "Plot.centroid"
    ]
  ])("%s is drawn plain, and says that it can't be unfolded, and what to do", (name, mark, advice) => {
    expect(draw(mark()).querySelector("path,rect,circle")).not.toBeNull();
    expect(takeWarnings()).toEqual([expect.stringMatching(`the ${name} mark can't be unfolded.*${advice}`)]);
  });

  test("options that replace the transform, or wrap it in another, still unfold", () => {
    const transform = (rows, facets) => ({data: rows, facets});
    expectApart(glyphs(draw(Plot.dot(data, {...unfold(XY), transform}))));
    expectApart(glyphs(draw(Plot.dot(data, {...unfold(XY), render: undefined}))));
    expect(centres(draw(unfoldDot(data, unfold(XY))))).toEqual(centres(draw(unfoldDot(data, XY))));
    expectApart(glyphs(draw(Plot.dot(data, Plot.groupX({y: "min"}, unfold({...XY, r: 15}))))));
  });
});

describe("unfoldDot accepts what Plot.dot does", () => {
  test.each(["plus", "times", "asterisk"])("the symbol %s is stroked", (symbol) => {
    const path = draw(unfoldDot(data.slice(0, 9), {...xy, symbol})).querySelector("path");
    expect(path.closest("[stroke]").getAttribute("stroke")).toBe("currentColor");
  });

  test("what a raster can't show chooses SVG, with a warning if a raster was asked for", () => {
    unfoldDot(data, {...xy, renderer: "canvas", ariaLabel: "id"});
    expect(takeWarnings()).toEqual([expect.stringMatching(/can't show this ariaLabel/)]);
  });

  test("numbers may be text", () =>
    expect(centres(draw(unfoldDot(data, {...xy, padding: "2"})))).toEqual(
      centres(draw(unfoldDot(data, {...xy, padding: 2})))
    ));
});

describe("series", () => {
  const pile = range(300).map((i) => ({x: 1, y: 1, group: "cab"[i % 3]}));
  const clockwise = (options, plotOptions) => {
    const dots = glyphs(draw(Plot.dot(pile, unfold(labelled({...xy, ...options}))), plotOptions));
    const [home] = glyphs(draw(Plot.dot(pile, xy)));
    const order = sort(dots, (d) => -Math.atan2(d.x - home.x, d.y - home.y)).map(({row}) => pile[row].group);
    return order.filter((group, k) => group !== order[k - 1]).join("");
  };

  test("a pile is a pie, in the order of the legend", () => {
    expect(clockwise({fill: "group"})).toBe("abc");
    expect(clockwise({stroke: "group"}, {color: {domain: ["b", "c", "a"]}})).toBe("bca");
    expect(clockwise({z: "group"})).toBe("abc");
  });

  test("z: null turns that off", () => expect(clockwise({fill: "group", z: null}).length).toBeGreaterThan(100));

  test("a tip does not show z", () => {
    const chart = draw(Plot.tip([{a: 7, b: 9, c: 1}], unfold({x: "a", y: "b", z: "c"})));
    expect(chart.querySelector("[aria-label=tip]").textContent.replace(/[\s\u200b]/g, "")).toBe("a7b9");
  });
});

describe("rows that other marks show in another way", () => {
  const named = ["A", "B", "C", "D"].map((name, k) => ({x: +(k > 0), y: +(k > 0), name}));
  const at = (list) => list.map(({x, y}) => [x, y]);

  test("labels of copied rows each find their own dot", () => {
    const chart = draw([
      Plot.dot(named, unfold(xy)),
      Plot.text(structuredClone(named.slice(1)).reverse(), unfold({...xy, text: "name"}))
    ]);
    expect(at(glyphs(chart, "text"))).toEqual(at(glyphs(chart)).slice(1).reverse());
  });

  test("labels with no dot unfold, though one of them is at a dot", () => {
    const chart = draw([Plot.dot([{x: 0, y: 0}], unfold(xy)), Plot.text(named, unfold({...xy, text: "name"}))]);
    expectApart(glyphs(chart, "text").map((label) => ({...label, outer: 5})));
  });

  test("a link between coincident nodes joins their dots", () => {
    const ends = {x1: (d) => d.from.x, y1: (d) => d.from.y, x2: (d) => d.to.x, y2: (d) => d.to.y};
    const chart = draw([Plot.dot(named, unfold(xy)), Plot.link([{from: named[3], to: named[1]}], unfold(ends))]);
    vertices(chart.querySelector("path")).forEach((end, k) =>
      expect(distance(end, centres(chart)[k ? 1 : 3])).toBeLessThan(0.01)
    );
  });

  test("a smaller layer on every dot shrinks with it, and its options count", () => {
    const layers = [8, 4].map((r) => Plot.dot(data, unfold({...XY, r, maxShift: r === 4 ? 5 : null})));
    const chart = draw(layers);
    const [dots, homes] = [glyphs(chart), glyphs(draw(Plot.dot(data, XY), axesOf(chart)))];
    expect(extent(range(400), (i) => dots[400 + i].r / dots[i].r).map((ratio) => ratio.toFixed(9))).toEqual([
      "0.500000000",
      "0.500000000"
    ]);
    expect(max(homes, (home, i) => Math.hypot(home.x - dots[i].x, home.y - dots[i].y))).toBeLessThanOrEqual(5);
  });

  test("equal aggregates of different rows of one array are apart", () => {
    const rows = range(8).map((i) => ({x: i % 2, half: i >> 2, y: 1}));
    expectApart(
      glyphs(
        draw(
          [0, 1].map((half) =>
            Plot.dot(rows, unfold(Plot.groupX({y: "mean"}, {...xy, filter: (d) => d.half === half})))
          )
        )
      )
    );
  });

  test("beside facets, a mark that is in all of them knows its rows by their places in its data", () => {
    const seen = [];
    const render = (index, scales, values, ...rest) => {
      const node = rest.pop()(index, scales, values, ...rest);
      const circles = [...node.querySelectorAll("circle")];
      seen.push([
        [...index],
        circles.map((c) => c.__data__),
        circles.every((c) => +c.getAttribute("cx") === values.x[c.__data__])
      ]);
      return node;
    };
    expectApart(glyphs(draw([Plot.dot(data, unfold({...XY, fx: "group"})), Plot.dot(named, unfold({...XY, render}))])));
    expect(seen).toEqual(new Array(3).fill([range(4), range(4), true]));
  });

  test("a stroked dot with no radius paints nothing", () =>
    expect(glyphs(draw(Plot.dot(named, unfold({...xy, r: 0})))).map(({r}) => r)).toEqual([0, 0, 0, 0]));
});
