// What stands around the labels of one facet, in the pixels that their mark draws in.
import {PairTable} from "../../core/space/table.js";
import {Board} from "../../labels/board.js";
import type {Box} from "../../labels/boxes.js";
import {stateOf} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {findMember} from "../chart/registry.js";
import {SPECK_RADIUS} from "../../render/specks.js";
import {type Mark, marksOf} from "../internals.js";
import {frameOf, halfBand} from "../read/frame.js";

/** Labels may pass the frame by this many pixels, which is short of the axes' text. */
const OVERHANG = 4;

/** An axis's title takes this many pixels at the chart's edge. */
const TITLE = 14;

export interface Surroundings {
  board: Board;
  /** The radius of the largest dot that is centred on a point, specks aside; or 0. */
  radiusAt(x: number, y: number): number;
}

/** Where labels may stand. */
export function boundsOf({frame: {scales, dimensions, plotOptions}}: Chart): Box {
  const [start, end] = frameOf(dimensions);
  const [[left, right], [top, bottom]] = (["x", "y"] as const).map((name, k) => {
    const other = k ? "x" : "y";
    const hasTitle = (axis: "x" | "y"): boolean =>
      !!scales[axis] && (plotOptions[axis]?.axis ?? plotOptions.axis) !== null;
    const edges = k
      ? [hasTitle(name) ? TITLE : 0, dimensions.height - (hasTitle(other) ? TITLE : 0)]
      : [0, dimensions.width];
    const overhang = scales[`f${name}`] ? 0 : OVERHANG;
    // Plot moves its marks by half a pixel.
    const ends = [Math.max(start[k] - overhang, edges[0]), Math.min(end[k] + overhang, edges[1] - 0.5)];
    return ends.map((at) => at - halfBand(scales, name));
  });
  return {left, top, right, bottom};
}

/** The dots of every unfolded mark, and of plain dot marks. */
export function survey(chart: Chart, facet: number): Surroundings {
  const {context, plotOptions} = chart.frame;
  const board = new Board(boundsOf(chart));
  const places = new PairTable();
  const radii: number[] = [];
  const add = (x: number, y: number, r: number, isSpeck: boolean): void => {
    board.addDot(x, y, r);
    if (isSpeck) return;
    const place = places.add(x, y);
    radii[place] = Math.max(radii[place] ?? 0, r);
  };

  for (const member of chart.members.filter(({takesRoom}) => takesRoom)) {
    const {columns, reach, mark} = member;
    const rows = member.rowsIn(facet) ?? [];
    for (let k = 0; k < rows.length; ++k) {
      const i = rows[k];
      add(columns.x[i] + mark.dx, columns.y[i] + mark.dy, reach[i], reach[i] < SPECK_RADIUS);
    }
  }

  const {k, x: dx, y: dy} = chart.dotZoom;
  for (const mark of marksOf(plotOptions) as Mark[]) {
    if (mark.ariaLabel !== "dot" || findMember(context.ownerSVGElement, mark)) continue;
    const {facets, values} = stateOf(context, mark) ?? {};
    if (!facets || !values) continue;
    const {x, y, r} = values as Record<string, ArrayLike<number> | undefined>;
    const rim = (mark.stroke ?? values.stroke) ? (mark.strokeWidth ?? 1) / 2 : 0;
    for (const i of (x && y && facets[facets.length > 1 ? facet : 0]) ?? []) {
      const radius = r?.[i] ?? mark.r!;
      if (radius > 0 && isFinite(x![i] + y![i]))
        add(k * x![i] + dx + mark.dx, k * y![i] + dy + mark.dy, radius + rim, false);
    }
  }
  board.seal();
  return {board, radiusAt: (x, y) => radii[places.find(x, y)] ?? 0};
}
