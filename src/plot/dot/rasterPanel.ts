import {gather} from "../../core/space/columns.js";
import {PAGE_COLOR, dim, readColors} from "../../render/colors.js";
import type {Ink, Transform} from "../../render/ink.js";
import type {Raster} from "../../render/paint.js";
import {Surface} from "../../render/surface.js";
import {type Node, append} from "../../render/svg.js";
import {Chart, HEAVY_ROWS} from "../chart/chart.js";
import {Member} from "../chart/member.js";
import {Elements} from "../draw/elements.js";
import {type Look, lookOf} from "../draw/look.js";
import type {Index, Values} from "../internals.js";
import {frameOf} from "../read/position.js";
import type {Panel} from "./panel.js";
import {createResizer, sketchTruePlaces} from "./sketch.js";

/** A facet's dots as a raster. */
export class RasterPanel {
  private readonly look: Look;
  private readonly holder: Node;
  private readonly surface: Surface;
  /** The colour of all the dots, if the page decides it. */
  private readonly tint?: string;

  constructor(
    private readonly chart: Chart,
    private readonly panel: Panel,
    private readonly parent: Node,
    private readonly values: Values,
    raster: Raster
  ) {
    const {member, index, offset} = panel;
    const {mark} = member;
    this.look = lookOf(member, values);
    this.tint = PAGE_COLOR.test(this.look.constant ?? "") ? this.look.constant : undefined;
    this.holder = append(parent, "g", {
      opacity: mark.opacity ?? 1,
      "pointer-events": "none",
      role: "img",
      "aria-label": describe(member, index.length)
    });
    // Dots don't overlap, so blending them all at once is the same as blending each.
    if (mark.mixBlendMode) this.holder.style("mix-blend-mode", mark.mixBlendMode);
    this.surface = new Surface(this.holder, chart.frame.context.ownerSVGElement, {
      ...chart.frame.dimensions,
      raster,
      tint: this.tint,
      offset
    });
  }

  /** Shows the rows at their true places, until they are laid out. */
  preview(): void {
    const {places, ...circles} = sketchTruePlaces(this.panel);
    this.surface.paint({...circles, colors: this.readColors(places.map((k) => this.panel.index[k])).colors}, true);
  }

  /** Paints the solid dots, now and after each change. Those large enough to show a stroke are few, and Plot draws them. */
  follow(draw: (rows: Index, values: Values) => SVGElement): void {
    const {chart, panel, surface} = this;
    const {member, index, offset} = panel;
    const first = this.readColors(index);
    const outlined = this.look.stroked && append(this.parent, "g", {transform: `translate(${offset})`});
    const ink: Ink = {x: [], y: [], r: [], colors: first.colors};
    let {colors} = first;
    let moves = -1;
    let shown: Transform = chart.state.zoom;
    let resize: ReturnType<typeof createResizer> | undefined;

    const paint = (atRest = false): void => {
      const {zoom, sketched} = chart.state;
      // A heavy mark follows a gesture by stretching its last picture, and the legend's handles by a sketch.
      if (chart.isWaiting(member)) return surface.stretch(shown, zoom, frameOf(chart.frame.dimensions));
      if (sketched) {
        const {places, ...circles} = (resize ??= createResizer(chart, panel))(sketched);
        const words = new Uint32Array(colors.buffer);
        return surface.paint({...circles, colors: new Uint8Array(places.map((k) => words[k]).buffer)});
      }
      const standsOut = chart.highlightOf(member);
      if (moves !== (moves = chart.moves))
        [ink.x, ink.y] = [gather(member.columns.x, index), gather(member.columns.y, index)];
      ink.r = gather(member.reach, index);
      ink.colors = standsOut ? dim(colors, (k) => standsOut(index[k])) : colors;
      if (outlined) {
        const rows = this.takeOutlined(ink);
        outlined.selectChildren().remove();
        new Elements(chart, member, rows, this.values, (styled) => draw(rows, styled)).moveTo(outlined.node()!);
      }
      surface.paint(ink, atRest);
      shown = zoom;
      if (member.length > HEAVY_ROWS && chart.zooms && zoom.k === 1) surface.keep();
    };
    surface.watchColors(first.fromPage, () => (({colors} = this.readColors(index)), paint()));
    chart.onUpdate(() => paint());
    paint(true);
  }

  private readColors(rows: ArrayLike<number>): ReturnType<typeof readColors> {
    const {look, values} = this;
    const overall = values.opacity as ArrayLike<number> | undefined;
    const isOpaque = !(overall ?? values.fillOpacity ?? values.strokeOpacity) && look.opacity(0) === 1;
    return readColors(
      rows.length,
      this.tint ? () => "black" : (k) => look.color(rows[k]),
      isOpaque ? null : (k) => look.opacity(rows[k]) * (overall?.[rows[k]] ?? 1),
      this.chart.frame.context.ownerSVGElement
    );
  }

  /** Takes the dots that show a stroke out of the ink, and returns the rows of those in view. */
  private takeOutlined(ink: Ink): Index {
    const {index, offset} = this.panel;
    const {width, height} = this.chart.frame.dimensions;
    const r = ink.r as Float64Array;
    const rows: Index = [];
    for (let k = 0; k < r.length; ++k) {
      if (this.look.isSolid(index[k])) continue;
      const [x, y] = [ink.x[k] + offset[0], ink.y[k] + offset[1]];
      if (x > -r[k] && y > -r[k] && x < width + r[k] && y < height + r[k]) rows.push(index[k]);
      r[k] = 0;
    }
    return rows;
  }
}

/** A raster has no elements for a screen reader to count. */
function describe({channels: {x, y}}: Member, count: number): string {
  const axes = x?.label && y?.label ? `, ${y.label} by ${x.label}` : "";
  return `Scatterplot of ${count.toLocaleString("en-US")} dots${axes}`;
}
