import * as Plot from "plot-unfold/plot";

export default function chart(fashion, imageOf, width) {
  const options = {x: "x", y: "y", src: (_, i) => imageOf(i), r: width / 84, shrink: false, title: "kind"};
  return Plot.image(fashion.slice(0, 1000), Plot.unfold(options)).plot({width, height: width, axis: null, margin: 10});
}
