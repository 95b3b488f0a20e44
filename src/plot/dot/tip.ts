import type {MarkOptions, TipOptions} from "@observablehq/plot";
import {least, pointer} from "d3";
import {gatherPoints} from "../../core/space/columns.js";
import {type Finder, createFinder} from "../../render/finder.js";
import {canWalk} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {findMember} from "../chart/join.js";
import type {Member} from "../chart/member.js";
import type {Index, Next, Render} from "../internals.js";
import {frameOf, halfBand} from "../read/position.js";

type Tip = NonNullable<MarkOptions["tip"]>;

/**
 * The `tip` option for a mark. The tip is Plot's own, and behaves as such. But
 * Plot's pointer reads every row on each move, so it is handed only the nearest.
 */
export function indexedTip(tip: Tip, markOf: () => object, isWanted?: (chart: Chart, member: Member) => boolean): Tip {
  const options = (typeof tip === "object" ? tip : {pointer: tip === true ? "xy" : tip}) as TipOptions & {
    pointer?: string;
    maxRadius?: number;
  };
  const own = options.render as Render | undefined;
  // A transform is the only way to reach the tip mark, which Plot makes anew for each chart.
  function transform(this: {render: Next}, data: unknown, facets: unknown, ...more: unknown[]): unknown {
    const {render} = this;
    this.render = (index, scales, values, dimensions, context) => {
      const svg = context.ownerSVGElement;
      const [chart, member] = findMember(svg, markOf())!;
      if (!context.document.defaultView || !canWalk(svg) || isWanted?.(chart, member) === false) return null;
      const pointing = chart.part(Pointing);
      const rows = pointing.rowsNear(member, index, !/^[xy]$/i.test(options.pointer ?? ""), options.maxRadius ?? 40);
      // A tip that gives way to a nearer one leaves the chart's value to that.
      const dispatchValue = (value: unknown): unknown =>
        (value === null && pointing.nearest) || context.dispatchValue(value);
      return render.call(this, rows, scales, values, dimensions, {...context, dispatchValue});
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

interface Found {
  index: Index;
  row: number;
  gap: number;
}

/** Where the pointer is in a chart, and which dots are near it. */
class Pointing {
  pinned = false;
  /** The nearest dot of all the marks, while the pointer moves. */
  nearest?: Found;
  private event?: PointerEvent;
  private readonly searches: ((event: PointerEvent) => Found | undefined)[] = [];

  constructor(private readonly chart: Chart) {
    const {ownerSVGElement: svg, document} = chart.frame.context;
    const {PointerEvent} = document.defaultView!;
    const point = (event: PointerEvent): void => {
      const isDrag = event.pointerType === "mouse" && event.buttons;
      const points =
        chart.layouts && chart.state.share === 1 && !chart.state.hurried && event.type !== "pointerleave" && !isDrag;
      this.event = event;
      this.nearest = least(points ? this.searches.flatMap((search) => search(event) ?? []) : [], ({gap}) => gap);
    };
    for (const type of ["pointerenter", "pointermove", "pointerleave"] as const)
      svg.addEventListener(type, point, true);
    svg.addEventListener("pointerdown", () => this.pinned && (this.nearest = undefined), true);
    const send = (type: string, from?: MouseEvent): boolean =>
      svg.dispatchEvent(new PointerEvent(type, {clientX: from?.clientX, clientY: from?.clientY, pointerType: "mouse"}));
    // The click that frees a pinned tip shows the tip of the dot under it.
    svg.addEventListener("click", (click) => this.event?.pointerType === "mouse" && send("pointermove", click));
    // A tip would be left behind by dots that change. It comes back when they rest.
    chart.onUpdate(() => {
      const {event} = this;
      const {hurried, glide, share} = chart.state;
      if (!event) return;
      if (this.pinned) send("pointerdown");
      send("pointerleave");
      this.event = event;
      const hovers = event.pointerType === "mouse" && event.type !== "pointerleave" && !event.buttons;
      if (hovers && !hurried && !glide && share === 1) send("pointermove", event);
    });
  }

  /** An index of one facet that, each time it is read, holds the row nearest to the pointer, or else all that are in view. */
  rowsNear(member: Member, index: Index, nearest: boolean, maxRadius: number): Index {
    const {chart} = this;
    const {scales, dimensions, context} = chart.frame;
    const {fx, fy, fi} = index;
    const {x, y} = member.columns;
    const half = [halfBand(scales, "x"), halfBand(scales, "y")];
    const left = half[0] + (scales.fx ? (scales.fx(fx) as number) - dimensions.marginLeft : 0);
    const top = half[1] + (scales.fy ? (scales.fy(fy) as number) - dimensions.marginTop : 0);
    const [start, end] = frameOf(dimensions);
    const isInView = (i: number): boolean =>
      Math.max(start[0] - x[i] - half[0], x[i] + half[0] - end[0], start[1] - y[i] - half[1], y[i] + half[1] - end[1]) <
      member.reach[i];

    let built: {moves: number; rows: number[]; find: Finder} | undefined;
    const build = (): NonNullable<typeof built> => {
      if (built?.moves === chart.moves) return built;
      const rows = chart.state.zoom.k > 1 ? index.filter(isInView) : index;
      return (built = {moves: chart.moves, rows, find: createFinder(gatherPoints({x, y}, rows))});
    };

    if (nearest)
      this.searches.push((event) => {
        const {rows, find} = build();
        const [px, py] = pointer(event, context.ownerSVGElement);
        const {index: k, gap} = find(
          px - left - member.mark.dx,
          py - top - member.mark.dy,
          maxRadius,
          (at) => member.reach[rows[at]]
        );
        return k < 0 ? undefined : {index, row: rows[k], gap};
      });
    const read = (): number[] => (!nearest ? build().rows : this.nearest?.index === index ? [this.nearest.row] : []);
    return Object.assign([], {fx, fy, fi, [Symbol.iterator]: () => read()[Symbol.iterator]()});
  }
}
