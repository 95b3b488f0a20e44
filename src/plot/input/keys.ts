// The keyboard, and what a screen reader hears.
import {select} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import {clamp} from "../../core/space/columns.js";
import {type Node, append, hasModifier, takeFocus} from "../../render/svg.js";
import {depthOf, isZoomed, unzoomed} from "../../render/zoom.js";
import type {Chart} from "../chart/chart.js";
import type {Hit} from "../chart/state.js";
import {describeDots} from "../draw/panel.js";
import {inFacetPixels, sizeOfPlot} from "../read/frame.js";
import {send} from "../state/events.js";
import {clear, countChosen, toggle} from "../state/selection.js";
import {update} from "../state/show.js";
import {centreOf, centredOn} from "../state/views.js";
import {Camera} from "../state/camera.js";
import {describeHit, findHit, inView, nextHit, placeOf} from "./hits.js";
import {Pointing} from "./pointing.js";
import {addHint, describeKeys, describeRow} from "./speech.js";

const ARROWS: Record<string, number[]> = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};
const FACTORS: Record<string, number> = {"+": 1.5, "=": 1.5, "-": 1 / 1.5, "0": 0};

/** How far an arrow pans, or with Shift steps from dot to dot, in pixels. */
const STRIDE = 40;

export class Keys {
  private readonly voice: Node;

  constructor(private readonly chart: Chart) {
    const svg = select(chart.env.context.ownerSVGElement);
    const [{member, layer}] = chart.panels;
    const help = [svg.attr("aria-description"), ...describeKeys(chart)];
    addHint(chart);
    takeFocus(svg.node()!);
    svg
      .attr("role", "application")
      .attr("aria-label", svg.attr("aria-label") ?? describeDots(member, chart.plan!.ownerOf.length))
      .attr("aria-description", help.filter(Boolean).join(" "))
      .on("blur.unfold", () => chart.state.focus && this.goTo())
      .on("keydown.unfold", (event: KeyboardEvent) => {
        // The legend's handles have keys of their own, and the browser has those with a modifier.
        if (event.target === svg.node() && !hasModifier(event) && this.answer(event)) event.preventDefault();
      });

    this.voice = append(layer, "text", {"aria-live": "polite", "font-size": 1, fill: "none", stroke: "none"});
    chart.part(Pointing).onTip = (text) => this.voice.text(text);
    let said = countChosen(chart.state.selected);
    chart.addPainter("speech", () => {
      if (said !== (said = countChosen(chart.state.selected)))
        this.voice.text(`${said.toLocaleString("en-US")} selected`);
    });
  }

  /** Returns whether a key is one of ours. */
  private answer({key, shiftKey}: KeyboardEvent): boolean {
    const {chart} = this;
    const {focus, zoom, phase} = chart.state;
    const arrow = Object.hasOwn(ARROWS, key) && ARROWS[key];
    const size = sizeOfPlot(chart.env.context.ownerSVGElement);
    const middle = chart.facets.length > 1 ? size.map((length) => length / 2) : centreOf(chart);
    // As on a button, Space does what Enter does, unless it has a brush to work.
    const isPress = key === "Enter" || (key === " " && !focus?.panel.member.spec.brush);
    if (isPress && !focus) return this.goTo(findHit(chart, middle, undefined, Infinity));
    if (key === "Escape" && !focus) return clear(chart);
    if (isPress) send(chart, "dotclick", describeHit(focus!));
    else if (key === "Escape") this.goTo();
    else if (key === " ") toggle(chart, focus!);
    else if (arrow && focus) this.goTo(phase === "gesture" ? focus : nextHit(chart, focus, arrow, +shiftKey * STRIDE));
    else if (arrow && chart.zooms && (arrow[0] ? zoom.kx : zoom.ky) > 1) this.centre(1, arrow);
    else if (Object.hasOwn(FACTORS, key) && chart.zooms) this.centre(FACTORS[key]);
    else return false;
    return true;
  }

  /** Enlarges the view by a factor about the keyboard's dot, or else about its centre, and pans by some strides. */
  private centre(factor: number, strides = [0, 0]): void {
    const {chart} = this;
    const {focus, zoom} = chart.state;
    const point = focus ? inFacetPixels(chart.env, focus.panel.index, placeOf(focus)) : centreOf(chart);
    const pixel = AXES.map((name, axis) => unzoomed(zoom, name, point[axis] + STRIDE * strides[axis]));
    chart.part(Camera).moveTo(centredOn(chart, pixel, clamp(depthOf(zoom) * factor, 1, chart.part(Camera).deepest)));
  }

  /** Puts the tip on a dot, or takes it away. Returns whether there is one. */
  private goTo(focus?: Hit): boolean {
    if (focus && focus === this.chart.state.focus) return true;
    if (focus) this.voice.text(describeRow(this.chart, focus));
    update(this.chart, {focus});
    const isNearEdge = focus && !inView(this.chart, focus.panel, 2 * focus.panel.member.reach[focus.row])(focus.row);
    if (isNearEdge && isZoomed(this.chart.state.zoom)) this.centre(1);
    return !!focus;
  }
}
