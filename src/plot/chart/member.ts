import {valueof} from "@observablehq/plot";
import {range, some, sum} from "d3";
import {makesNewRows} from "../../core/memory.js";
import {type Points, toNumbers} from "../../core/space/columns.js";
import {isSpherical} from "../adapter.js";
import {
  type Channels,
  type Data,
  type PlotEnv,
  type Mark,
  type MarkState,
  type Table,
  type Values,
  rowAt
} from "../internals.js";
import {readGeometry} from "../read/geometry.js";
import {type Glyph, blankGlyph, readGlyph} from "../read/glyph.js";
import {type EndNames, type Kind, endsOf, kindOf, takesRoom} from "../read/kind.js";
import {type Position, readPosition, scaled} from "../read/position.js";
import {TAKEN, rowLimit, separateFacets, takeRows} from "../read/rows.js";
import {SERIES} from "../read/series.js";
import {WIDENING} from "../widen.js";
import {type Measures, measure} from "./measure.js";
import {EMPHASIS, KEY, type Spec, TAG, type TaggedMark} from "./spec.js";

/** A mark's state after the transforms within `unfold`, and the channels that those have derived. */
export interface Input extends MarkState {
  derived: Channels;
}

/** A point of each row: its only one, or one end of a link. */
export interface End {
  names: EndNames;
  /** Where the rows truly are, in the pixels that the mark draws in. */
  home: Position;
  /** The same in degrees, for a mark that projects as it draws. */
  degrees?: Points;
  /** The columns that the mark draws. */
  drawn: Points;
}

/** What a member must know of the chart's other marks. */
interface Company {
  /** The most facets that any has. */
  facetCount?: number;
  /** Whether it follows the pointer, beside other glyphs. It then shows one row at a time, and takes no room from them. */
  hovers?: boolean;
}

/** One mark in one chart: its rows as Plot read them, and the columns that it draws them with. */
export class Member {
  readonly kind: Kind;
  /** Whether it paints something at each row, whose size is ours to set. */
  private readonly paints: boolean;
  readonly data: Data;
  /** Whether its rows are those of its mark's data, and not ones that a transform has made. */
  readonly hasOwnRows: boolean;
  /** Its data, if that makes new rows on each reading, so that they can be known only by their numbers. */
  readonly table?: Table;
  readonly facets: number[][];
  readonly channels: Channels;
  readonly length: number;
  readonly ends: End[];
  /** For each end, the dot of each row, or -1 for none. The chart's plan writes them, as its layout does the `columns`. */
  readonly dots: Int32Array[];
  /** The axis that its rows run along, if they are intervals: rules, or links that are all upright or all level. */
  readonly along?: "x" | "y";
  /** Where the near ends of a rule's rows are along that axis. They go with no dot. */
  readonly base?: Float64Array;
  /** The channels that the mark draws. They are filled in place, so whatever holds them stays current. */
  readonly columns: Record<string, Float64Array> = {};
  private measures: Measures;
  /** Its scaled channels, once Plot has drawn it. */
  values: Values = {};
  /** The radius of each row's glyph as it is drawn now. */
  readonly reach: Float64Array;
  /** The number of its own rows, and the row that each further one repeats, where facets needed copies. */
  readonly distinct: number;
  private readonly copies: number[];
  /** What the numbers of its rows rise by from facet to facet, if it is repeated in each; or 0. */
  readonly stride: number;

  constructor(
    readonly mark: Mark,
    readonly spec: Spec,
    readonly input: Input,
    readonly env: PlotEnv,
    {facetCount = 1, hovers}: Company = {}
  ) {
    const {scales, context} = env;
    const kind = spec.kind ?? kindOf(mark);
    this.paints = takesRoom(kind);
    this.kind = hovers ? "pointer" : kind;
    const channels = (this.channels = {...input.channels});
    const names = endsOf(mark, channels);
    const first = channels[names[0][0][0] ?? names[0][1][0] ?? "geometry"];
    const distinct = (this.distinct = first?.value.length ?? rowLimit(input.facets));
    // Among faceted marks, one that is drawn in every facet has other neighbours in each.
    const facets = input.facets.length < facetCount ? range(facetCount).map(() => input.facets[0]) : input.facets;
    this.stride = facets === input.facets ? 0 : distinct;
    [this.facets, this.copies] = separateFacets(facets, distinct, this.stride);
    this.length = distinct + this.copies.length;
    this.data = this.copies.length ? takeRows(input.data, channels, range(distinct).concat(this.copies)) : input.data;
    this.hasOwnRows = input.data === (mark as TaggedMark)[TAG]?.data;
    if (this.hasOwnRows && distinct && makesNewRows(mark.data as object, rowAt(input.data, 0)))
      this.table = {given: mark.data as object, rows: input.data};
    this.reach = new Float64Array(this.length);

    // Dodge's anchor says where a swarm stands; a tip's or a vector's says something else.
    const frameAnchor = (this.paints && spec.anchor) || mark.frameAnchor;
    const spherical = isSpherical(mark, channels, context);
    this.ends = names.map((end) => {
      const [x, y] = end.map(([name]) => channels[name!]);
      // With no channel and no offset, the frame's edge is a swarm's base already.
      const leans = [x, y].map((own, k) => this.paints && !!(own ? spec.anchor : k ? mark.dy : mark.dx));
      const home = readPosition([x, y], this.length, env, frameAnchor, leans, spec.bandwidth);
      if (channels.geometry)
        Object.assign(home, readGeometry(channels.geometry.value, context), {
          bandwidth: [0, 0],
          given: [true, true],
          lean: [0, 0]
        });
      const degrees = spherical ? {x: toNumbers(x!.value), y: toNumbers(y!.value)} : undefined;
      const drawn = {x: (degrees ?? home).x.slice(), y: (degrees ?? home).y.slice()};
      end.forEach(([, written], k) => written.forEach((name) => (this.columns[name] = k ? drawn.y : drawn.x)));
      return {names: end, home, degrees, drawn};
    });
    this.dots = names.map(() => new Int32Array(this.length).fill(-1));
    this.along = this.findAlong();
    const near = `${this.along}1`;
    if (channels[near] && !this.columns[near])
      this.columns[near] = (this.base = scaled(channels[near], scales)).slice();
    this.measures = this.measure(!this.waitsForScale);
    this.showInFull();
  }

