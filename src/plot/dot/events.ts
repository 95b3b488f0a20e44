// Types for the events that our marks make a chart send.
import type {RadiusValue} from "../../legend/state.js";
import type {View} from "../zoom/views.js";
import type {FoundDot} from "./clicks.js";

/** The `detail` of each event. */
export interface ChartEvents {
  radiusinput: RadiusValue;
  viewchange: View | null;
  dotclick: FoundDot;
}

type Listener<Type extends keyof ChartEvents> = (event: CustomEvent<ChartEvents[Type]>) => void;
type Options = boolean | AddEventListenerOptions;

// A chart is an SVG or a figure. A call on that union is typed only by signatures that both have, and that are not generic.
declare global {
  interface SVGSVGElement {
    addEventListener(type: "radiusinput", listener: Listener<"radiusinput">, options?: Options): void;
    addEventListener(type: "viewchange", listener: Listener<"viewchange">, options?: Options): void;
    addEventListener(type: "dotclick", listener: Listener<"dotclick">, options?: Options): void;
  }
  interface HTMLElement {
    addEventListener(type: "radiusinput", listener: Listener<"radiusinput">, options?: Options): void;
    addEventListener(type: "viewchange", listener: Listener<"viewchange">, options?: Options): void;
    addEventListener(type: "dotclick", listener: Listener<"dotclick">, options?: Options): void;
  }
}
