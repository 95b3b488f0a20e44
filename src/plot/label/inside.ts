// A name that stands within its bubble.
import {interpolateRgb, lab} from "d3";
import {GROUND} from "../../render/svg.js";
import {isPaintServer} from "../draw/paint.js";
import {type PlotEnv, type Mark, marksOf} from "../internals.js";
import {shapeOf} from "../read/symbolReach.js";
import type {MarkedDot} from "./obstacles.js";

/** Whether a label could be read on a dot: that is a circle of one colour, and is drawn beneath it. */
export function canHold({mark, values}: MarkedDot, label: Mark, {plotOptions}: PlotEnv): boolean {
  const marks = marksOf(plotOptions);
  const isCircle = mark.ariaLabel === "dot" && !values.symbol && shapeOf(mark.symbol!) === "circle";
  return isCircle && !isPaintServer(mark.fill ?? "") && marks.indexOf(mark) < marks.indexOf(label);
}

/** Black or white, whichever shows on a dot: as a colour for a white page, and as one that follows the page. */
export function inkOn({mark, values, row}: MarkedDot): [plain: string, styled: string] | undefined {
  const own = <T>(name: "fill" | "fillOpacity" | "opacity", usual: T): T =>
    (values[name]?.[row] ?? mark[name] ?? usual) as T;
  const [fill, opacity] = [own("fill", "currentColor"), own("fillOpacity", 1) * own("opacity", 1)];
  if (fill === "none") return;
  const onWhite = lab(interpolateRgb("white", isNaN(lab(fill).l) ? "black" : fill)(opacity));
  const onPage = `color-mix(in srgb,${fill} ${100 * opacity}%,${GROUND})`;
  return [onWhite.l < 56 ? "white" : "black", `oklch(from ${onPage} clamp(0,(0.63 - l)*999,1) 0 0/1)`];
}