  get glyph(): Glyph {
    return this.measures.glyph;
  }

  get rows(): Int32Array[] {
    return this.measures.rows;
  }

  get radii(): Float64Array {
    return this.measures.radii;
  }

  get largest(): number {
    return this.measures.largest;
  }

  private findAlong(): "x" | "y" | undefined {
    if (this.mark.ariaLabel === "rule") return this.channels.x ? "y" : "x";
    const [from, to] = this.ends.map(({home}) => home);
    const isLevel = (name: "x" | "y"): boolean => from[name].every((at, i) => !(Math.abs(at - to[name][i]) > 0));
    return to && (isLevel("x") ? "y" : isLevel("y") ? "x" : undefined);
  }

  get takesRoom(): boolean {
    return takesRoom(this.kind);
  }

  /** Whether a transform, such as `group`, has made each of its rows from several. */
  get isSummary(): boolean {
    const first = rowAt(this.input.data, 0);
    if (this.input.data === this.mark.data || !(Array.isArray(first) || ArrayBuffer.isView(first))) return false;
    return !some(this.mark.data as unknown[], (row) => row === first);
  }

  /** Whether sizes wait for a scale that Plot builds only after the initializers, as those of `hexbin` do. */
  get waitsForScale(): boolean {
    return this.paints && this.channels.r?.scale === "auto";
  }

  /** The number of rows that Plot will draw, in all the facets. */
  get rowCount(): number {
    return sum(this.rows, (I) => I.length);
  }

  /** A mark that is not faceted has the same rows in every facet. */
  rowsIn(facet: number): Int32Array {
    return this.rows[this.rows.length > 1 ? facet : 0];
  }

  /** Takes the sizes that had to wait for their scale. */
  remeasure(): void {
    this.measures = this.measure(true);
    this.showInFull();
  }

  private measure(hasScales: boolean): Measures {
    const {mark, channels, env, spec, ends} = this;
    const glyph = this.paints && hasScales ? readGlyph(mark, channels, env, spec.r) : blankGlyph(spec.r);
    return measure(this, glyph, env.scales, ends.length > 1 ? undefined : ends[0].home);
  }

  /** Gives every glyph its full size. */
  private showInFull(): void {
    const {columns, glyph, radii} = this;
    const {y} = this.ends[0].home;
    for (const name in glyph.sizes) columns[name] ??= new Float64Array(this.length);
    // Plot leaves out a row with no x. A glyph of no size takes no room, and is drawn as Plot would draw it.
    if (this.paints)
      for (let i = 0; i < radii.length; ++i) if (!(radii[i] >= 0) || isNaN(y[i])) this.ends[0].drawn.x[i] = NaN;
    this.scale(() => 1, 0, this.length);
  }

  /** Multiplies the size of the glyph of each row in a stretch. */
  scale(factorOf: (i: number) => number, from: number, to: number): void {
    const {reach, radii} = this;
    for (let i = from; i < to; ++i) {
      const factor = factorOf(i);
      reach[i] = Math.abs(factor - 1) > 1e-12 ? factor : 1;
    }
    for (const [name, size] of Object.entries(this.glyph.sizes)) {
      const column = this.columns[name];
      for (let i = from; i < to; ++i) column[i] = size(i, reach[i]);
    }
    for (let i = from; i < to; ++i) reach[i] *= radii[i];
  }

  /** What the numbers of a facet's rows exceed their places in the data by, where a mark is repeated in each facet. */
  baseOf({fi = 0}: {fi?: number}): number {
    return fi * this.stride;
  }

  /** The row that one is a copy of, or else itself. */
  origin(i: number): number {
    return i < this.distinct ? i : this.copies[i - this.distinct];
  }

  /** A row's index in the mark's data. The samples of a path have that of their row. */
  indexOf(i: number): number {
    return TAKEN.get(this.input.data)?.[this.origin(i)] ?? this.origin(i);
  }

  datum(i: number): unknown {
    return rowAt(this.data, i);
  }

  /** A channel's values as the rows have them. Plot has changed those in `channels` to suit their scale. */
  rawValues(name: string): Iterable<unknown> {
    return valueof(this.input.data as never, this.mark.channels[name]?.value as never) ?? [];
  }

  /** The initializer's result. Tips go on showing each channel's own values. */
  derive(): MarkState {
    const {data, facets, channels} = this;
    const derived = {...this.input.derived};
    for (const name of [SERIES, KEY, EMPHASIS, WIDENING.x, WIDENING.y])
      if (channels[name]) derived[name] = {...channels[name], source: null};
    // Plot reads each channel once more to find the rows to leave out. A glyph's x says that alone.
    const isRead = (name: string): boolean => name === "x" || this.kind !== "glyph" || !this.columns.x;
    for (const [name, value] of Object.entries(this.columns))
      derived[name] = {value, source: channels[name] ?? null, filter: isRead(name) ? undefined : null};
    for (const {names, degrees} of this.ends)
      if (degrees) names.forEach(([, [name]], k) => (derived[name]!.scale = "xy"[k]));
    return {data, facets, channels: derived};
  }
}
