// What a chart shows now, as its legend must know it.
import {pointer, range} from "d3";
import {type Circles, goldenShare} from "../../core/space/columns.js";
import type {DotPaint, Move, Scene} from "../../legend/sources.js";
import {countAround} from "../../legend/squares.js";
import {growthOf, isZoomed} from "../../render/zoom.js";
import {paintOf} from "../draw/paint.js";
import type {Values} from "../internals.js";
import {frameOf, inFacetPixels} from "../read/frame.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {columnOf} from "../chart/picture.js";
import {measureMoves} from "./moves.js";
import {sizeKeyOf} from "./sizeKey.js";

/** So many rows give the key its mix of colours. */
const COLOR_SAMPLES = 61;

export function hasSizeKey({env}: Chart, {channels}: Member): boolean {
  return !!(channels.r && env.scales.r);
}

export function watchScene(chart: Chart, member: Member, listener: (scene: Scene) => void): void {
  const paints = samplePaints(chart, member);
  const sizeKey = hasSizeKey(chart, member) ? sizeKeyOf(chart, member) : undefined;
  let measured: {places: Float64Array; moves: Move[]} | undefined;
  const tell = (): void => {
    const {rest} = chart.picture!;
    if (measured?.places !== rest.x) measured = {places: rest.x, moves: measureMoves(chart, member, rest)};
    const within = isZoomed(chart.state.zoom) ? chart.viewport : undefined;
    const zoomed = within && zoomedOf(chart);
    listener({groups: facetsOf(chart), within, paints, zoomed, moves: measured.moves, sizeKey: sizeKey?.()});
  };
  chart.addPainter("legend", () => void (chart.isAtRest && tell()));
  tell();
}

export function watchPointer(chart: Chart, listener: (rows?: number) => void): void {
  const {dimensions, context} = chart.env;
  const svg = context.ownerSVGElement;
  const [[left, top], [right, bottom]] = frameOf(dimensions);
  const follow = (event: PointerEvent): void => {
    for (const [facet, dots] of facetsOf(chart).entries()) {
      const [x, y] = inFacetPixels(chart.env, chart.facets[facet], pointer(event, svg));
      if (chart.isAtRest && x >= left && x <= right && y >= top && y <= bottom)
        return listener(countAround(dots, x, y));
    }
    listener();
  };
  svg.addEventListener("pointermove", follow);
  svg.addEventListener("pointerdown", follow, true);
  // A finger leaves as it lifts, and its reader wants to see the count then.
  svg.addEventListener("pointerleave", ({pointerType}) => pointerType === "touch" || listener());
}

/** The key is to the chart's own tones, so it leaves out what a selection does to them. */
function facetsOf({plan, picture}: Chart): Circles[] {
  const {rest} = picture!;
  return plan!.starts.slice(1).map((to, facet) => {
    const [x, y, r] = [rest.x, rest.y, rest.r].map((column) => column.subarray(plan!.starts[facet], to));
    return {x, y, r};
  });
}

function zoomedOf({state: {zoom, closeUp}, layouts, zooms}: Chart): Scene["zoomed"] {
  const model = (closeUp?.layouts ?? layouts!)[0].model;
  if (!model) return;
  if (closeUp && zooms !== "magnify") {
    const densities = (): Float64Array => {
      const column = columnOf(closeUp.layouts, "density");
      return Float64Array.from(closeUp.slots, (slot) => column[slot]);
    };
    return {model, densities};
  }
  const k = growthOf(zoom);
  const {peak, rk, padding, largest, packed} = model;
  const {hd, ld} = packed!;
  const sizes = {rk: k * rk, padding: k * padding, largest: k * largest, packed: {hd, ld: {...ld, r: k * ld.r}}};
  return {model: {...model, ...sizes, peak: peak / k ** 2}};
}

/** The legend may be drawn before its mark is, so it scales the colours itself. */
function samplePaints({env}: Chart, {mark, channels, columns, rows, rowCount}: Member): DotPaint[] {
  const sample = range(rowCount && COLOR_SAMPLES).map((k) => {
    let at = Math.floor(goldenShare(k, 0.5) * rowCount);
    const facet = rows.find(({length}) => (at -= length) < 0)!;
    return facet[at + facet.length];
  });
  const values: Record<string, unknown[]> = {};
  for (const name of ["fill", "stroke", "fillOpacity", "strokeOpacity", "opacity"]) {
    if (!channels[name]) continue;
    const {value, scale} = channels[name];
    const apply = env.scales[scale as "color"] as ((value: unknown) => unknown) | undefined;
    values[name] = sample.map((i) => (apply ? apply(value[i]) : value[i]));
  }
  const paint = paintOf(mark, values as Values, !!columns.strokeWidth);
  return sample.map((_, k) => ({
    color: paint.color(k),
    opacity: paint.opacity(k) * ((values.opacity?.[k] as number) ?? mark.opacity ?? 1)
  }));
}
