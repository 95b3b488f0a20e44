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

declare module "@observablehq/plot" {
  interface Plot {
    addEventListener<Type extends keyof ChartEvents>(
      type: Type,
      listener: (event: CustomEvent<ChartEvents[Type]>) => void,
      options?: boolean | AddEventListenerOptions
    ): void;
    removeEventListener<Type extends keyof ChartEvents>(
      type: Type,
      listener: (event: CustomEvent<ChartEvents[Type]>) => void,
      options?: boolean | EventListenerOptions
    ): void;
  }
}
