import * as Plot from "plot-unfold/plot";

export default function chart(movies, width) {
  const genres = ["Drama", "Comedy", "Action", "Horror"];
  return Plot.plot({
    width,
    height: 400,
    marginLeft: 60,
    x: {grid: true},
    y: {type: "band", domain: genres, label: null},
    color: {domain: genres},
    marks: [
      Plot.dot(
        movies,
        Plot.unfold({x: "IMDB Rating", y: "Major Genre", fill: "Major Genre", title: "Title", tip: true})
      )
    ]
  });
}
