import * as Plot from "plot-unfold/plot";

export default function chart(movies, width) {
  const rated = movies.filter((d) => d["IMDB Rating"] && d["Rotten Tomatoes Rating"]);
  const stars = (share) => Math.ceil(5 * share);
  return Plot.plot({
    width,
    height: 420,
    color: {legend: true},
    x: {ticks: 5, label: "Critics’ stars"},
    y: {ticks: 5, label: "Audience’s stars"},
    marks: [
      Plot.dot(
        rated,
        Plot.unfold({
          x: (d) => stars(d["Rotten Tomatoes Rating"] / 100),
          y: (d) => stars(d["IMDB Rating"] / 10),
          fill: (d) => (d["MPAA Rating"] === "R" ? "Rated R" : "Other"),
          title: "Title",
          tip: true
        })
      )
    ]
  });
}
