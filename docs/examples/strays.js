import * as d3 from "plot-unfold/d3";
import * as Plot from "plot-unfold/plot";

export default function chart(fashion, width) {
  const delaunay = d3.Delaunay.from(fashion.map((d) => [d.x, d.y]));
  const kindsAround = (i) => new Set(Array.from(delaunay.neighbors(i), (j) => fashion[j].kind));
  const isStray = (d, i) => kindsAround(i).size === 1 && !kindsAround(i).has(d.kind);
  return Plot.plot({
    width,
    height: 400,
    axis: null,
    margin: 10,
    color: {domain: [false, true], range: ["#a8b0bd", "#e11d48"]},
    marks: [Plot.unfoldDot(fashion, {x: "x", y: "y", fill: isStray, emphasis: isStray, title: "kind"})]
  });
}
