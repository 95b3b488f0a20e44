// The events that our marks make a chart send.
import {select} from "d3";
import type {RadiusValue} from "../../legend/state.js";
import type {Chart} from "../chart/chart.js";
import type {View} from "./views.js";

/** A dot's row, and that row's place in the mark's data. */
export interface FoundDot {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows are untyped, as in Plot's own channels
  datum: any;
  index: number;
}

/** The `detail` of each event. */
export interface ChartEvents {
  radiusinput: RadiusValue;
  viewchange: View | null;
  dotclick: FoundDot;
}

/** Has a chart send an event, for something that the reader has done. */
export function send<Type extends keyof ChartEvents>(chart: Chart, type: Type, detail: ChartEvents[Type]): void {
  select(chart.env.context.ownerSVGElement).dispatch(type, {bubbles: true, cancelable: false, detail});
}

type Listener<Type extends keyof ChartEvents> = (event: CustomEvent<ChartEvents[Type]>) => void;
type ListenerOptions = boolean | AddEventListenerOptions;

// A chart is an SVG or a figure. A call on that union is typed only by signatures that both declare, and that are not generic.
declare global {
  interface SVGSVGElement {
    addEventListener(type: "radiusinput", listener: Listener<"radiusinput">, options?: ListenerOptions): void;
    addEventListener(type: "viewchange", listener: Listener<"viewchange">, options?: ListenerOptions): void;
    addEventListener(type: "dotclick", listener: Listener<"dotclick">, options?: ListenerOptions): void;
    removeEventListener(type: "radiusinput", listener: Listener<"radiusinput">, options?: ListenerOptions): void;
    removeEventListener(type: "viewchange", listener: Listener<"viewchange">, options?: ListenerOptions): void;
    removeEventListener(type: "dotclick", listener: Listener<"dotclick">, options?: ListenerOptions): void;
  }
  interface HTMLElement {
    addEventListener(type: "radiusinput", listener: Listener<"radiusinput">, options?: ListenerOptions): void;
    addEventListener(type: "viewchange", listener: Listener<"viewchange">, options?: ListenerOptions): void;
    addEventListener(type: "dotclick", listener: Listener<"dotclick">, options?: ListenerOptions): void;
    removeEventListener(type: "radiusinput", listener: Listener<"radiusinput">, options?: ListenerOptions): void;
    removeEventListener(type: "viewchange", listener: Listener<"viewchange">, options?: ListenerOptions): void;
    removeEventListener(type: "dotclick", listener: Listener<"dotclick">, options?: ListenerOptions): void;
  }
}
