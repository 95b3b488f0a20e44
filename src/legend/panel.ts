import {GROUND, type Node, append} from "../render/svg.js";

/** Names a legend, and sets the style of its text. */
export function startLegend(root: Node, label = "dot size by density"): Node {
  return root
    .attr("role", "group")
    .attr("aria-label", label)
    .attr("font-size", 10)
    .attr("text-anchor", "start")
    .attr("fill", "currentColor");
}

export function drawGround(root: Node, width: number, height: number): void {
  const paint = {fill: "white", "fill-opacity": 0.94, stroke: "currentColor", "stroke-opacity": 0.2};
  append(root, "rect", {width, height, rx: 4, ...paint}).style("fill", GROUND);
}

/** The ground and the title of a legend. */
export function drawPanel(root: Node, title: string, width: number, height: number): void {
  drawGround(root, width, height);
  append(root, "text", {x: 8, y: 14, "font-weight": "bold"}).text(title);
}

const PRINT_STYLE =
  "@media print{.unfold-controls{display:none}.unfold-key{transform:translateY(var(--unfold-drop))!important}}";

/**
 * A chart that is copied or printed has only the key, moved down by `drop`. So that is what the attributes say, and
 * the rest is shown by animations, which belong to these very elements and are never written out.
 */
export function keepOnScreen(key: Node, controls: Node[], drop: number): void {
  if (!key.node()!.animate) return;
  const hold = (node: Node, style: Keyframe): unknown => node.node()!.animate([style, style], {fill: "both"});
  for (const node of controls)
    hold(node.attr("class", "unfold-controls").attr("visibility", "hidden"), {visibility: "visible"});
  key.attr("class", "unfold-key").attr("transform", `translate(0,${drop})`).style("--unfold-drop", `${drop}px`);
  hold(key, {transform: "translateY(0)"});
  append(key, "style").text(PRINT_STYLE);
}
