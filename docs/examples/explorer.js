import * as d3 from "plot-unfold/d3";
import * as Plot from "plot-unfold/plot";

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
    .attr("placeholder", "Kind or number")
    .on("input", highlight);
  bar
    .append("button")
    .text("Reset")
    .on("click", () => dots.zoomTo(null, 600));
  const image = bar.append("img").attr("width", 56).attr("alt", "").attr("src", imageOf(0));
  const box = root.append("div").style("resize", "horizontal").style("overflow", "hidden");
  const table = root.append("table");
  const caption = table.append("caption").text("Draw around some dots to list them");
  let dots, chart, width;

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
    chart.addEventListener("dotclick", ({detail}) => show(detail.datum));
    box.node().replaceChildren(chart);
    highlight();
  }

  function highlight() {
    const text = search.property("value").trim().toLowerCase();
    dots.highlight(text ? (d) => `${d.id}` === text || d.kind.toLowerCase().includes(text) : null);
  }

  function show(row) {
    image.attr("src", imageOf(row.id)).attr("alt", `${row.kind} ${row.id}`);
  }

  function list() {
    caption.text(`Selected: ${chart.value.length}`);
    table
      .selectAll("tr")
      .data(chart.value.slice(0, 5))
      .join("tr")
      .on("click", (_, row) => (show(row), dots.zoomTo({x: row.x, y: row.y, k: 12}, 600)))
      .selectAll("td")
      .data((d) => [d.id, d.kind])
      .join("td")
      .text(String);
  }

  new ResizeObserver(([{contentRect}]) => {
    if (!contentRect.width || contentRect.width === width) return;
    width = contentRect.width;
    requestAnimationFrame(draw);
  }).observe(box.node());
  return root.node();
}
