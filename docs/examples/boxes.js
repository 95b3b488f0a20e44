import * as Plot from "plot-unfold/plot";

export default function chart(penguins, width) {
  const xy = {x: "Body Mass (g)", y: "Species"};
  return Plot.plot({
    width,
    height: 380,
    marginLeft: 70,
    x: {grid: true, inset: 10},
    y: {label: null, padding: 0.3},
    marks: [
      // The boxes stay plain, so they sum up the true values. The swarm has their outliers, so they draw none.
      Plot.boxX(penguins, {...xy, fill: "#8883", r: 0}),
      Plot.dot(penguins, Plot.unfold({...xy, fill: "Species", tip: true}))
    ]
  });
}
