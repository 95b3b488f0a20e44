import {type Points, gather} from "../../core/space/columns.js";
import {type Colors, PAGE_COLOR, dim, readColors} from "../../render/colors.js";
import type {Ink, Transform} from "../../render/ink.js";
import type {Raster} from "../../render/paint.js";
import {type Steps, runAtOnce} from "../../core/space/steps.js";
import {Surface} from "../../render/surface.js";
import {type Node, append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {HEAVY_ROWS} from "../chart/state.js";
import {isIdentity} from "../chart/view.js";
import {Elements} from "../draw/elements.js";
import {type Look, lookOf} from "../draw/look.js";
import type {Index, Values} from "../internals.js";
import {frameOf} from "../read/frame.js";
import type {Panel} from "./panel.js";
import {createSketcher, sketchTruePlaces} from "./sketch.js";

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
      pixelRatio: member.spec.pixelRatio,
      tint: this.tint,
      offset
    });
  }

  /** Shows the rows at their true places, until they are laid out. */
  preview(): void {
    const {places, ...circles} = sketchTruePlaces(this.chart, this.panel);
    const {colors} = runAtOnce(this.readColors(places.map((k) => this.panel.index[k])));
    runAtOnce(this.surface.paint({...circles, colors}, true));
  }

  /** Paints the solid dots, now and after each change. Those large enough to show a stroke are few, and Plot draws them. */
  *follow(draw: (rows: Index, values: Values) => SVGElement): Steps {
    const {chart, panel, surface} = this;
    const {member, index, offset} = panel;
    const rows = new Int32Array(index);
    yield;
    const first = yield* this.readColors(rows);
    const outlined = this.look.stroked && append(this.parent, "g", {transform: `translate(${offset})`});
    let {colors} = first;
    const locate = (): Points => ({x: gather(member.columns.x, rows), y: gather(member.columns.y, rows)});
    let [moves, points] = [chart.moves, locate()];
    yield;
    let shown: Transform = chart.state.zoom;
    let sketch: ReturnType<typeof createSketcher> | undefined;
    const takeOutlined = this.takeOutlined.bind(this);
    const {values} = this;

    function* paint(atRest = false): Steps {
      const {zoom, sketched} = chart.state;
      // A heavy mark follows a gesture by stretching its last picture, and the legend by a sketch.
      if (chart.isWaiting(member)) return surface.stretch(shown, zoom, frameOf(chart.frame.dimensions));
      if (sketched && isIdentity(zoom))
        return yield* surface.paint((sketch ??= createSketcher(chart, panel, colors))(sketched));
      const standsOut = chart.highlightOf(member);
      if (moves !== chart.moves) [moves, points] = [chart.moves, locate()];
      yield;
      const ink = {
        ...points,
        r: gather(member.reach, rows),
        colors: standsOut ? dim(colors, (k) => standsOut(rows[k])) : colors
      };
      if (outlined) {
        const drawn = takeOutlined(ink);
        outlined.selectChildren().remove();
        new Elements(chart, member, drawn, values, (styled) => draw(drawn, styled)).moveTo(outlined.node()!);
      }
      yield* surface.paint(ink, atRest);
      shown = zoom;
      if (member.length > HEAVY_ROWS && chart.zooms && chart.state.zoom.k === 1) surface.keep();
    }
    surface.watchColors(first.fromPage, () => {
      ({colors} = runAtOnce(this.readColors(rows)));
      sketch = undefined;
      runAtOnce(paint());
    });
    chart.onUpdate(() => paint());
    yield* paint(true);
  }

  private readColors(rows: ArrayLike<number>): Steps<Colors> {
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
