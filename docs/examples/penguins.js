import * as Plot from "plot-unfold/plot";

export default function chart(penguins, width) {
  return Plot.plot({
    width,
    color: {legend: true},
    marks: [Plot.dot(penguins, Plot.unfold({x: "Flipper Length (mm)", y: "Body Mass (g)", fill: "Species", tip: true}))]
  });
}
