import {bisectLeft, bisectRight} from "d3";
import {drawableRows} from "../core/layout.js";
import {type RadiusOptions, checkOptions} from "../core/options.js";
import {
  type RadiusField,
  type RadiusModel,
  applyModel,
  flatFrom,
  measureField,
  tangentRadius,
  withControls
} from "../core/radius/fRdraw.js";
import {clamp, concat, gather, gatherPoints} from "../core/space/columns.js";
import {refresh} from "./restyle.js";
import type {RadiusSource} from "./sources.js";

/** The two control points. Passed back as options, they give the same picture. */
export type RadiusValue = Required<RadiusOptions>;

/** The numbers behind a radius control: its two points, where they may go, and what they do to the dots. */
export class RadiusState {
  model: RadiusModel;
  /** The range of densities that is brushed, if any. */
  range: [number, number] | null = null;
  /** The density of every dot, rising. */
  readonly densities: Float64Array;
  readonly domain: [number, number];
  /** The largest radius on offer. */
  readonly top: number;
  private readonly initial: RadiusModel;
  private readonly drawn: Int32Array[];
  private measured?: RadiusField[];
  private current?: Float64Array[];

  constructor(private readonly source: RadiusSource) {
    const layouts = source.layouts!;
    const model = layouts[0].model!;
    this.model = this.initial = model;
    this.drawn = layouts.map((layout) => drawableRows(layout));
    // Under "auto" the layout has measured the sparse zone already, so that can wait for the first change.
    this.densities = concat(
      model.taper
        ? layouts.map(({density}, g) => gather(density, this.drawn[g]))
        : this.fields.map(({density}) => density)
    ).sort();
    const sparsest = this.densities[Math.floor(this.densities.length / 1000)] ?? 1;
    this.domain = [
      Math.min(Math.max(sparsest, model.dk / 1e4), model.dk / 10, model.ld.density / 2 || 1),
      Math.max(1, 2 * model.dk, model.hd)
    ];
    this.top = Math.min(model.largest, Math.max(3, 1.5 * model.rk, model.ld.r));
  }

  get fields(): RadiusField[] {
    return (this.measured ??= this.source.layouts!.map((layout, g) => {
      const I = this.drawn[g];
      return measureField(
        {...gatherPoints(layout, I), rPack: gather(layout.rPack, I), density: gather(layout.density, I)},
        this.initial
      );
    }));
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

  /** The shares of the dots that have one radius, so that their ink shows density, and that fill their room. */
  get shares(): {preserved: number; tangent: number} {
    const {densities, model} = this;
    const dense = bisectLeft(densities, Math.max(model.hd, model.dk));
    const n = densities.length || 1;
    return {
      preserved: Math.max(0, dense - bisectRight(densities, flatFrom(model))) / n,
      tangent: (densities.length - dense) / n
    };
  }

  /** The radius of each row. */
  get radii(): Float64Array {
    const {current, drawn, source} = this;
    return this.byRow(new Float64Array(source.length).fill(NaN), (g, k) =>
      current ? current[g][k] : source.layouts![g].r[drawn[g][k]]
    );
  }

  /** For each row, 1 if it is in the brushed range. */
  get highlighted(): Uint8Array | null {
    if (!this.range) return null;
    const {fields} = this;
    // A brush that reaches an end of the axis takes in what lies beyond it.
    const [low, high] = this.range.map((end, k) =>
      Math.abs(end / this.domain[k] - 1) < 1e-6 ? (k ? Infinity : 0) : end
    );
    return this.byRow(
      new Uint8Array(this.source.length),
      (g, k) => +(fields[g].density[k] >= low && fields[g].density[k] <= high)
    );
  }

  set(value: RadiusOptions, range: [number, number] | null = null): void {
    checkOptions(value);
    this.model = withControls(this.model, value);
    this.range = range;
    this.current = this.fields.map((field, g) => applyModel(field, this.model, this.current?.[g]));
    const dots = this.source.resize?.(this.current);
    if (dots) refresh(dots, this.highlighted);
  }

  reset(): void {
    this.set({hd: this.initial.hd, ld: this.initial.ld});
  }

  /** Slides the HD point along the r_pack curve. */
  moveHd(density: number): void {
    const hd = clamp(density, this.model.dk, this.domain[1]);
    this.set({hd, ld: {...this.model.ld, density: Math.min(hd, this.model.ld.density)}});
  }

  /**
   * Moves the LD point within the feasible zone: left of the HD point, above its
   * radius, and under the r_pack curve.
   */
  moveLd(density: number, r: number): void {
    const {hd} = this.handles;
    const at = clamp(density, this.domain[0], hd.density);
    this.set({ld: {density: at, r: clamp(r, hd.r, this.ceiling(at))}});
  }

  brush([low, high]: [number, number]): void {
    const ld = {density: low, r: Math.min(this.initial.ld.r, this.ceiling(low))};
    this.set({hd: Math.max(high, this.model.dk), ld}, [low, high]);
  }

  private ceiling(density: number): number {
    return density < this.model.dk ? this.top : Math.min(this.top, tangentRadius(this.model, density));
  }

  private byRow<T extends Float64Array | Uint8Array>(column: T, value: (g: number, k: number) => number): T {
    this.source.rows.forEach((rows, g) => {
      for (let k = 0; k < rows.length; ++k) column[rows[k]] = value(g, k);
    });
    return column;
  }
}
