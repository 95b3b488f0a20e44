import {bisectLeft, sum} from "d3";
import {drawableRows} from "../core/layout.js";
import {type RadiusOptions, checkOptions} from "../core/options.js";
import {pickRows} from "../core/placement.js";
import {type RadiusModel, tangentRadius, withControls} from "../core/radius/fRdraw.js";
import {RadiusField} from "../core/radius/field.js";
import {clamp, concat} from "../core/space/columns.js";
import {type Steps, runAtOnce} from "../core/space/steps.js";
import type {RadiusSource} from "./sources.js";

/** The histogram and the shares that are read out need no more dots than this. */
const SAMPLE_DOTS = 50_000;

/** The two control points. Passed back as options, they give the same picture. */
export type RadiusValue = Required<RadiusOptions>;

/** The numbers behind a radius control: its two points, where they may go, and what they do to the dots. */
export class RadiusState {
  model: RadiusModel;
  /** The range of densities that is brushed, if any. */
  range: [number, number] | null = null;
  /** The dots' densities, rising: all of them, or of very many a sample. */
  readonly densities: Float64Array;
  readonly domain: [number, number];
  /** The largest radius on offer. */
  readonly top: number;
  /** Whether a handle or the brush is being dragged. The dots may then be only sketched, until `release`. */
  dragging = false;
  /** The radii that a zoom has on screen, in place of those at the handles. */
  zoomed?: Record<"hd" | "ld", number>;
  /** Counts the settings, and says which of them the `current` radii are for. */
  private turn = 0;
  private currentTurn = 0;
  /** Whether the latest setting is only sketched, and waits for the drag to end. */
  private isHeld = false;
  private readonly initial: RadiusModel;
  /** For each layout, the radii of the rows that have a dot. */
  private readonly drawn: Float64Array[];
  private readonly fields: RadiusField[];
  private current?: Float64Array;

  constructor(private readonly source: RadiusSource) {
    const layouts = source.layouts!;
    const model = layouts[0].model!;
    this.model = this.initial = model;
    const dots = layouts.map((layout) => {
      const {x, y, r, rPack, density} = layout;
      return r.includes(NaN) ? pickRows({x, y, r, rPack, density}, drawableRows(layout)) : layout;
    });
    this.drawn = dots.map(({r}) => r);
    this.fields = dots.map(({x, y, rPack, density}) => new RadiusField({x, y, rPack, density}));
    this.densities = sortedSample(this.fields.map((field) => field.density(model)));
    const sparsest = this.densities[Math.floor(this.densities.length / 1000)] ?? 1;
    this.domain = [
      Math.min(Math.max(sparsest, model.dk / 1e4), model.dk / 10, model.ld.density / 2 || 1),
      Math.max(1, 2 * model.dk, model.hd, model.taper ? 3 * (model.packed?.hd ?? 0) : 0)
    ];
    this.top = Math.min(model.largest, Math.max(3, 2 * model.rk, model.ld.r));
  }

  get value(): RadiusValue {
    return {hd: this.model.hd, ld: {...this.model.ld}};
  }

  /** Where the handles stand: the control points, brought into the picture. */
  get handles(): Record<"hd" | "ld", {density: number; r: number}> {
    const {model, domain, top} = this;
    const hd = clamp(model.hd, model.dk, domain[1]);
    const r = Math.min(top, tangentRadius(model, hd));
    const density = clamp(model.ld.density, domain[0], hd);
    return {hd: {density: hd, r}, ld: {density, r: clamp(model.ld.r, r, this.ceiling(density))}};
  }

  /** The share of the dots that fill their room. */
  get touching(): number {
    const {densities, model} = this;
    return 1 - bisectLeft(densities, Math.max(model.hd, model.dk)) / (densities.length || 1);
  }

  /** The radius of each row. */
  get radii(): Float64Array {
    if (this.currentTurn !== this.turn) this.set({}, this.range);
    const radii = this.current ?? concat(this.drawn);
    return Float64Array.from(this.source.dots, (dot) => radii[dot] ?? NaN);
  }

  /** For each row, 1 if it is in the brushed range. */
  get highlighted(): Uint8Array | null {
    const inRange = this.inRange();
    return inRange && Uint8Array.from(this.source.dots, (dot) => inRange[dot]);
  }

