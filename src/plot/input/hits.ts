// Which dot is at a point? The tip, a click, `find` and the keyboard all ask here. Points are in the pixels of the SVG.
import {least} from "d3";
import {BOLD_RADIUS} from "../../core/size/lone.js";
import {findDot} from "../../render/finder.js";
import {UNZOOMED, isZoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import {Sights} from "../chart/sight.js";
import type {Hit, Panel} from "../chart/state.js";
import type {FoundDot} from "../state/events.js";
import {handOut} from "../state/handOut.js";

/** A press that moves no more than this many pixels is a click. A point that near to a dot is on it. */
export const CLICK_DISTANCE = 3;

export function describeHit({panel: {member}, row}: Hit): FoundDot {
  return {datum: handOut(member, [row])[0], index: member.indexOf(row)};
}

export function placeOf({panel: {member, origin}, row}: Hit): number[] {
  return [member.columns.x[row] + origin[0], member.columns.y[row] + origin[1]];
}

/** Whether some of a row's dot can be seen, or with an `inset`, so many pixels within the frame. */
export function inView(chart: Chart, {member}: Panel, inset = 0): (row: number) => boolean {
  const [{x, y}, shows] = [member.columns, chart.part(Sights).of(member.mark)];
  return (i) => shows(x[i], y[i], member.reach[i] - inset);
}

/** The dot under a point, or else the nearest one in reach. */
export function findHit(chart: Chart, [x, y]: number[], panels = chart.panels, within?: number): Hit | undefined {
  const hits = (chart.dots ? panels : []).map((panel) => {
    const {member, rows, origin, reach} = panel;
    const circles = {x: member.columns.x, y: member.columns.y, r: member.reach};
    const [px, py, isSeen] = [x - origin[0], y - origin[1], inView(chart, panel)];
    const far = within ?? reach;
    // A small dot is as easy to hit as a bold one.
    const isNear = (i: number): boolean =>
      isSeen(i) &&
      Math.hypot(circles.x[i] - px, circles.y[i] - py) <=
        Math.max(far, Math.max(circles.r[i], BOLD_RADIUS) + CLICK_DISTANCE);
    const {index, gap} = findDot(circles, rows, [px, py], Math.max(far, BOLD_RADIUS + CLICK_DISTANCE), isNear);
    return {panel, row: index, gap: index < 0 ? NaN : gap};
  });
  return least(hits, ({gap}) => gap);
}

/** The next dot in a direction, about `step` pixels on. Under a zoom, a facet's own dots come first, if a pan can show them. */
export function nextHit(chart: Chart, from: Hit, [dx, dy]: number[], step: number): Hit {
  const [px, py] = placeOf(from);
  let [best, lowest] = [from, Infinity];
  for (const panel of chart.panels) {
    const {member, rows, origin, index} = panel;
    const {x, y} = member.columns;
    const isAway = isZoomed(chart.state.zoom) && index.fi !== from.panel.index.fi;
    const [left, top, isSeen] = [px - origin[0], py - origin[1], inView(chart, panel)];
    const [{home}, showsWhole] = [member.ends[0], chart.part(Sights).of(member.mark, UNZOOMED)];
    const isReached = (i: number): boolean => isSeen(i) || (!isAway && showsWhole(home.x[i], home.y[i], 0));
    for (let k = 0; k < rows.length; ++k) {
      const row = rows[k];
      const along = (x[row] - left) * dx + (y[row] - top) * dy;
      const aside = (x[row] - left) * dy - (y[row] - top) * dx;
      const cost = Math.abs(along - step) + 2 * Math.abs(aside) + 1e9 * +isAway;
      if (cost < lowest && along > 1e-6 && isReached(row)) [best, lowest] = [{panel, row}, cost];
    }
  }
  return best;
}
