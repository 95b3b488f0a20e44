import * as d3 from "plot-unfold/d3";
import * as Plot from "plot-unfold/plot";

export default function chart(movies, width) {
  const columns = ["Title", "IMDB Rating", "Rotten Tomatoes Rating"];
  const plot = Plot.unfoldDot(movies, {x: columns[1], y: columns[2], fill: "#4269d0", brush: "lasso"}).plot({width});

  const root = d3.create("div");
  root.append(() => plot);
  const table = root.append("table");
  const caption = table.append("caption").text("Draw around some films to choose them");
  const body = table.append("tbody");

  plot.addEventListener("input", () => {
    caption.text(`Films chosen: ${plot.value.length}. These have the most votes:`);
    body
      .selectAll("tr")
      .data(d3.sort(plot.value, (d) => -d["IMDB Votes"]).slice(0, 5))
      .join("tr")
      .selectAll("td")
      .data((d) => columns.map((name) => d[name]))
      .join("td")
      .text(String);
  });
  return root.node();
}
