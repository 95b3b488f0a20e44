import * as Plot from "plot-unfold/plot";

export default function chart(movies, width, document) {
  return Plot.plot({
    document,
    width,
    y: {type: "log", domain: [1e5, 4e8], tickFormat: "$~s", ticks: 4},
    marginLeft: 50,
    marks: [Plot.dot(movies, Plot.unfold({x: "IMDB Rating", y: "Production Budget", fill: "#4269d0", clip: true}))]
  });
}
