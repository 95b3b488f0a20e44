import type {Chart} from "../chart/chart.js";

type Holder = Element & {value?: unknown};

/** The events after which Plot's tips and crosshairs set a chart's value, at once or in the next frame. */
const POINTER_EVENTS = ["pointerenter", "pointermove", "pointerdown", "pointerleave"];

/** The `value` of a chart that has a brush, and its `input` events. Tips and crosshairs get no say in it. */
export class Value {
  private own: unknown;
  private readonly svg: SVGSVGElement;

  constructor({frame}: Chart) {
    this.svg = frame.context.ownerSVGElement;
    this.defend(queueMicrotask);
    const afterFrame = (end: () => void): unknown =>
      frame.context.document.defaultView!.requestAnimationFrame?.(() => setTimeout(end));
    for (const type of POINTER_EVENTS) this.svg.addEventListener(type, () => this.defend(afterFrame), true);
  }

  /** Sets the value with no event. */
  set(value: unknown): void {
    this.holder.value = this.own = value;
  }

  /** Sets the value, and sends an `input` event. */
  send(value: unknown[]): void {
    this.set(value);
    this.holder.dispatchEvent(new this.svg.ownerDocument.defaultView!.Event("input", {bubbles: true}));
  }

  /** What `Plot.plot` returns, which has the `scale` method: the SVG, or a figure around it. */
  private get holder(): Holder {
    const parent = this.svg.parentElement;
    return parent && "scale" in parent && !("scale" in this.svg) ? parent : this.svg;
  }

  /** Undoes any other value that is announced, before the page hears of it, until `wait` calls back. */
  private defend(wait: (end: () => void) => void): void {
    const {holder} = this;
    const undo = (event: Event): void => {
      if (event.target !== holder || holder.value === this.own) return;
      holder.value = this.own;
      event.stopImmediatePropagation();
    };
    holder.addEventListener("input", undo, true);
    wait(() => holder.removeEventListener?.("input", undo, true));
  }
}
