import {type Points, gather} from "../../core/space/columns.js";
import {type Colors, PAGE_COLOR, dim, meaningOf, readColors} from "../../render/colors.js";
import type {Ink} from "../../render/ink.js";
import {styledFill, watchPage} from "../../render/pageColors.js";
import type {Raster} from "../../render/paint.js";
import {type Work, runAtOnce} from "../../core/space/work.js";
import {Surface} from "../../render/surface.js";
import {type Node, append} from "../../render/svg.js";
import {isZoomed} from "../../render/zoom.js";
import {inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import {MOVES, type Panel, type State, touches} from "../chart/state.js";
import {Elements} from "./elements.js";
import {interimDots} from "./interim.js";
import {type Look, lookOf} from "./look.js";
import type {Index, Values} from "../internals.js";
import {describeDots} from "./panel.js";
import {createSketcher, sketchTruePlaces} from "./sketch.js";

/** It stands for each dot's own colour, and no stylesheet is likely to have it. */
const NO_ONES_COLOR = "#010203";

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
      "aria-label": describeDots(member, index.length)
    });
    // Dots don't overlap, so blending them all at once is the same as blending each.
    if (mark.mixBlendMode) this.holder.style("mix-blend-mode", mark.mixBlendMode);
    this.surface = new Surface(this.holder, chart.env.context.ownerSVGElement, {
      ...chart.env.dimensions,
      raster,
      pixelRatio: member.spec.pixelRatio,
      offset
    });
    this.surface.tint(this.tint);
  }

  /** Stands in for the dots until they are laid out: with those of the `previous` chart, or else a sample at their true places. */
  preview(): void {
    const {chart, panel} = this;
    const {slots, ...circles} = chart.recalled
      ? {...interimDots(chart, panel), slots: undefined}
      : sketchTruePlaces(chart, panel);
    const {colors} = runAtOnce(this.readColors(slots?.map((k) => panel.rows[k]) ?? panel.rows));
    // A canvas shows at once. An image would leave a blank frame between the charts of a stream.
    runAtOnce(this.surface.paint({...circles, colors}, !chart.recalled));
  }

  /** Paints the solid dots, now and after each change. Those large enough to show a stroke are few, and Plot draws them. */
  *follow(draw: (rows: Index, values: Values) => SVGElement): Work {
    const {chart, panel, surface} = this;
    const {member, rows, offset} = panel;
    const first = yield* this.readColors(rows);
    const outlined = this.look.stroked && append(this.parent, "g", {transform: `translate(${offset})`});
    let {colors} = first;
    let points: Points | undefined;
    let shown = chart.state.zoom;
    let sketch: ReturnType<typeof createSketcher> | undefined;
    const takeOutlined = this.takeOutlined.bind(this);
    const {values} = this;

    function* paint(change: Partial<State>, atRest = false): Work {
      const {zoom, sketched} = chart.state;
      if (touches(change, MOVES)) points = undefined;
      if (sketched && !isZoomed(zoom))
        return yield* surface.paint((sketch ??= createSketcher(chart, panel, colors))(sketched));
      const fade = chart.fadeOf(member);
      const places = (points ??= {x: gather(member.columns.x, rows), y: gather(member.columns.y, rows)});
      yield;
      const ink = {
        ...places,
        r: gather(member.reach, rows),
        colors: fade ? dim(colors, (k) => fade(rows[k])) : colors
      };
      if (outlined) {
        const drawn = takeOutlined(ink);
        outlined.selectChildren().remove();
        new Elements(chart, member, drawn, values, (styled) => draw(drawn, styled)).moveTo(outlined.node()!);
      }
      yield* surface.paint(ink, atRest);
      shown = zoom;
    }
    this.followPage(first.fromPage, () => {
      ({colors} = runAtOnce(this.readColors(rows)));
      sketch = undefined;
      runAtOnce(paint({}));
    });
    const standIn = (): void => surface.stretch(shown, chart.state.zoom, chart.viewport);
    chart.addPainter("dots", paint, {member, standIn, finish: () => surface.finish()});
    yield* paint({}, true);
  }

  /** Takes any fill that a stylesheet has for the dots, and has them painted again when the page's `colors` change. */
  private followPage(colors: string[], repaint: () => void): void {
    const {holder, look, values} = this;
    const svg = this.chart.env.context.ownerSVGElement;
    let [fill, meaning]: (string | undefined)[] = [undefined, ""];
    watchPage(svg, holder, colors, () => {
      const isOwn = !!values.fill || look.stroked;
      if (fill !== (fill = styledFill(holder, isOwn ? NO_ONES_COLOR : look.constant!, isOwn)))
        this.surface.tint(fill ?? this.tint);
      if (meaning !== (meaning = meaningOf(colors, svg))) repaint();
    });
  }

  private readColors(rows: ArrayLike<number>): Work<Colors> {
    const {look, values} = this;
    const overall = values.opacity as ArrayLike<number> | undefined;
    const isOpaque = !(overall ?? values.fillOpacity ?? values.strokeOpacity) && look.opacity(0) === 1;
    return readColors(
      rows.length,
      this.tint ? () => "black" : (k) => look.color(rows[k]),
      isOpaque ? null : (k) => look.opacity(rows[k]) * (overall?.[rows[k]] ?? 1),
      this.chart.env.context.ownerSVGElement
    );
  }

  /** Takes the dots that show a stroke out of the ink, and returns the rows of those in view. */
  private takeOutlined(ink: Ink): Index {
    const {index, offset} = this.panel;
    const {width, height} = this.chart.env.dimensions;
    const r = ink.r as Float64Array;
    const rows = inFacet([], index);
    for (let k = 0; k < r.length; ++k) {
      if (this.look.isSolid(index[k])) continue;
      const [x, y] = [ink.x[k] + offset[0], ink.y[k] + offset[1]];
      if (x > -r[k] && y > -r[k] && x < width + r[k] && y < height + r[k]) rows.push(index[k]);
      r[k] = 0;
    }
    return rows;
  }
}
