import * as Plot from "plot-unfold/plot";

export default function charts(flights, width) {
  const marks = ["distance", "time"].map((x) => Plot.unfoldDot(flights, {x, y: "delay", brush: true, worker: true}));
  const plots = marks.map((dots) => dots.plot({width, height: 280, y: {domain: [-90, 400]}, clip: true}));
  plots.forEach((plot, k) =>
    plot.addEventListener("input", () => marks[1 - k].select(plot.value.length ? plot.value : null))
  );
  const root = document.createElement("div");
  root.append(...plots);
  return root;
}