  /** A program's setting. The dots have their sizes by the time that it returns. */
  set(value: RadiusOptions, range: [number, number] | null = null): void {
    this.take(value, range);
    runAtOnce(this.resize());
  }

  release(): void {
    this.dragging = false;
    if (this.isHeld) this.finish();
  }

  reset(): void {
    this.choose({hd: this.initial.hd, ld: this.initial.ld});
  }

  /** A reader's setting. Very many dots are sketched at once, and get their exact sizes while the page goes on. */
  private choose(value: RadiusOptions, range: [number, number] | null = null): void {
    this.take(value, range);
    const isSketched = !!this.source.sketch?.({model: this.model, range: this.openRange()});
    if (isSketched && this.dragging) this.isHeld = true;
    else this.finish();
  }

  private take(value: RadiusOptions, range: [number, number] | null): void {
    checkOptions(value);
    this.model = withControls(this.model, value);
    this.range = range;
    this.isHeld = false;
    ++this.turn;
  }

  private finish(): void {
    const {source, turn} = this;
    this.isHeld = false;
    if (source.respond) source.respond(this.resize(), () => turn === this.turn);
    else runAtOnce(this.resize());
  }

  private *resize(): Steps {
    const radii = new Float64Array(sum(this.drawn, ({length}) => length));
    let start = 0;
    for (const [g, field] of this.fields.entries())
      yield* field.radii(this.model, radii.subarray(start, (start += this.drawn[g].length)));
    this.current = radii;
    this.currentTurn = this.turn;
    yield;
    yield* this.source.show?.(radii, this.model, this.inRange()) ?? [];
  }

  /** Slides the HD point along the r_pack curve. The LD point goes the other way, so that all crowds change together. */
  moveHd(density: number): void {
    const {dk, ld, taper} = this.model;
    const hd = clamp(density, dk, this.domain[1]);
    const lone = taper
      ? Math.min(Math.max(dk / 2, ld.density), (ld.density * this.handles.hd.density) / hd)
      : ld.density;
    this.choose({hd, ld: {...ld, density: Math.min(hd, lone)}});
  }

  /**
   * Moves the LD point within the feasible zone: left of the HD point, above its
   * radius, and under the r_pack curve.
   */
  moveLd(density: number, r: number): void {
    const {hd} = this.handles;
    const at = clamp(density, this.domain[0], hd.density);
    this.choose({ld: {density: at, r: clamp(r, hd.r, this.ceiling(at))}});
  }

  /** Picks out a range of densities, or with null, none. */
  brush(range: [number, number] | null): void {
    if (!range) return this.choose({});
    const [low, high] = range;
    const ld = {density: low, r: Math.min(this.initial.ld.r, this.ceiling(low))};
    this.choose({hd: Math.max(high, this.model.dk), ld}, range);
  }

  private ceiling(density: number): number {
    return density < this.model.dk ? this.top : Math.min(this.top, tangentRadius(this.model, density));
  }

  /** A brush that reaches an end of the axis takes in what lies beyond it. */
  private openRange(): [number, number] | null {
    const isAtEnd = (k: number): boolean => Math.abs(this.range![k] / this.domain[k] - 1) < 1e-6;
    return this.range && [isAtEnd(0) ? 0 : this.range[0], isAtEnd(1) ? Infinity : this.range[1]];
  }

  /** For each dot, 1 if it is in the brushed range. */
  private inRange(): Uint8Array | null {
    const range = this.openRange();
    if (!range) return null;
    const densities = concat(this.fields.map((field) => field.density(this.model)));
    const inRange = new Uint8Array(densities.length);
    for (let i = 0; i < inRange.length; ++i) inRange[i] = +(densities[i] >= range[0] && densities[i] <= range[1]);
    return inRange;
  }
}

/** Values at even steps through some columns, rising. */
function sortedSample(columns: Float64Array[]): Float64Array {
  const step = Math.ceil(sum(columns, ({length}) => length) / SAMPLE_DOTS) || 1;
  // Steps that are a little uneven don't fall in with a pattern of the rows.
  const sample = (column: Float64Array): Float64Array =>
    new Float64Array(Math.floor(column.length / step)).map((_, k) => column[k * step + (k % step)]);
  return concat(columns.map(sample)).sort();
}
