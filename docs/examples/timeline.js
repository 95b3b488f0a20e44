import * as d3 from "plot-unfold/d3";
import * as Plot from "plot-unfold/plot";

export default function charts({features}, width) {
  const quakes = features.map(({properties: {time, mag, place}}) => ({time: new Date(time), magnitude: mag, place}));
  const options = {x: "time", y: "magnitude", fill: "#4269d0", channels: {place: "place"}};
  const dots = Plot.unfoldDot(quakes, {...options, tip: true, zoom: "x", brush: "xy"});
  const timeline = dots.plot({width, height: 340, y: {grid: true}});

  const root = d3.create("div");
  root.append(() => timeline);
  const below = root.append("div").node();

  function count() {
    const [from, to] = dots.domains.x;
    const isInView = (d) => d.time >= from && d.time <= to;
    const bars = (rows, fill) =>
      Plot.rectY(rows.filter(isInView), Plot.binX({y: "count"}, {x: "magnitude", interval: 0.25, fill}));
    const [box] = dots.brushed ?? [];
    const caption = box
      ? `${timeline.value.length} selected, of magnitude ${box.y.map(d3.format(".2f")).join(" to ")}`
      : `${quakes.filter(isInView).length} in view`;
    const marks = [bars(quakes, box ? "#aaa8" : "#4269d0"), bars(timeline.value, "#4269d0"), Plot.ruleY([0])];
    below.replaceChildren(Plot.plot({width, height: 140, x: {domain: [-1, 7]}, y: {label: caption, ticks: 3}, marks}));
  }
  d3.select(timeline).on("viewchange input", count);
  count();
  return root.node();
}
