import * as Plot from "plot-unfold/plot";

export default function chart(penguins, width) {
  const xy = {x: "Body Mass (g)", y: "Species"};
  const below = {...xy, stroke: "Species", dy: 14};
  return Plot.plot({
    width,
    height: 400,
    marginLeft: 70,
    x: {grid: true, inset: 10},
    y: {label: null},
    marks: [
      Plot.dot(penguins, Plot.unfold({...xy, fill: "Species", anchor: "bottom"})),
      Plot.ruleY(penguins, Plot.groupY({x1: "min", x2: "max"}, below)),
      Plot.ruleY(penguins, Plot.groupY({x1: "p25", x2: "p75"}, {...below, strokeWidth: 7})),
      Plot.dot(penguins, Plot.groupY({x: "median"}, {...below, fill: "white", r: 4}))
    ]
  });
}
