// What stands around the labels of one facet, in the pixels that their mark draws in.
import {PairTable} from "../../core/space/table.js";
import {Board} from "../../labels/board.js";
import type {Box} from "../../labels/boxes.js";
import type {Chart} from "../chart/chart.js";
import {offsetOf} from "../chart/numbering.js";
import {SPECK_RADIUS} from "../../render/specks.js";
import {type PlotEnv, marksOf} from "../internals.js";
import {clipOf} from "../read/clip.js";
import {frameOf, halfBand} from "../read/frame.js";
import {type MarkedDot, addObstacles} from "./obstacles.js";

/** Labels may stand in a margin that is empty. Beside an axis they may pass the frame by this many pixels, which is short of its text. */
const OVERHANG = 4;

/** An axis's title takes this many pixels at the chart's edge. */
const TITLE = 14;

export interface Surroundings {
  board: Board;
  /** The largest dot that is centred on a point, specks aside. */
  dotAt(x: number, y: number): MarkedDot | undefined;
}

const SIDES = {x: ["left", "right"], y: ["top", "bottom"]};

/** Whether an axis is drawn on a side of the frame, by the chart's options or by a mark. */
function hasAxisAt({scales, plotOptions}: PlotEnv, name: "x" | "y", side: string): boolean {
  const {axis = plotOptions.axis === undefined || plotOptions.axis} = plotOptions[name] ?? {};
  const usual = name === "x" ? "bottom" : "left";
  if (scales[name] && (axis === "both" || (axis === true ? usual : axis) === side)) return true;
  return marksOf(plotOptions).some((mark) => mark.ariaLabel?.includes("-axis") && mark.frameAnchor === side);
}

/** Where labels may stand. */
export function boundsOf({env, plan, members}: Chart): Box {
  const {scales, dimensions, plotOptions, context} = env;
  const isClipped = members.some(({kind, mark}) => kind === "note" && clipOf(mark, env));
  const [start, end] = frameOf(dimensions);
  const [[left, right], [top, bottom]] = (["x", "y"] as const).map((name, k) => {
    const other = k ? "x" : "y";
    const hasTitle = (axis: "x" | "y"): boolean =>
      !!scales[axis] && (plotOptions[axis]?.axis ?? plotOptions.axis) !== null;
    const titles = [k && hasTitle(name) ? TITLE : 0, k && hasTitle(other) ? TITLE : 0];
    const margins = [start[k], (k ? dimensions.height : dimensions.width) - end[k]];
    // On some screens Plot moves its marks and its least margins by half a pixel, which must change nothing here.
    const [before, after] = margins.map((margin, side) => {
      const most = isClipped || scales[`f${name}`] ? 0 : hasAxisAt(env, other, SIDES[name][side]) ? OVERHANG : Infinity;
      return Math.min(most, Math.max(0, Math.floor(margin - 0.5)) - titles[side]);
    });
    const ends = [start[k] - before, end[k] + after];
    // For the same reason, on an axis with no scale they are whole pixels from where the rows stand.
    const origin = (scales[name] ?? context.projection) ? undefined : plan!.home[name][0];
    return ends.map((at) => (origin === undefined ? at - halfBand(scales, name) : origin + Math.trunc(at - origin)));
  });
  return {left, top, right, bottom};
}

/** The dots of every unfolded mark where they will rest, those of plain dot marks, and the other obstacles. */
export function survey(chart: Chart, facet: number): Surroundings {
  const board = new Board(boundsOf(chart));
  const places = new PairTable();
  const largest: MarkedDot[] = [];
  const add = (x: number, y: number, dot: MarkedDot): void => {
    board.addDot(x, y, dot.r);
    const place = places.add(x, y);
    if (!(largest[place]?.r > dot.r)) largest[place] = dot;
  };

  const [{rest}, plan] = [chart.picture!, chart.plan!];
  const [owners, shift] = [plan.ownerOf, plan.owners.map((_, owner) => offsetOf(plan.owners, owner).map((by) => -by))];
  for (const member of chart.members.filter(({takesRoom}) => takesRoom)) {
    const {columns, reach, mark} = member;
    const rows = member.rowsIn(facet) ?? [];
    const [dots] = member.dots;
    for (let k = 0; k < rows.length; ++k) {
      const i = rows[k];
      const dot = dots[i];
      const r = chart.state.glide && dot >= 0 ? rest.r[dot] : reach[i];
      const x = dot < 0 ? columns.x[i] : rest.x[dot] + shift[owners[dot]][0];
      const y = dot < 0 ? columns.y[i] : rest.y[dot] + shift[owners[dot]][1];
      if (r < SPECK_RADIUS) board.addDot(x + mark.dx, y + mark.dy, r);
      else add(x + mark.dx, y + mark.dy, {r, mark, values: member.values, row: i});
    }
  }

  addObstacles(chart, facet, board, add);
  board.seal();
  return {board, dotAt: (x, y) => largest[places.find(x, y)]};
}
