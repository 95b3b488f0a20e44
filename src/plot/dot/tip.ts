import type {MarkOptions, TipOptions} from "@observablehq/plot";
import {least, pointer} from "d3";
import {canWalk} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {findMember} from "../chart/join.js";
import type {Member} from "../chart/member.js";
import type {Index, Next, Render} from "../internals.js";
import {Locator} from "./locate.js";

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
      const {phase, share} = chart.state;
      const points = (phase === "rest" || phase === "glide") && share === 1 && event.type !== "pointerleave" && !isDrag;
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
      if (!event) return;
      if (this.pinned) send("pointerdown");
      send("pointerleave");
      this.event = event;
      const hovers = event.pointerType === "mouse" && event.type !== "pointerleave" && !event.buttons;
      if (hovers && chart.isAtRest) send("pointermove", event);
    });
  }

  /** An index of one facet that, each time it is read, holds the row nearest to the pointer, or else all that are in view. */
  rowsNear(member: Member, index: Index, nearest: boolean, maxRadius: number): Index {
    const locator = new Locator(this.chart, member, index);
    const {fx, fy, fi} = index;
    if (nearest)
      this.searches.push((event) => {
        const found = locator.find(...pointer(event, this.chart.frame.context.ownerSVGElement), maxRadius);
        return found && {index, ...found};
      });
    const read = (): number[] => (!nearest ? locator.rows : this.nearest?.index === index ? [this.nearest.row] : []);
    return Object.assign([], {fx, fy, fi, [Symbol.iterator]: () => read()[Symbol.iterator]()});
  }
}
