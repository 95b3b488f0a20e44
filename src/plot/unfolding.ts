import type {PlotOptions} from "@observablehq/plot";
import type {Job, Layout} from "../core/job.js";
import {drawableRows} from "../core/layout.js";
import type {UnfoldOptions} from "../core/options.js";
import {type Points, filled, gather, gatherPoints, scatter} from "../core/space/columns.js";
import {findOverlapping} from "../core/space/search.js";
import type {Drawing, DrawnDots, RadiusSource} from "../legend/sources.js";
import {type Glyph, isPointer} from "./glyph.js";
import type {Mark} from "./internals.js";
import type {Position} from "./position.js";

/** One mark in one chart: the columns that it draws, and the layout behind them. */
export class Unfolding implements RadiusSource, DrawnDots {
  /** The channels that the mark draws. They are filled in place, so every mark that holds them stays current. */
  readonly columns: Record<string, Float64Array>;
  /** For each facet, the rows that have a dot, in the order of its layout. */
  rows: Int32Array[] = [];
  layouts?: Layout[];
  readonly waiting: (() => void)[] = [];
  readonly drawings: Drawing[] = [];
  repaint?: DrawnDots["repaint"];
  readonly followers: Unfolding[] = [];
  leader?: Unfolding;
  /** Undefined until the glyphs can be measured. */
  glyph?: Glyph;
  /** What the mark is for. That the pointer transform draws it shows only when it does. */
  role: "glyph" | "label" | "pointer";
  /** What the pointer transform last drew for each facet. */
  readonly pointed: (SVGElement | null)[] = [];
  /** Lays out the rows, now or in a worker, and passes the result to `accept`. */
  layOut = (): void => {};
  private placed = false;
  readonly length: number;
  private radii?: Float64Array[];
  /** The radius that the layout gives each row at full size. */
  private full: number | Float64Array = 0;

  constructor(
    readonly mark: Mark,
    readonly position: Position,
    /** Each facet's rows, rising, so that the drawing order has no say in the layout. */
    readonly facets: Int32Array[],
    readonly options: UnfoldOptions,
    readonly plotOptions: PlotOptions
  ) {
    this.role = isPointer(mark) ? "pointer" : mark.splitLines ? "label" : "glyph";
    this.length = position.x.length;
    this.columns = {x: filled(this.length, NaN), y: filled(this.length, NaN)};
  }

  /** Measures the rows that Plot will draw, and returns the work of laying them out. */
  prepare(glyph: Glyph, drawn: Int32Array[]): Job {
    const {position, columns} = this;
    const radii = new Float64Array(position.x.length);
    let largest = 0;
    this.glyph = glyph;
    for (const name in glyph.sizes) columns[name] ??= new Float64Array(radii.length);
    for (const I of drawn) {
      for (const i of I) {
        radii[i] = glyph.radius(i);
        if (radii[i] > largest) largest = radii[i];
        // A glyph of no size takes no room, and is drawn as Plot would draw it.
        if (radii[i] === 0) [columns.x[i], columns.y[i]] = [position.x[i], position.y[i]];
      }
    }
    const usable = new Uint8Array(radii.length);
    for (const i of drawableRows({...position, r: radii})) usable[i] = 1;
    this.rows = drawn.map((I) => I.filter((i) => usable[i]));
    this.full = glyph.sized ? radii : largest;
    return {
      groups: this.rows.map((I) => ({...gatherPoints(position, I), r: glyph.sized ? gather(radii, I) : undefined})),
      options: {...this.options, extent: position.extent, bandwidth: position.bandwidth},
      size: {largest: largest || 1, explicit: glyph.explicit}
    };
  }

  accept(layouts: Layout[]): void {
    this.layouts = layouts;
    layouts.forEach(({x, y}, facet) => {
      scatter(x, this.rows[facet], this.columns.x);
      scatter(y, this.rows[facet], this.columns.y);
    });
    this.resize(layouts.map(({r}) => r));
    for (const notify of this.waiting.splice(0)) notify();
  }

  /** Puts the rows at their true places, until there is a layout. */
  standAtHome(): void {
    for (const name of ["x", "y"] as const) {
      for (const I of this.facets) scatter(gather(this.position[name], I), I, this.columns[name]);
    }
  }

  /** Gives the glyphs new radii, in the order of `rows`. */
  resize(radii: Float64Array[]): this {
    this.radii = radii;
    this.scale(radii);
    for (const follower of this.followers) follower.follow(this);
    return this;
  }

  private scale(radii: Float64Array[]): void {
    const {full, columns, rows} = this;
    for (const [name, size] of Object.entries(this.glyph!.sizes)) {
      const column = columns[name];
      rows.forEach((I, facet) => {
        const r = radii[facet];
        for (let k = 0; k < I.length; ++k) {
          const factor = r[k] / (typeof full === "number" ? full : full[I[k]]);
          column[I[k]] = size(I[k]) * (Math.abs(factor - 1) < 1e-12 ? 1 : factor);
        }
      });
    }
  }

  /** Follows another mark, or with none, lays out its own rows unless it has already. */
  setLeader(leader?: Unfolding): void {
    if (leader === this.leader && this.placed) return;
    this.leader?.followers.splice(this.leader.followers.indexOf(this), 1);
    this.leader = leader;
    this.placed = true;
    leader?.followers.push(this);
    if (leader) this.follow(leader);
    else if (this.layouts) this.accept(this.layouts);
    else this.layOut();
  }

  /** Takes another mark's places. Labels and pointers keep their size; other glyphs shrink if they would overlap. */
  private follow(leader: Unfolding): void {
    const {columns, rows, full} = this;
    columns.x.set(leader.columns.x);
    columns.y.set(leader.columns.y);
    // A label with no dot stays at its true place; a pointer passes over its row.
    for (const I of this.role === "label" ? rows : []) {
      for (const i of I)
        if (isNaN(columns.x[i])) [columns.x[i], columns.y[i]] = [this.position.x[i], this.position.y[i]];
    }
    let radii: Float64Array[] = rows.map((I) => (typeof full === "number" ? filled(I.length, full) : gather(full, I)));
    const overlaps = (I: Int32Array, facet: number): boolean =>
      findOverlapping({...gatherPoints(columns as unknown as Points, I), r: radii[facet]}).includes(1);
    if (this.role === "glyph" && leader.radii && rows.some(overlaps)) {
      const room = new Float64Array(this.length);
      leader.radii.forEach((r, facet) => scatter(r, leader.rows[facet], room));
      const factor = rows.reduce(
        (min, I, facet) => I.reduce((m, i, k) => Math.min(m, room[i] / radii[facet][k]), min),
        1
      );
      radii = radii.map((r, facet) =>
        r.map((own, k) => (this.glyph!.sized ? own * factor : Math.min(own, room[rows[facet][k]])))
      );
    }
    this.scale(radii);
  }
}
