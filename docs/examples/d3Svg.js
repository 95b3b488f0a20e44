import * as d3 from "plot-unfold/d3";

export default function chart(movies, width) {
  const height = 380;
  const [[left, top], [right, bottom]] = [
    [36, 10],
    [width - 10, height - 24]
  ];
  const x = d3.scaleLinear([1, 10], [left, right]);
  const y = d3.scaleLinear([0, 100], [bottom, top]);

  const unfold = d3
    .overlapFree()
    .x((d) => x(d["IMDB Rating"]))
    .y((d) => y(d["Rotten Tomatoes Rating"]))
    .extent([
      [left - 4, top - 6],
      [right + 6, bottom + 4]
    ]);

  const svg = d3.create("svg").attr("width", width).attr("height", height);
  svg
    .append("g")
    .attr("transform", `translate(0,${bottom + 4})`)
    .call(d3.axisBottom(x));
  svg
    .append("g")
    .attr("transform", `translate(${left - 4},0)`)
    .call(d3.axisLeft(y));
  svg
    .selectAll("circle")
    .data(unfold(movies))
    .join("circle")
    .attr("cx", (d) => d.x)
    .attr("cy", (d) => d.y)
    .attr("r", (d) => d.r)
    .attr("fill", "#4269d0");
  return svg.node();
}
