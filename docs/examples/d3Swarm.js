import * as d3 from "plot-unfold/d3";

export default function chart(countries, width) {
  const height = 200;
  const x = d3.scaleLog([500, 140_000], [20, width - 20]);
  const r = d3.scaleSqrt([0, d3.max(countries, (d) => d.population)], [0, 40]);

  const forced = countries.map((data) => ({data, r: r(data.population)}));
  d3.forceSimulation(forced)
    .force("x", d3.forceX((d) => x(d.data.income)).strength(1))
    .force("y", d3.forceY(height / 2))
    .force(
      "collide",
      d3.forceCollide((d) => d.r + 0.5)
    )
    .stop()
    .tick(300);

  const unfolded = d3
    .overlapFree()
    .x((d) => x(d.income))
    .y(height / 2) // a constant makes a swarm
    .r((d) => r(d.population))
    .padding(1)
    .extent([
      [0, 0],
      [width, height]
    ])(countries);

  const root = d3.create("div");
  for (const [name, nodes] of Object.entries({forceCollide: forced, overlapFree: unfolded})) {
    const error = d3.max(nodes, (d) => Math.abs(x.invert(d.x) / d.data.income - 1));
    root.append("p").text(`${name}: an income is off by at most ${d3.format(".0%")(error)}.`);
    const svg = root
      .append("svg")
      .attr("width", width)
      .attr("height", height + 24);
    svg.append("g").attr("transform", `translate(0,${height})`).call(d3.axisBottom(x).ticks(4, "$~s"));
    svg
      .selectAll("circle")
      .data(nodes)
      .join("circle")
      .attr("cx", (d) => d.x)
      .attr("cy", (d) => d.y)
      .attr("r", (d) => d.r)
      .attr("fill", "steelblue");
  }
  return root.node();
}
