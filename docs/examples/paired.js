import * as Plot from "plot-unfold/plot";

export default function chart(barley, width) {
  const xy = {x: "year", y: "yield"};
  return Plot.plot({
    width,
    height: 400,
    x: {type: "point", tickFormat: "d", label: null},
    color: {legend: true},
    marks: [
      Plot.line(barley, Plot.unfold({...xy, z: (d) => `${d.site} ${d.variety}`, stroke: "site", strokeWidth: 0.6})),
      Plot.dot(barley, Plot.unfold({...xy, r: 4.5, fill: "site", title: "variety", tip: true}))
    ]
  });
}
