import * as Plot from "plot-unfold/plot";
import {useEffect, useRef, useState} from "react";

export function Scatterplot({rows, fill, width, hits, onSelect}) {
  const holder = useRef(null);
  const kept = useRef({previous: null, view: null, selected: []});
  const [drawn, setDrawn] = useState(null);

  // Only these need a new chart. It starts where the last one ended.
  useEffect(() => {
    const dots = Plot.unfoldDot(rows, {x: "x", y: "y", fill, key: "id", zoom: true, brush: "lasso", ...kept.current});
    const chart = Plot.plot({width, height: 400, marks: [dots]});
    chart.addEventListener("input", () => (kept.current.selected = chart.value));
    holder.current.append(chart);
    setDrawn({chart, dots});
    return () => {
      Object.assign(kept.current, {previous: chart, view: dots.view});
      chart.remove();
    };
  }, [rows, fill, width]);

  useEffect(() => drawn?.dots.highlight(hits), [drawn, hits]);

  useEffect(() => {
    const tell = () => onSelect(drawn.chart.value);
    drawn?.chart.addEventListener("input", tell);
    return () => drawn?.chart.removeEventListener("input", tell);
  }, [drawn, onSelect]);

  return <div ref={holder} />;
}
