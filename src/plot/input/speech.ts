// What the keyboard's user is told: in words for a screen reader, and in a hint on the chart.
import {formatIsoDate} from "@observablehq/plot";
import {select} from "d3";
import {append} from "../../render/svg.js";
import type {Chart} from "../chart/chart.js";
import type {Hit} from "../chart/state.js";
import {sizeOfPlot} from "../read/frame.js";

export function describeKeys(chart: Chart): string[] {
  return [
    "Enter goes to a dot, arrows go to the next, and Escape leaves.",
    chart.zooms ? "Plus and minus zoom, arrows pan, and 0 zooms out." : "",
    chart.brushes ? "Space selects a dot. Escape clears the selection." : ""
  ];
}

/** A row's position, as its axes would write it. A tip's text takes the place of this. */
export function describeRow({env: {scales}}: Chart, {panel: {member}, row}: Hit): string {
  const parts = ["x", "y"].flatMap((name) => {
    const channel = member.channels[name]?.source ?? member.channels[name];
    return channel ? `${channel.label ?? name} ${inWords(channel.value[row], scales[name]?.type)}` : [];
  });
  return parts.join(", ");
}

function inWords(value: unknown, type?: string): string {
  if (value instanceof Date) return type === "time" ? value.toLocaleString("en-US") : formatIsoDate(value);
  // Twelve digits hide the errors of rounding, and no whole number has any.
  return `${typeof value === "number" && !Number.isInteger(value) ? +value.toPrecision(12) : value}`;
}

/** Says which key comes next, in the chart's top margin, for as long as the keyboard is on the chart. */
export function addHint(chart: Chart): void {
  const svg = chart.env.context.ownerSVGElement;
  const attributes = {class: "unfold-hint", x: sizeOfPlot(svg)[0] - 4, y: 11, "text-anchor": "end", direction: "ltr"};
  const hint = append(select(svg), "text", {...attributes, "aria-hidden": "true", "pointer-events": "none"}).remove();
  const selects = chart.brushes ? "Space: select · " : "";
  const show = (): void => {
    if (!svg.matches(":focus-visible")) return void hint.remove();
    svg.append(
      hint.text(chart.state.focus ? `Arrows: next dot · ${selects}Esc: leave` : "Enter: go to the dots").node()!
    );
  };
  select(svg).on("focus.hint blur.hint keyup.hint", show);
}
