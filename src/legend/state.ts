import {extent, sum} from "d3";
import {pickRows} from "../core/group.js";
import {drawableRows} from "../core/layout.js";
import {type RadiusOptions, checkOptions} from "../core/options.js";
import {type RadiusModel, fRdraw, withControls} from "../core/radius/fRdraw.js";
import {RadiusField} from "../core/radius/field.js";
import {type Circles, clamp, concat, span} from "../core/space/columns.js";
import {type Work, runAtOnce, supersede, until} from "../core/space/work.js";
import {followControls} from "./follow.js";
import type {RadiusSource, Scene} from "./sources.js";
import {type SizesSeen, measureSizes} from "./sizes.js";
import {SIDE, type Tones, countAroundEach, measureTones} from "./squares.js";

/** The two control points. Passed back as options, they give the same picture. */
export type RadiusValue = Required<RadiusOptions>;

/**
 * The numbers behind a radius control: its two points, where they may go, and what they do to the dots. The `model` and
 * the `value` are those of the whole chart. All else is of what is on screen, which a zoom changes.
 */
export class RadiusState {
  model: RadiusModel;
  scene!: Scene;
  /** What a reader sees of the scene. */
  tones!: Tones;
  sizes!: SizesSeen;
  /** The range of densities that is brushed. A zoom takes it away, and leaves its dots picked. */
  range: [number, number] | null = null;
  /** 1 for each dot that the brush has picked, and the setting from before it. */
  picked?: {dots: Uint8Array; count: number; before: RadiusValue};
  /** Whether a handle or the brush is being dragged. The dots may then be only sketched, until `release`. */
  dragging = false;
  /** Called when the scene has changed. */
  onDrawn?: () => void;
  /** What stops the work on a setting when a newer one comes, and whether the `current` radii are for the latest. */
  private resizing = new AbortController();
  private isCurrent = true;
  /** Whether the latest setting is only sketched, and waits for the drag to end. */
  private isHeld = false;
  private readonly initial: RadiusModel;
  /** For each layout, the rows that have a dot. */
  private readonly drawn: Circles[];
  private readonly fields: RadiusField[];
  /** The least and the greatest density of any dot, as shares of a lone dot's. */
  private readonly densities: number[];
  /** The dots in the square about each dot, once the brush has asked for them. */
  private counts?: Float64Array;
  private current?: Float64Array;

  constructor(private readonly source: RadiusSource) {
    const layouts = source.layouts!;
    const model = layouts[0].model!;
    this.model = this.initial = model;
    const dots = layouts.map((layout) => {
      const {x, y, r, rPack, density} = layout;
      return r.includes(NaN) ? pickRows({x, y, r, rPack, density}, drawableRows(layout)) : layout;
    });
    this.drawn = dots;
    this.fields = dots.map(({x, y, rPack, density}) => new RadiusField({x, y, rPack, density}));
    const ends = extent(this.fields.flatMap((field) => span(field.density(model)))) as number[];
    this.densities = ends.map((density) => density / this.usual.ld.density);
    if (source.watchScene) source.watchScene((scene) => this.see(scene));
    else this.see({groups: dots, paints: [{color: "currentColor", opacity: 1}]});
  }

  private see(scene: Scene): void {
    if (scene.zoomed?.model.peak !== this.scene?.zoomed?.model.peak) this.range = null;
    if (scene.moves !== this.scene?.moves) this.counts = undefined;
    this.scene = scene;
    this.tones = measureTones(scene.groups, 1.001 * Math.max(this.top, this.shown.ld.r), scene.within);
    const lone = fRdraw({...this.shown, bold: undefined})(0);
    this.sizes = measureSizes(scene, this.source.dots, 1.001 * lone);
    this.onDrawn?.();
  }

  get value(): RadiusValue {
    return {hd: this.model.hd, ld: {...this.model.ld}};
  }

  /** The rule for the dots on screen. */
  get shown(): RadiusModel {
    const {zoomed} = this.scene;
    return zoomed ? followControls(zoomed.model, this.model) : this.model;
  }

  /** Its control points before any setting. */
  private get usual(): RadiusValue {
    const model = this.scene?.zoomed?.model ?? this.initial;
    return model.packed ?? model;
  }

