import * as Plot from "plot-unfold/plot";

export default function chart(movies, width) {
  return Plot.plot({
    width,
    height: 360,
    fx: {domain: ["PG", "PG-13", "R"]},
    color: {domain: ["PG", "PG-13", "R"]},
    x: {ticks: [2, 5, 8]},
    inset: 4,
    marks: [
      Plot.frame({strokeOpacity: 0.2}),
      Plot.dot(
        movies,
        Plot.unfold({x: "IMDB Rating", y: "Rotten Tomatoes Rating", fx: "MPAA Rating", fill: "MPAA Rating"})
      )
    ]
  });
}
