import * as d3 from "plot-unfold/d3";
import * as Plot from "plot-unfold/plot";

const whole = d3.format(",");
const FOOTWEAR = /Sandal|Sneaker|Ankle boot/;
const COLORS = {
  Kind: "kind",
  Department: (d) => (FOOTWEAR.test(d.kind) ? "Shoes" : d.kind === "Bag" ? "Bags" : "Clothes")
};

export default function explorer(fashion, imageOf) {
  const rows = fashion.slice(0, 6400).map((d, id) => ({...d, id}));
  const root = d3.create("div").attr("class", "explorer");
  const bar = root.append("p");
  const color = bar.append("label").text("Colour by ").append("select").on("change", draw);
  color.selectAll().data(Object.keys(COLORS)).join("option").text(String);
  const search = bar
    .append("input")
    .attr("type", "search")
    .attr("aria-label", "Search")
    .attr("placeholder", "Kind or number")
    .on("input", () => (found()?.length === 1 ? goTo(found()[0]) : mark()));
  bar.append("button").text("Reset").on("click", reset);
  const image = bar.append("img").attr("width", 56).attr("alt", "").attr("src", imageOf(0));
  const count = bar.append("output");
  const box = root.append("div").style("resize", "horizontal").style("overflow", "hidden");
  const table = root.append("table");
  const caption = table.append("caption");
  let dots, chart, width, current;

  function draw() {
    dots = Plot.unfoldDot(rows, {
      x: "x",
      y: "y",
      fill: COLORS[color.property("value")],
      zoom: true,
      brush: "lasso",
      view: dots?.view,
      selected: chart?.value
    });
    const text = {x: "x", y: "y", z: "kind", text: "kind", fontSize: 13, fontWeight: "bold"};
    const names = Plot.unfoldLabel(rows, Plot.groupZ({x: "median", y: "median", text: "first"}, text));
    chart = Plot.plot({width, height: 480, axis: null, margin: 12, color: {legend: true}, marks: [dots, names]});
    chart.addEventListener("input", list);
    chart.addEventListener("dotclick", ({detail}) => mark(detail.datum));
    box.node().replaceChildren(chart);
    mark(current);
    list();
  }

  function reset() {
    search.property("value", "");
    dots.select(null);
    dots.zoomTo(null, 600);
    mark();
    list();
  }

  function found() {
    const text = search.property("value").trim().toLowerCase();
    return text ? rows.filter((d) => `${d.id}` === text || d.kind.toLowerCase().includes(text)) : null;
  }

  /** Marks one row, or else those that the search finds. */
  function mark(row) {
    const hits = found();
    current = row;
    dots.highlight(row ? [row] : hits);
    count.text(hits ? `${whole(hits.length)} of ${whole(rows.length)} found` : "");
    if (row) image.attr("src", imageOf(row.id)).attr("alt", `${row.kind} ${row.id}`);
  }

  function goTo(row) {
    mark(row);
    dots.zoomTo({x: row.x, y: row.y, k: 12}, 600);
  }

  function list() {
    const {length} = chart.value;
    const listed = chart.value.slice(0, 5);
    caption.text(
      length ? `Showing ${listed.length} of ${whole(length)} selected` : "Draw around some dots to list them"
    );
    table.selectAll("tr").remove();
    const lines = table.selectAll().data(listed).join("tr");
    lines.on("click", (_, row) => goTo(row));
    // A button takes the keyboard, and its click goes on to the row.
    lines
      .append("td")
      .append("button")
      .text((d) => d.id);
    lines.append("td").text((d) => d.kind);
  }

  new ResizeObserver(([{contentRect}]) => {
    if (!contentRect.width || contentRect.width === width) return;
    width = contentRect.width;
    requestAnimationFrame(draw);
  }).observe(box.node());
  return root.node();
}