  /** The rows in a square at a density of 1. */
  get rowsAtPeak(): number {
    return this.shown.peak * SIDE ** 2;
  }

  /** The densities at the ends of the axis. */
  get domain(): [number, number] {
    const [{dk, taper}, {hd, ld}] = [this.shown, this.usual];
    const fullest = this.model.shape ? 0 : this.tones.most / this.rowsAtPeak;
    return [Math.min(dk / 10, ld.density / 1.5 || 1), Math.max(1, 2 * dk, (taper ? 3 : 1) * hd, fullest)];
  }

  /** The largest radius on offer. */
  get top(): number {
    const {largest, rk} = this.shown;
    return Math.min(largest, Math.max(3, 2 * rk));
  }

  private get densest(): number {
    return this.scene.zoomed ? 1 : Math.min(1, this.densities[1] * this.usual.ld.density || 1);
  }

  /** The radius of the smallest dot on screen. Until a setting is drawn, it is the rule's. */
  get smallest(): number {
    return this.isCurrent && this.sizes.least < Infinity ? this.sizes.least : fRdraw(this.shown)(this.densest);
  }

  /** Whether moving the HD point would change any dot, with the LD point where it is. */
  get offersHd(): boolean {
    const {shown, domain, densest} = this;
    const ends = [shown.ld.r ? Math.max(shown.dk, this.touchesAt(shown.ld.r)) : shown.dk, domain[1]];
    const [bold, faint] = ends.map((hd) => fRdraw({...shown, hd}));
    return [1, 3, 10, 30, 100].some((part) => faint(densest / part) < 0.98 * bold(densest / part));
  }

  /** Where the handles stand: the control points, brought onto the curve. */
  get handles(): Record<"hd" | "ld", {density: number; r: number}> {
    const {shown, domain} = this;
    const at = (density: number): {density: number; r: number} => ({density, r: fRdraw(shown)(density)});
    const hd = clamp(shown.hd, shown.dk, domain[1]);
    return {hd: at(hd), ld: at(this.confineLd(shown.ld.density, shown.ld.r, hd))};
  }

  /** The radius of each row. */
  get radii(): Float64Array {
    if (!this.isCurrent) this.set({}, true);
    const radii = this.current ?? concat(this.drawn.map(({r}) => r));
    return Float64Array.from(this.source.dots, (dot) => radii[dot] ?? NaN);
  }

  /** For each row, 1 if it is in the brushed range. */
  get highlighted(): Uint8Array | null {
    const {picked} = this;
    return picked ? Uint8Array.from(this.source.dots, (dot) => picked.dots[dot]) : null;
  }

  /** A program's setting. The dots have their sizes by the time that it returns. */
  set(value: RadiusOptions, keepsBrush = false): void {
    this.take(value, keepsBrush);
    runAtOnce(this.resize());
  }

  release(): void {
    this.dragging = false;
    if (this.isHeld) this.finish();
    else this.onDrawn?.();
  }

  reset(): void {
    this.choose(this.initial);
  }

  /** Slides the HD point along the r_pack curve. It stops where crowded dots would be as large as lone ones. */
  moveHd(density: number): void {
    const {dk, ld} = this.shown;
    const least = Math.max(dk, ld.r < this.handles.hd.r * (1 - 1e-9) ? 0 : this.touchesAt(ld.r));
    this.choose(this.ofWhole({hd: clamp(density, least, this.domain[1])}));
  }

  /** Moves the LD point within the feasible zone, left of the r_pack curve. It pushes the HD point down before it. */
  moveLd(density: number, radius: number): void {
    const {hd} = this.handles;
    const r = clamp(radius, Math.min(hd.r, fRdraw({...this.shown, hd: this.domain[1]})(this.domain[1])), this.top);
    const pushed = r < hd.r * (1 - 1e-9) ? this.touchesAt(r) : undefined;
    const ld = {density: this.confineLd(density, r, pushed ?? hd.density), r};
    this.choose(this.ofWhole({hd: pushed, ld}));
  }

