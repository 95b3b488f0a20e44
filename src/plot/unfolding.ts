import {
  type Job,
  type Layout,
  type UnfoldOptions,
  drawableRows,
  filled,
  gather,
  gatherPoints,
  scatter
} from "../core/kernel.js";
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
  glyph!: Glyph;
  readonly length: number;
  private radii?: Float64Array[];
  /** The radius that the layout gives each row at full size. */
  private full: number | Float64Array = 0;

  constructor(
    readonly mark: Mark,
    readonly position: Position,
    /** Each facet's rows, rising, so that the drawing order has no say in the layout. */
    readonly facets: Int32Array[],
    readonly options: UnfoldOptions
  ) {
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
    this.scale(radii, this.rows, Infinity);
    for (const follower of this.followers) follower.follow(this);
    return this;
  }

  private scale(radii: Float64Array[], rows: Int32Array[], most: number): void {
    const {full, columns} = this;
    for (const [name, size] of Object.entries(this.glyph.sizes)) {
      const column = columns[name];
      rows.forEach((I, facet) => {
        const r = radii[facet];
        for (let k = 0; k < I.length; ++k) {
          const factor = Math.min(most, r[k] / (typeof full === "number" ? full : full[I[k]]));
          column[I[k]] = size(I[k]) * (Math.abs(factor - 1) < 1e-12 ? 1 : factor);
        }
      });
    }
  }

  /** Whether this mark shows the same rows as another, so that their dots belong in the same places. */
  matches(other: Unfolding): boolean {
    const settings = ({options}: Unfolding): string => JSON.stringify({...options, hd: 0, ld: 0});
    return (
      (isPointer(this.mark) || isPointer(other.mark) || settings(this) === settings(other)) &&
      this.facets.length === other.facets.length &&
      this.facets.every((I, facet) => isEqual(I, other.facets[facet])) &&
      isEqual(this.position.x, other.position.x) &&
      isEqual(this.position.y, other.position.y)
    );
  }

  /** Whether every row that this mark draws has a dot in the other. */
  isCoveredBy(other: Unfolding): boolean {
    return isPointer(this.mark) || this.rows.every((I, facet) => isEqual(I, other.rows[facet]));
  }

  /** Takes another mark's places, and shrinks to fit in the room of its dots. */
  follow(leader: Unfolding): void {
    if (this.leader !== leader) (this.leader = leader).followers.push(this);
    this.columns.x.set(leader.columns.x);
    this.columns.y.set(leader.columns.y);
    if (!leader.radii) return;
    const {full} = this;
    let {radii} = leader;
    if (typeof full !== "number") {
      const factor = leader.rows.reduce(
        (min, I, facet) => I.reduce((m, i, k) => Math.min(m, radii[facet][k] / full[i]), min),
        1
      );
      radii = leader.rows.map((I) => gather(full, I).map((r) => r * factor));
    }
    this.scale(radii, leader.rows, 1);
  }
}

function isEqual(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; ++i) if (!Object.is(a[i], b[i])) return false;
  return true;
}

const byChart = new WeakMap<SVGSVGElement, Unfolding[]>();

/** The unfolded marks of a chart, in drawing order. */
export function unfoldingsOf(svg: SVGSVGElement): Unfolding[] {
  if (!byChart.has(svg)) byChart.set(svg, []);
  return byChart.get(svg)!;
}
