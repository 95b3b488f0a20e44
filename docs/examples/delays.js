import * as Plot from "plot-unfold/plot";

export default function chart(flights, width) {
  return Plot.dot(flights, Plot.unfold({x: "distance", y: "delay"})).plot({width, height: 400});
}
