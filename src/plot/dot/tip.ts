import type {MarkOptions, TipOptions} from "@observablehq/plot";
import {pointer} from "d3";
import {gatherPoints} from "../../core/space/columns.js";
import {type Finder, createFinder} from "../../render/finder.js";
import {canWalk} from "../../render/svg.js";
import {Chart} from "../chart/chart.js";
import {findMember} from "../chart/join.js";
import {Member} from "../chart/member.js";
import type {Index, Next, Render} from "../internals.js";
import {frameOf, halfBand} from "../read/position.js";

type Tip = NonNullable<MarkOptions["tip"]>;

/** How long after the dots have come to rest they are indexed, in milliseconds, so that the first hover is quick. */
const REST = 300;

/**
 * The `tip` option for a mark. The tip is Plot's own, and behaves as such. But
 * Plot's pointer reads every row on each move, so it is handed only the nearest.
 */
export function indexedTip(tip: Tip, markOf: () => object, isWanted?: (chart: Chart, member: Member) => boolean): Tip {
  const options = (typeof tip === "object" ? tip : {pointer: tip === true ? "xy" : tip}) as TipOptions & {
    pointer?: string;
  };
  const own = options.render as Render | undefined;
  // A transform is the only way to reach the tip mark, which Plot makes anew for each chart.
  function transform(this: {render: Next}, data: unknown, facets: unknown, ...more: unknown[]): unknown {
    const {render} = this;
    this.render = (index, scales, values, dimensions, context) => {
      const svg = context.ownerSVGElement;
      const [chart, member] = findMember(svg, markOf())!;
      if (!context.document.defaultView || !canWalk(svg) || isWanted?.(chart, member) === false) return null;
      const rows = chart.part(Pointing).rowsNear(member, index, !/^[xy]$/i.test(options.pointer ?? ""));
      return render.call(
        this,
        rows,
        scales,
        {...values, x: member.columns.x, y: member.columns.y},
        dimensions,
        context
      );
    };
    return (options.transform as typeof transform | undefined)?.call(this, data, facets, ...more) ?? {data, facets};
  }
  const render: Render = function (index, scales, values, dimensions, context, next) {
    findMember(context.ownerSVGElement, markOf())![0].part(Pointing).pinned = !!context.pointerSticky;
    return own
      ? own.call(this, index, scales, values, dimensions, context, next)
      : next(index, scales, values, dimensions, context);
  };
  return {...options, transform, render} as unknown as Tip;
}

/** Where the pointer is in a chart, and which dots are near it. */
class Pointing {
  pinned = false;
  private event?: PointerEvent;

  constructor(private readonly chart: Chart) {
    const {ownerSVGElement: svg, document} = chart.frame.context;
    const {PointerEvent} = document.defaultView!;
    for (const type of ["pointerenter", "pointermove"] as const)
      svg.addEventListener(type, (event) => (this.event = event), true);
    // The click that frees a pinned tip shows the tip of the dot under it.
    svg.addEventListener("click", ({clientX, clientY}) => {
      if (this.event?.pointerType === "mouse")
        svg.dispatchEvent(new PointerEvent("pointermove", {clientX, clientY, pointerType: "mouse"}));
    });
    // A tip would be left behind by dots that change.
    chart.onUpdate(() => {
      if (!this.event) return;
      for (const type of this.pinned ? ["pointerdown", "pointerleave"] : ["pointerleave"])
        svg.dispatchEvent(new PointerEvent(type, {pointerType: "mouse"}));
    });
  }

  /** An index of one facet that, each time it is read, holds the row nearest to the pointer, or else all that are in view. */
  rowsNear(member: Member, index: Index, nearest: boolean): Index {
    const {chart} = this;
    const {scales, dimensions, context} = chart.frame;
    const {fx, fy, fi} = index;
    const {x, y} = member.columns;
    const half = [halfBand(scales, "x"), halfBand(scales, "y")];
    const left = half[0] + (scales.fx ? (scales.fx(fx) as number) - dimensions.marginLeft : 0);
    const top = half[1] + (scales.fy ? (scales.fy(fy) as number) - dimensions.marginTop : 0);
    const [start, end] = frameOf(dimensions);
    const isInView = (i: number): boolean =>
      [x[i], y[i]].every(
        (at, k) => at + half[k] + member.reach[i] > start[k] && at + half[k] - member.reach[i] < end[k]
      );

    let built: {moves: number; rows: number[]; find: Finder} | undefined;
    const build = (): NonNullable<typeof built> => {
      if (built?.moves === chart.moves) return built;
      const rows = chart.state.zoom.k > 1 ? index.filter(isInView) : index;
      return (built = {moves: chart.moves, rows, find: createFinder(gatherPoints({x, y}, rows))});
    };
    let timer: number | undefined;
    const buildSoon = (): void => {
      const window = context.document.defaultView!;
      window.clearTimeout(timer);
      if (index.length > 20_000) timer = window.setTimeout(build, REST);
    };
    chart.onUpdate(buildSoon);
    if (chart.layouts) buildSoon();

    const read = (): number[] => {
      if (!chart.layouts || chart.state.share < 1 || !this.event) return [];
      const {rows, find} = build();
      if (!nearest) return rows;
      const [px, py] = pointer(this.event, context.ownerSVGElement);
      const k = find(
        px - left - member.mark.dx,
        py - top - member.mark.dy,
        Infinity,
        (at) => member.reach[rows[at]]
      ).index;
      return k < 0 ? [] : [rows[k]];
    };
    return Object.assign([], {fx, fy, fi, [Symbol.iterator]: () => read()[Symbol.iterator]()});
  }
}
