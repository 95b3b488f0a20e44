// The dots, the text and the lines of a chart's other marks. They are found from the marks' channels, and not from their elements,
// so a server finds the same ones, and the order of the marks has no say.
import {
  type CurveFactory,
  curveLinear,
  extent,
  group,
  interpolateNumberArray,
  line,
  mean,
  pairs,
  quantize,
  sum
} from "d3";
import type {Board} from "../../labels/board.js";
import {coverRotated} from "../../labels/boxes.js";
import {zoomed} from "../../render/zoom.js";
import {isPointerDriven, stateOf} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {findMember} from "../chart/registry.js";
import {type Mark, type Values, marksOf} from "../internals.js";
import {anchorShares, facetOrigin, frameOf, inMarkPixels} from "../read/frame.js";
import {textPixels} from "../read/textReach.js";
import {hasOwnRender} from "../redraw.js";

type Point = number[];

/** What we read of Plot's marks for lines. */
type LineMark = Mark & {curve?: CurveFactory; bend?: number; sweep?: (...ends: number[]) => number};

/** One facet of a mark. `at` gives a row's place by the first of some channels that it has, or else `otherwise`. */
interface FacetRows {
  mark: LineMark;
  values: Values;
  rows: number[];
  at(i: number, names: string[], otherwise?: number): number;
  /** The corners of the frame. */
  frame: Point[];
}

/** A dot's radius, and the row of the mark that draws it. */
export interface MarkedDot {
  r: number;
  mark: Mark;
  values: Values;
  row: number;
}

type AddDot = (x: number, y: number, dot: MarkedDot) => void;

/** A curve is taken as so many straight pieces. */
const PIECES = 8;

const pointOf = ({at}: FacetRows, i: number, end = ""): Point =>
  ["x", "y"].map((name) => at(i, [name + end, `${name}1`]));

const LINES: Record<string, (rows: FacetRows) => Point[][]> = {
  rule: ({rows, at, frame}) =>
    rows.map((i) => frame.map(([x, y], end) => [at(i, ["x", `x${end + 1}`], x), at(i, ["y", `y${end + 1}`], y)])),
  link: (each) => each.rows.flatMap((i) => curved(each.mark, [pointOf(each, i, "1"), pointOf(each, i, "2")])),
  arrow: (each) => each.rows.map((i) => bent(each.mark, pointOf(each, i, "1"), pointOf(each, i, "2"))),
  line: (each) => seriesOf(each).flatMap((points) => curved(each.mark, points)),
  "linear-regression": (each) => seriesOf(each).map((points) => fitted(points.filter(isPlaced)))
};

export function addObstacles(chart: Chart, facet: number, board: Board, addDot: AddDot): void {
  const {context, plotOptions} = chart.env;
  const frame = inMarkPixels(chart.env, frameOf(chart.env.dimensions));
  for (const box of chart.state.covered?.values() ?? []) {
    const origin = facetOrigin(chart.env, chart.facets[facet]);
    const [[left, top], [right, bottom]] = box.map(([x, y]) => [x - origin[0], y - origin[1]]);
    board.text.fill({left, top, right, bottom});
  }

  for (const mark of marksOf(plotOptions) as LineMark[]) {
    const name = mark.ariaLabel ?? "";
    if (name !== "text" && name !== "dot" && !Object.hasOwn(LINES, name)) continue;
    const [, member] = findMember(context.ownerSVGElement, mark) ?? [];
    // A render of its own, such as the pointer's, may draw anything. Unfolded dots and text are known already.
    if (member ? !(name in LINES) || isPointerDriven(mark, chart.env) : name !== "dot" && hasOwnRender(mark)) continue;
    const {facets, values} = stateOf(context, mark) ?? {};
    if (!facets || !values || (mark.facet === "super" && chart.facets.length > 1)) continue;
    const zoom = chart.dotZoom;
    const at: FacetRows["at"] = (i, names, otherwise = NaN) => {
      const name = names.find((each) => values[each]);
      const axis = names[0][0] as "x" | "y";
      const place = name && (member?.columns[name]?.[i] ?? zoomed(zoom, axis, values[name]![i] as number));
      return (name ? (place as number) : otherwise) + mark[`d${axis}`];
    };
    const each = {mark, values, rows: Array.from(facets[facets.length > 1 ? facet : 0] ?? []), at, frame};
    if (name === "text") addText(each, plotOptions.style, board);
    else if (name === "dot") addDots(each, addDot);
    else if (!member?.ends[0].degrees)
      for (const points of LINES[name](each)) for (const [from, to] of pairs(points)) board.addLine(from, to);
  }
}

