// The keyboard, and what a screen reader hears.
import {select} from "d3";
import {type Node, append, takeFocus} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import {type Panel, describeDots} from "../draw/panel.js";
import {ringAround} from "../draw/rings.js";
import {inFacetPixels} from "../read/frame.js";
import {send} from "../state/events.js";
import {Selection} from "../state/selection.js";
import {centreOf, centredOn} from "../state/views.js";
import {Zoom} from "../state/zoom.js";
import {type Hit, Hits, describeHit, placeOf} from "./hits.js";
import {Pointing} from "./pointing.js";

const ARROWS: Record<string, number[]> = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};
const FACTORS: Record<string, number> = {"+": 1.5, "=": 1.5, "-": 1 / 1.5, "0": 0};

/** How far an arrow pans, or with Shift steps from dot to dot, in pixels. */
const STRIDE = 40;

export class Keys {
  private readonly hits: Hits;
  private readonly pointing: Pointing;
  private voice?: Node;
  private ring?: Node;

  constructor(private readonly chart: Chart) {
    const svg = select(chart.frame.context.ownerSVGElement);
    [this.hits, this.pointing] = [chart.part(Hits), chart.part(Pointing)];
    const {member} = this.hits.targets[0];
    const help = [
      svg.attr("aria-description"),
      "Enter goes to a dot, arrows go to the next, and Escape leaves.",
      chart.zooms && "Plus and minus zoom, arrows pan, and 0 zooms out.",
      chart.brushes && "Space selects a dot. Escape clears the selection."
    ];
    takeFocus(svg.node()!);
    svg
      .attr("role", "application")
      .attr("aria-label", svg.attr("aria-label") ?? describeDots(member, chart.plan!.ownerOf.length))
      .attr("aria-description", help.filter(Boolean).join(" "))
      .on("blur.unfold", () => this.goTo())
      .on("keydown.unfold", (event: KeyboardEvent) => {
        // The legend's handles have keys of their own, and the browser has those with a modifier.
        const isOurs = event.target === svg.node() && !event.ctrlKey && !event.metaKey && !event.altKey;
        if (isOurs && (this.onDot(event) || this.onChart(event.key))) event.preventDefault();
      });

    this.pointing.onTip = (text) => this.voice!.text(text);
    let said = chart.part(Selection).size;
    chart.addPainter("tips", () => {
      const {size} = chart.part(Selection);
      if (said !== (said = size)) this.voice!.text(`${size.toLocaleString("en-US")} selected`);
      this.drawRing();
    });
  }

  /** The first facet holds the words for a screen reader. */
  add({layer}: Panel): void {
    this.voice ??= append(layer, "text", {"aria-live": "polite", "font-size": 1, fill: "none", stroke: "none"});
  }

  /** Answers a key, if it is for the dots. */
  private onDot({key, shiftKey}: KeyboardEvent): boolean {
    const {chart, hits} = this;
    const at = this.pointing.held;
    const middle = ["width", "height"].map((name) => +chart.frame.context.ownerSVGElement.getAttribute(name)! / 2);
    if (!at)
      return (
        key === "Enter" && this.goTo(hits.find(chart.facets.length > 1 ? middle : centreOf(chart), undefined, Infinity))
      );
    if (key === "Escape") this.goTo();
    else if (key === "Enter") send(chart, "dotclick", describeHit(at));
    else if (key === " " && at.target.member.spec.brush) chart.part(Selection).toggle(at.target.member, at.row);
    else if (!Object.hasOwn(ARROWS, key)) return false;
    else if (chart.state.phase !== "gesture") this.goTo(hits.next(at, ARROWS[key], shiftKey ? STRIDE : 0));
    return true;
  }

  private onChart(key: string): boolean {
    const {chart} = this;
    const {k} = chart.state.zoom;
    const {held} = this.pointing;
    const centre = held ? this.inFrame(held) : centreOf(chart);
    if (key === "Escape") return chart.part(Selection).clear();
    if (!chart.zooms) return false;
    if (Object.hasOwn(FACTORS, key)) this.centre(centre, FACTORS[key]);
    else if (Object.hasOwn(ARROWS, key) && k > 1)
      this.centre(
        centre.map((at, a) => at + STRIDE * ARROWS[key][a]),
        1
      );
    else return false;
    return true;
  }

  /** Brings a point of the frame to its centre, and enlarges the view by a factor. */
  private centre([px, py]: number[], factor: number): void {
    const zoom = this.chart.part(Zoom);
    const {k, x, y} = this.chart.state.zoom;
    zoom.moveTo(centredOn(this.chart, [(px - x) / k, (py - y) / k], Math.max(1, Math.min(zoom.deepest, k * factor))));
  }

  private inFrame(hit: Hit): number[] {
    return inFacetPixels(this.chart.frame, hit.target.index, placeOf(hit));
  }

  /** Puts the tip on a dot, or takes it away. Returns whether there is one. */
  private goTo(hit?: Hit): boolean {
    if (hit) this.voice!.text(speak(hit));
    this.pointing.hold(hit);
    if (hit && !this.hits.inView(hit.target, 2 * hit.target.member.reach[hit.row])(hit.row))
      this.centre(this.inFrame(hit), 1);
    this.drawRing();
    return !!hit;
  }

  private drawRing(): void {
    const {held} = this.pointing;
    this.ring?.remove();
    if (!held || this.chart.state.phase === "gesture") return;
    const [x, y] = placeOf(held);
    const circle = {x, y, r: held.target.member.reach[held.row]};
    this.ring = ringAround(select(this.chart.frame.context.ownerSVGElement), [circle]).attr("class", "unfold-focus");
  }
}

/** A row's position, in words. A tip's text takes the place of this. */
function speak({target: {member}, row}: Hit): string {
  const channels = (["x", "y"] as const).filter((name) => member.channels[name]);
  return channels
    .map((name) => `${member.channels[name]!.label ?? name} ${member.channels[name]!.value[row]}`)
    .join(", ");
}