  /**
   * Picks out a range of densities, and sets the control points to its ends. Lone dots keep their size, so the rest of
   * the chart can still be read. With null, the points go back.
   */
  brush(range: [number, number] | null): void {
    const before = this.picked?.before ?? this.value;
    if (!range) return this.choose(before);
    const {dk, ld} = this.shown;
    // A brush that reaches an end of the axis takes in what lies beyond it.
    const ends = range.map((end, k) => (Math.abs(end / this.domain[k] - 1) < 1e-6 ? [0, Infinity][k] : end));
    const [crowding, low, high] = this.model.shape ? [this.densitiesShown(), ...ends] : this.inCounts(ends);
    const dots = new Uint8Array(crowding.length);
    let count = 0;
    for (let i = 0; i < dots.length; ++i) count += dots[i] = +(crowding[i] >= low && crowding[i] <= high);
    this.range = range;
    this.picked = {dots, count, before};
    const density = Math.max(range[0], this.confineLd(0, ld.r, Infinity));
    this.choose(this.ofWhole({hd: Math.max(range[1], dk), ld: {density, r: ld.r}}), true);
  }

  /** Swarms and discs are evenly packed, so their dots are told apart by the density of their values. */
  private densitiesShown(): Float64Array {
    return this.scene.zoomed?.densities?.() ?? concat(this.fields.map((field) => field.density(this.model)));
  }

  /** Each dot's count, and a range of densities as counts. A dot counts itself, so all of the axis under 1 stands for 1. */
  private inCounts([from, to]: number[]): [counts: Float64Array, low: number, high: number] {
    const {groups, within} = this.scene;
    this.counts ??= concat(groups.map((dots) => Float64Array.from(countAroundEach(dots, within))));
    return [this.counts, Math.max(1, from * this.rowsAtPeak), Math.max(1, to * this.rowsAtPeak)];
  }

  /** The density at which dots of a radius touch. */
  private touchesAt(r: number): number {
    const {dk, rk, padding} = this.shown;
    return dk * (rk / Math.min(r + padding / 2, 3 * r)) ** 2;
  }

  /** Keeps the LD point's density in its range. Below the least density of any dot, it would change nothing. */
  private confineLd(density: number, r: number, hd: number): number {
    const least = Math.max(this.domain[0], this.usual.ld.density * Math.min(1, this.densities[0]));
    return Math.max(least, Math.min(density, hd, this.touchesAt(r)));
  }

  /** The setting of the whole chart that gives the dots on screen these points. */
  private ofWhole(points: RadiusOptions): RadiusOptions {
    const {hd, ld} = followControls(this.initial, withControls(this.shown, points));
    return points.hd && points.ld ? {hd, ld} : points.hd ? {hd} : {ld};
  }

  /** A reader's setting. Very many dots are sketched at once, and get their exact sizes while the page goes on. */
  private choose({hd, ld}: RadiusOptions, keepsBrush = false): void {
    this.take({hd, ld}, keepsBrush);
    const isSketched = !!this.source.sketch?.({model: this.model, picked: this.picked?.dots ?? null});
    if (isSketched && this.dragging) this.isHeld = true;
    else this.finish();
  }

  private take(value: RadiusOptions, keepsBrush: boolean): void {
    checkOptions(value);
    this.model = withControls(this.model, value);
    if (!keepsBrush) [this.range, this.picked] = [null, undefined];
    this.isHeld = false;
    this.resizing = supersede(this.resizing);
    this.isCurrent = false;
  }

  private finish(): void {
    const {source, resizing} = this;
    this.isHeld = false;
    if (source.respond) source.respond(until(resizing.signal, this.resize()));
    else runAtOnce(this.resize());
  }

  private *resize(): Work {
    const {source, drawn} = this;
    const radii = new Float64Array(sum(drawn, ({r}) => r.length));
    let start = 0;
    const groups = drawn.map(({x, y}) => ({x, y, r: radii.subarray(start, (start += x.length))}));
    for (const [g, field] of this.fields.entries()) yield* field.radii(this.model, groups[g].r);
    this.current = radii;
    this.isCurrent = true;
    yield;
    if (source.show) return yield* source.show(radii, this.model, this.picked?.dots ?? null);
    this.see({...this.scene, groups});
  }
}