function addDots({mark, values, rows, at}: FacetRows, addDot: AddDot): void {
  const rim = (mark.stroke ?? values.stroke) ? (mark.strokeWidth ?? 1) / 2 : 0;
  for (const i of rows) {
    const [x, y, r] = [at(i, ["x"]), at(i, ["y"]), (values.r?.[i] as number) ?? mark.r];
    if (r > 0 && isFinite(x + y)) addDot(x, y, {r: r + rim, mark, values, row: i});
  }
}

function addText({mark, values, rows, at, frame}: FacetRows, style: unknown, board: Board): void {
  const shares = anchorShares(mark.frameAnchor);
  const across = {start: 0, end: 1}[mark.textAnchor as string] ?? 0.5;
  const down = {top: 0, bottom: 1}[mark.lineAnchor as string] ?? 0.5;
  for (const i of rows) {
    const [x, y] = ["x", "y"].map((name, k) => at(i, [name], frame[0][k] + shares[k] * (frame[1][k] - frame[0][k])));
    const {width, height, angle} = textPixels(mark, values, i, style);
    const [left, top] = [x - across * width, y - down * height];
    if (width > 0 && isFinite(x + y))
      for (const part of coverRotated({left, top, right: left + width, bottom: top + height}, {x, y}, angle))
        board.text.fill(part);
  }
}

const isPlaced = ([x, y]: Point): boolean => isFinite(x + y);

function seriesOf(each: FacetRows): Point[][] {
  const series = group(each.rows, (i) => each.values.z?.[i]).values();
  return Array.from(series, (rows) => rows.map((i) => pointOf(each, i)));
}

/** The stretches that a mark's curve draws through some points. One with no place leaves a gap. */
function curved({curve}: LineMark, points: Point[]): Point[][] {
  const stretches: Point[][] = [];
  const lineTo = (x: number, y: number): void => void stretches.at(-1)!.push([x, y]);
  const pen = {
    moveTo: (x: number, y: number) => stretches.push([[x, y]]),
    lineTo,
    closePath: () => stretches.at(-1)!.push(stretches.at(-1)![0]),
    bezierCurveTo: (...c: number[]) =>
      stretches.at(-1)!.push(...bezier([stretches.at(-1)!.at(-1)!, c.slice(0, 2), c.slice(2, 4), c.slice(4)]))
  };
  line()
    .defined(isPlaced)
    .curve(curve ?? curveLinear)
    .context(pen as never)(points as [number, number][]);
  return stretches;
}

function bezier(controls: Point[]): Point[] {
  const between = (points: Point[], t: number): Point[] => pairs(points, (a, b) => interpolateNumberArray(a, b)(t));
  return quantize((t) => controls.slice(1).reduce((points) => between(points, t), controls)[0], PIECES + 1);
}

/** An arrow's arc leaves its chord by `bend` degrees. */
function bent({bend = 0, sweep}: LineMark, [x1, y1]: Point, [x2, y2]: Point): Point[] {
  const rise = Math.tan((bend * (sweep?.(x1, y1, x2, y2) ?? 1) * Math.PI) / 360);
  return bezier([
    [x1, y1],
    [(x1 + x2) / 2 + rise * (y2 - y1), (y1 + y2) / 2 - rise * (x2 - x1)],
    [x2, y2]
  ]);
}

/** The line of least squares, over the points' own span. */
function fitted(points: Point[]): Point[] {
  const [x, y] = [0, 1].map((k) => mean(points, (point) => point[k])!);
  const slope = sum(points, ([px, py]) => (px - x) * (py - y)) / sum(points, ([px]) => (px - x) ** 2);
  return extent(points, ([px]) => px).map((px) => [px!, y + slope * (px! - x)]);
}
