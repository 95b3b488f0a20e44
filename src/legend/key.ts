import {format, sum} from "d3";
import {type Node, append} from "../render/svg.js";
import {drawPanel, startLegend} from "./panel.js";
import type {SizeKey} from "./sources.js";

/** An upper estimate of the width of a character, in pixels. */
const CHARACTER = 6.4;
const GAP = 8;

/** Draws sample circles side by side at their true size, each over its value. Returns the key's width and height. */
export function drawKey(root: Node, {label = "Dot size", samples}: SizeKey): [number, number] {
  const widths = samples.map(({text, r}) => Math.max(2 * r, CHARACTER * text.length));
  const tallest = 2 * Math.max(0, ...samples.map(({r}) => r));
  const width = Math.ceil(Math.max(sum(widths) + GAP * (samples.length + 1), 1.1 * CHARACTER * label.length + 2 * GAP));
  const height = Math.ceil(tallest + 42);
  root.selectAll("*").remove();
  drawPanel(startLegend(root, "dot size key"), label, width, height);
  let left = GAP;
  samples.forEach(({text, r}, k) => {
    const x = left + widths[k] / 2;
    append(root, "circle", {cx: x, cy: 22 + tallest - r, r, "fill-opacity": 0.35});
    append(root, "text", {x, y: height - 7, "text-anchor": "middle"}).text(text);
    left += widths[k] + GAP;
  });
  return [width, height];
}

/** Stands in for the control where sizes are given, but by no scale. Returns its width and height. */
export function drawNotice(root: Node, width: number, factor: number): [number, number] {
  drawPanel(startLegend(root).attr("aria-disabled", true), "Dot size", width, 36);
  const words =
    factor < 1 ? `Dots are ${format(".0%")(factor)} of their given sizes.` : "These dots have their given sizes.";
  append(root, "text", {x: 8, y: 28}).text(words);
  return [width, 36];
}
