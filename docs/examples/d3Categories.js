import * as d3 from "plot-unfold/d3";

export default function chart(penguins, width) {
  const height = 320;
  const [left, top, right, bottom] = [70, 10, width - 20, height - 24];
  const x = d3.scaleLinear([2500, 6500], [left, right]);
  const y = d3.scalePoint([top, bottom]).padding(0.5);
  const color = d3.scaleOrdinal(d3.schemeObservable10);

  const root = d3.create("div");
  const menu = root.append("label").text("Group by ").append("select");
  menu.selectAll("option").data(["Species", "Island"]).join("option").text(String);
  const svg = root.append("svg").attr("width", width).attr("height", height);
  svg.append("g").attr("transform", `translate(0,${bottom})`).call(d3.axisBottom(x).ticks(5));
  const names = svg.append("g").attr("transform", `translate(${left},0)`);

  function draw(field, transition) {
    y.domain(d3.sort(penguins.map((d) => d[field])));
    const unfold = d3
      .overlapFree()
      .x((d) => x(d["Body Mass (g)"]))
      .y((d) => y(d[field]))
      .z((d) => d.Species)
      .bandwidth([0, y.step()]) // y has categories, and dots may spread across their own
      .extent([
        [left, top],
        [right, bottom]
      ]);
    const circles = svg
      .selectAll("circle")
      .data(unfold(penguins), (d) => d.index)
      .join("circle")
      .attr("fill", (d) => color(d.data.Species));
    (transition ? circles.transition(transition) : circles)
      .attr("cx", (d) => d.x)
      .attr("cy", (d) => d.y)
      .attr("r", (d) => d.r);
    names.call(d3.axisLeft(y));
  }

  menu.on("change", ({target}) => draw(target.value, d3.transition().duration(750)));
  draw("Species");
  return root.node();
}
