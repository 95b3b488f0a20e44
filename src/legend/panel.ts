import {type Node, append} from "../render/svg.js";

/** White under dark text and near black under light text, so that it suits a dark page with no setting. */
const GROUND = "oklch(from currentColor clamp(0.22,(0.6 - l)*99,1) 0 0)";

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
