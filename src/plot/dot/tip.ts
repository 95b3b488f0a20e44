import {type ChannelValue, type MarkOptions, type TipOptions, tip, valueof} from "@observablehq/plot";
import {invalid} from "../../core/options.js";
import {checkTips, inFacet} from "../adapter.js";
import type {Chart} from "../chart/chart.js";
import type {Member} from "../chart/member.js";
import {type Channel, type Index, type Mark, type Values, scaleOf} from "../internals.js";
import {facetOrigin, halfBand} from "../read/position.js";

export interface TipSettings extends TipOptions {
  /** The axis along which the nearest dot is sought, or "xy" for both. */
  pointer: string;
  maxRadius: number;
}

/** The `tip` option of a mark, with Plot's defaults. */
export function readTip(option: NonNullable<MarkOptions["tip"]>): TipSettings {
  if (typeof option === "string" && !/^(x|y|xy)$/i.test(option)) throw invalid("tip", option, '"x", "y" or "xy"');
  const given: Partial<TipSettings> = typeof option === "object" ? option : {pointer: `${option}`};
  const pointer = /^[xy]$/i.test(given.pointer ?? "") ? given.pointer!.toLowerCase() : "xy";
  const {maxRadius = 40, preferredAnchor = pointer === "y" ? "left" : "bottom"} = given;
  return {...given, pointer, maxRadius: +maxRadius, preferredAnchor};
}

/** The tip of one mark in one chart. Plot's own tip mark draws it, for the row that it is told. */
export class Tip {
  node: SVGElement | null = null;
  private readonly mark: Mark;
  private readonly values: Values;

  constructor(
    private readonly chart: Chart,
    readonly member: Member,
    readonly settings: TipSettings,
    index: Index
  ) {
    checkTips(chart.frame);
    const options = {...settings, x: null, y: null, title: null, facet: member.mark.facet};
    this.mark = tip([], options as TipOptions) as unknown as Mark;
    this.values = this.readValues();
    this.draw(inFacet([], index), false);
  }

  /** Draws the tip for one row or none, over all other marks. Only one that is pinned takes the pointer. */
  draw(rows: Index, isPinned: boolean): void {
    const {scales, dimensions, context} = this.chart.frame;
    this.node?.remove();
    // The tip's `render` option may ask whether it is pinned, as under Plot's pointer.
    const node = this.mark.render(rows, scales, this.values, dimensions, {
      ...context,
      pointerSticky: isPinned
    } as never);
    this.chart.nodes.set(this, {node: (this.node = node), clips: false});
    if (!node) return;
    if (!isPinned && !this.settings.pointerEvents) node.setAttribute("pointer-events", "none");
    if (scales.fx ?? scales.fy) {
      const shift = facetOrigin(scales, dimensions, rows).map((at, k) => at - halfBand(scales, k ? "y" : "x"));
      node.setAttribute("transform", `translate(${shift}) ${node.getAttribute("transform") ?? ""}`);
    }
    context.ownerSVGElement.append(node);
  }

  /** The mark's values, and those of any channels that the tip has of its own. */
  private readValues(): Values {
    const {member, chart} = this;
    const values: Values = {};
    const channels: Record<string, Channel> = {};
    for (const [name, option] of Object.entries(this.mark.channels)) {
      const {
        value,
        label = typeof value === "string" ? value : undefined,
        scale
      } = option as {value: ChannelValue} & Omit<Channel, "value">;
      const column = valueof(member.mark.data as never, value as never) ?? [];
      channels[name] = {value: Array.from(member.reach, (_, i) => column[member.origin(i)]), label, scale};
      const apply = scaleOf(channels[name], chart.frame.scales);
      if (apply) values[name] = Array.from(channels[name].value, (each) => apply(each));
      else channels[name].scale = null;
    }
    return {...values, ...member.values, channels: {...channels, ...member.values.channels} as never};
  }
}
