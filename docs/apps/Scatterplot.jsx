import * as Plot from "plot-unfold/plot";
import {useEffect, useImperativeHandle, useRef, useState} from "react";

export function Scatterplot({rows, fill, width, hits, onSelect, onPick, markRef}) {
  const holder = useRef(null);
  const kept = useRef({});
  const hadFocus = useRef(false);
  const [{chart, dots}, setDrawn] = useState({});

  // Only these need a new chart. It starts where the last one ended.
  useEffect(() => {
    const dots = Plot.unfoldDot(rows, {x: "x", y: "y", fill, key: "id", zoom: true, brush: "lasso", ...kept.current});
    const chart = Plot.plot({width, height: 400, marks: [dots]});
    holder.current.append(chart);
    if (hadFocus.current) holder.current.querySelector("svg[tabindex]")?.focus({preventScroll: true});
    setDrawn({chart, dots});
    return () => {
      kept.current = {previous: chart, view: dots.view, selected: chart.value};
      hadFocus.current = chart.contains(document.activeElement);
      chart.remove();
    };
  }, [rows, fill, width]);

  useEffect(() => dots?.highlight(hits), [dots, hits]);

  const tell = useRef(null);
  useEffect(() => void (tell.current = {onSelect, onPick}));
  useEffect(() => {
    if (!chart) return;
    const events = new AbortController();
    chart.addEventListener("input", () => tell.current.onSelect(chart.value), {signal: events.signal});
    chart.addEventListener("dotclick", ({detail}) => tell.current.onPick(detail.datum), {signal: events.signal});
    // A filter may have taken rows out of the selection.
    tell.current.onSelect(chart.value);
    return () => events.abort();
  }, [chart]);

  useImperativeHandle(markRef, () => dots, [dots]);
  return <div ref={holder} />;
}
