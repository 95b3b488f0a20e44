import * as d3 from "plot-unfold/d3";
import * as Plot from "plot-unfold/plot";

const FIELDS = {date: "Date", temp_max: "Warmest, °C", wind: "Wind, m/s"};
const COLORS = {Weather: "weather", Year: (d) => `${d.date.getUTCFullYear()}`};

export default function crossfilter(days, width) {
  const root = d3.create("div");
  const bar = root.append("p");
  const color = bar.append("label").text("Colour by ").append("select").on("change", draw);
  color.selectAll().data(Object.keys(COLORS)).join("option").text(String);
  const count = bar.append("output");
  const holder = root.append("div").node();
  // Each field's boxes, as `mark.brushed` gives them.
  const ranges = JSON.parse(new URL(location).searchParams.get("ranges") ?? "{}");
  let marks;

  function draw() {
    const fill = COLORS[color.property("value")];
    marks = Object.keys(FIELDS).map((x) => [x, Plot.unfoldDot(days, {x, fill, brush: "x", brushed: ranges[x]})]);
    const charts = marks.map(([x, mark], k) => {
      const chart = mark.plot({width, height: 150, x: {label: FIELDS[x]}, color: {legend: !k}});
      // The mark has read any dates that JSON had made text of.
      ranges[x] = mark.brushed;
      chart.addEventListener("input", () => ((ranges[x] = mark.brushed), filter(mark)));
      return chart;
    });
    holder.replaceChildren(...charts);
    filter();
  }

  function filter(source) {
    const isIn = (d, x) => ranges[x]?.some(({x: [from, to]}) => d[x] >= from && d[x] <= to) ?? true;
    const passing = days.filter((d) => Object.keys(FIELDS).every((x) => isIn(d, x)));
    const hasRanges = Object.values(ranges).some(Boolean);
    for (const [x, mark] of marks) {
      // A box that the program has set stays through `select`, as does the one that the reader is drawing.
      if (mark !== source) mark.brushTo(ranges[x]);
      mark.select(hasRanges ? passing : null);
    }
    count.text(` ${passing.length} of ${days.length} days`);
    if (source) save(hasRanges);
  }

  let timer;
  function save(hasRanges) {
    const url = new URL(location);
    if (hasRanges) url.searchParams.set("ranges", JSON.stringify(ranges));
    else url.searchParams.delete("ranges");
    // Browsers refuse a new address on every step of a drag.
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(history.state, "", url), 200);
  }

  draw();
  return root.node();
}
