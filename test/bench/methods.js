import {gridify_dgrid, gridify_hilbert} from "@saehrimnir/hagrid";
import {Delaunay, blur2, forceCollide, forceSimulation, forceX, forceY, range, sort} from "d3";
import Graph from "graphology";
import noverlap from "graphology-layout-noverlap";
import {SQUARE as extent} from "../support/shapes.js";

/** Hilbert's grid has a power of two on a side. One level above the least that holds the rows is its authors' advice. */
const levelFor = ({x}) => Math.ceil(Math.log2(x.length) / 2) + 1;

/** Every method that takes a radius gets that of Hilbert's cells. */
const radiusFor = (points) => 400 / 2 ** levelFor(points);

const pairsOf = ({x, y}) => Array.from(x, (value, i) => [value, y[i]]);
const fromNodes = (nodes, r) => ({x: nodes.map((d) => d.x), y: nodes.map((d) => d.y), r});
const fromCells = (cells, r) =>
  fromNodes(
    cells.map(([i, j]) => ({x: (2 * i + 1) * r, y: (2 * j + 1) * r})),
    r
  );

export const methodsWith = ({layout}) => ({
  auto: ({x, y}, options) => layout(x, y, {extent, ...options}),
  paper: ({x, y}, options) => layout(x, y, {extent, method: "paper", ...options}),
  "auto, fixed r": (points) => layout(points.x, points.y, {extent, r: radiusFor(points), shrink: false}),
  forceCollide(points) {
    const r = radiusFor(points);
    const nodes = pairsOf(points).map(([x, y]) => ({x, y}));
    forceSimulation(nodes)
      .force(
        "x",
        forceX((_, i) => points.x[i])
      )
      .force(
        "y",
        forceY((_, i) => points.y[i])
      )
      .force("collide", forceCollide(r))
      .stop()
      .tick(300);
    return fromNodes(nodes, r);
  },
  noverlap(points) {
    const size = radiusFor(points);
    const graph = new Graph();
    pairsOf(points).forEach(([x, y], i) => graph.addNode(i, {x, y, size}));
    const settings = {margin: 0, gridSize: Math.ceil(Math.sqrt(points.x.length))};
    return fromNodes(Object.values(noverlap(graph, {maxIterations: 500, settings})), size);
  },
  Hilbert: (points) => fromCells(gridify_hilbert(pairsOf(points), {level: levelFor(points)}), radiusFor(points)),
  DGrid(points) {
    // DGrid fills its whole grid, so the emptiest cells get dummy points, which keep the chart's white space.
    const side = 2 ** levelFor(points);
    const pairs = pairsOf(points);
    const counts = new Float64Array(side * side);
    const cell = (value) => Math.min(side - 1, Math.floor((value * side) / 800));
    for (const [x, y] of pairs) ++counts[cell(y) * side + cell(x)];
    const {data: density} = blur2({data: counts.slice(), width: side}, side / 128);
    const empty = sort(
      range(counts.length).filter((k) => !counts[k]),
      (k) => density[k]
    ).slice(0, counts.length - pairs.length);
    const dummies = empty.map((k) => [k % side, Math.floor(k / side)].map((at) => ((at + 0.5) * 800) / side));
    return fromCells(
      gridify_dgrid(pairs.concat(dummies), {rows: side, cols: side}).slice(0, pairs.length),
      radiusFor(points)
    );
  },
  Delaunay({x, y}) {
    const pairs = new Float64Array(2 * x.length);
    for (let i = 0; i < x.length; ++i) {
      pairs[2 * i] = x[i];
      pairs[2 * i + 1] = y[i];
    }
    return new Delaunay(pairs);
  }
});
