import * as Plot from "plot-unfold/plot";
import {type Ref, type RefObject, useEffect, useImperativeHandle, useRef, useState} from "react";

interface Props<Row> {
  rows: Row[];
  fill: string;
  hits?: Row[] | null;
  onSelect?: (rows: Row[]) => void;
  onPick?: (row: Row) => void;
  markRef?: Ref<Plot.UnfoldDot | undefined>;
}

export function Scatterplot<Row extends {id: unknown; x: number; y: number}>(props: Props<Row>) {
  const {rows, fill, hits = null, markRef} = props;
  const holder = useRef<HTMLDivElement>(null);
  const width = useRestingWidth(holder);
  const kept = useRef<Plot.UnfoldDotOptions>({});
  const hadFocus = useRef(false);
  const [dots, setDots] = useState<Plot.UnfoldDot>();
  const latest = useRef(props);
  useEffect(() => void (latest.current = props));

  // Only these need a new chart. It starts where the last one ended.
  useEffect(() => {
    if (!width) return;
    const dots = Plot.unfoldDot(rows, {x: "x", y: "y", fill, key: "id", zoom: true, brush: "xy", ...kept.current});
    const chart = Plot.plot({width, height: 400, marks: [dots]});
    chart.addEventListener("input", () => latest.current.onSelect?.(chart.value));
    chart.addEventListener("dotclick", ({detail}) => latest.current.onPick?.(detail.datum));
    holder.current?.append(chart);
    if (hadFocus.current) holder.current?.querySelector<SVGElement>("svg[tabindex]")?.focus({preventScroll: true});
    // A filter may have taken rows out of the selection.
    latest.current.onSelect?.(chart.value);
    setDots(dots);
    return () => {
      kept.current = {previous: chart, view: dots.view, brushed: dots.brushed, selected: chart.value};
      hadFocus.current = chart.contains(document.activeElement);
      chart.remove();
    };
  }, [rows, fill, width]);

  useEffect(() => dots?.highlight(hits), [dots, hits]);
  useImperativeHandle(markRef, () => dots, [dots]);
  return <div ref={holder} />;
}

/** An element's width, which follows a resize once that has paused. Meanwhile the browser shrinks the old chart to fit. */
function useRestingWidth(ref: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const element = ref.current!;
    const measure = () => setWidth(element.clientWidth);
    let timer: number | undefined;
    const observer = new ResizeObserver(() => {
      window.clearTimeout(timer);
      timer = window.setTimeout(measure, 150);
    });
    observer.observe(element);
    measure();
    return () => {
      observer.disconnect();
      window.clearTimeout(timer);
    };
  }, [ref]);
  return width;
}
