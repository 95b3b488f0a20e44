import * as d3 from "plot-unfold/d3";
import * as Plot from "plot-unfold/plot";

export default function charts({features}, width) {
  const quakes = features.map(({properties: {time, mag, place}}) => ({time: new Date(time), magnitude: mag, place}));
  const options = {x: "time", y: "magnitude", fill: "#4269d0", channels: {place: "place"}};
  const dots = Plot.unfoldDot(quakes, {...options, tip: true, zoom: "x", brush: "xy"});
  const timeline = dots.plot({width, height: 340, y: {grid: true}});

  const root = d3.create("div");
  const whole = root.append("button").text("Show the whole week");
  root.append(() => timeline);
  const caption = root.append("p").attr("role", "status");
  const below = root.append("div").node();

  const times = (range) => range.map(d3.utcFormat("%b %-d, %H:%M")).join(" to ");
  const describe = ({x, y}) => `${times(x)}, of magnitude ${y.map(d3.format(".1f")).join(" to ")}`;

  function count() {
    const [from, to] = dots.domains.x;
    const isInView = (d) => d.time >= from && d.time <= to;
    const bars = (rows, fill) =>
      Plot.rectY(rows.filter(isInView), Plot.binX({y: "count"}, {x: "magnitude", interval: 0.25, fill}));
    const [{length}, boxes] = [timeline.value, dots.brushed];
    const selected = length || boxes ? ` ${length} selected${boxes ? `: ${boxes.map(describe).join("; ")}` : ""}.` : "";
    caption.text(`${quakes.filter(isInView).length} in view, from ${times([from, to])} UTC.${selected}`);
    whole.property("disabled", !dots.view);
    const marks = [bars(quakes, selected ? "#aaa8" : "#4269d0"), bars(timeline.value, "#4269d0"), Plot.ruleY([0])];
    below.replaceChildren(Plot.plot({width, height: 140, x: {domain: [-1, 7]}, y: {label: null, ticks: 3}, marks}));
  }
  d3.select(timeline).on("viewchange input", count);
  whole.on("click", () => (dots.zoomTo(null, 400), count()));
  count();
  return root.node();
}
