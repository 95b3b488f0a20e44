import {GROUND, type Node, append} from "../render/svg.js";

/** The ground and the title of a legend. */
export function drawPanel(root: Node, title: string, width: number, height: number): Node {
  root
    .attr("role", "group")
    .attr("aria-label", "dot size by density")
    .attr("font-size", 10)
    .attr("text-anchor", "start")
    .attr("fill", "currentColor");
  const paint = {fill: "white", "fill-opacity": 0.94, stroke: "currentColor", "stroke-opacity": 0.2};
  append(root, "rect", {width, height, rx: 4, ...paint}).style("fill", GROUND);
  append(root, "text", {x: 8, y: 14, "font-weight": "bold"}).text(title);
  return root;
}
