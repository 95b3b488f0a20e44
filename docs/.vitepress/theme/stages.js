import {create, randomLcg, randomNormal, range, schemeObservable10} from "d3";
import {drawRadii, layout, polarPack, settle, transcribe} from "plot-unfold/core";

const SIZE = 200;
const extent = [
  [0, 0],
  [SIZE, SIZE]
];

/** Two clusters, a pile of equal rows and a few strays. */
function sample() {
  const random = randomLcg(0.3);
  const normal = randomNormal.source(random)();
  const blob = (n, x, y, sigma, group) =>
    range(n).map(() => ({x: x + sigma * normal(), y: y + sigma * normal(), group}));
  const strays = range(14).map(() => ({x: SIZE * random(), y: SIZE * random(), group: 3}));
  return [...blob(330, 70, 125, 20, 0), ...blob(150, 135, 60, 9, 1), ...blob(30, 155, 155, 0, 2), ...strays];
}

function stagesOf(rows, cellSize) {
  const home = {x: rows.map((d) => d.x), y: rows.map((d) => d.y)};
  const options = {extent, cellSize, minPerCell: 3};
  const circles = transcribe(home.x, home.y, options);
  const packed = polarPack(circles.x, circles.y, circles.rPack);
  const fitted = layout(home.x, home.y, {...options, method: "paper"});
  const settled = settle(fitted.x, fitted.y, fitted.rPack, {home, extent});
  const dots = {...settled, rPack: settled.r, density: fitted.density};
  return [
    ["The rows, at their true places", {...home, r: rows.map(() => 3)}],
    ["1. transcribe: room by density, and grey dummies", {...circles, r: circles.rPack}],
    ["2. polarPack: packed from the middle out", {...packed, r: circles.rPack}],
    ["3. settle: dummies dropped, dots drawn home", settled],
    ["4. drawRadii: one radius, but for the densest", {...dots, r: drawRadii(dots, {hd: 0.3})}],
    ["All of it, by the default method", layout(home.x, home.y, {extent})]
  ];
}

export default function (root) {
  const rows = sample();
  const label = create("label").text("cellSize ");
  const slider = label.append("input").attr("type", "range").attr("min", 8).attr("max", 25).attr("value", 14);
  const output = label.append("output");
  const panels = create("div");
  root.append(label.node(), panels.node());

  function draw() {
    const cellSize = slider.node().valueAsNumber;
    output.text(` ${cellSize} px`);
    panels.selectChildren().remove();
    for (const [title, {x, y, r}] of stagesOf(rows, cellSize)) {
      const figure = panels.append("figure");
      figure
        .append("svg")
        .attr("viewBox", `-25 -25 ${SIZE + 50} ${SIZE + 50}`)
        .selectAll()
        .data(range(x.length))
        .join("circle")
        .attr("cx", (i) => x[i])
        .attr("cy", (i) => y[i])
        .attr("r", (i) => r[i])
        .attr("fill", (i) => (rows[i] ? schemeObservable10[rows[i].group] : "#8883"));
      figure.append("figcaption").text(title);
    }
  }

  slider.on("input", draw);
  draw();
}
