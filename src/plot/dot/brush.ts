import {type D3BrushEvent, brush as d3Brush} from "d3";
import {type Node, append} from "../../render/svg.js";
import {rowAt} from "../internals.js";
import {frameOf} from "../position.js";
import {type Panel, Scene} from "./scene.js";

type Box = [[number, number], [number, number]];

/** Lets the reader select dots where they are drawn. Returns a function that adds the brush to a facet. */
export function createBrush(scene: Scene, zooms: boolean): (panel: Panel) => void {
  const {context, unfolding} = scene;
  const {data} = context.getMarkState(unfolding.mark);
  // The chart's value is the brush's alone: tips and crosshairs drawn after this get no say.
  const {dispatchValue} = context;
  context.dispatchValue = () => {};
  const [start, end] = frameOf(scene.dimensions);
  // Dots on the frame's edge reach past it.
  const extent: Box = [
    [start[0] - 4, start[1] - 4],
    [end[0] + 4, end[1] + 4]
  ];
  const brush = d3Brush().extent(extent).keyModifiers(false).touchable(true);
  // Beside a zoom, Shift and a second finger are for panning.
  if (zooms) brush.filter((event) => !event.shiftKey && !event.button && !(event.touches?.length > 1));
  const groups = new Map<Element, [Node, Panel]>();
  /** The facet that is brushed, and the box in its pixels before the zoom. */
  let current: [Node, Box] | undefined;

  brush.on("start brush end", function (this: SVGGElement, {type, selection, sourceEvent}: D3BrushEvent<unknown>) {
    if (!sourceEvent || (type === "end" && selection)) return;
    const [group, {index, offset}] = groups.get(this)!;
    if (type === "start") return void (current && current[0] !== group && current[0].call(brush.clear));
    if (!selection && !current) return;
    const rows: number[] = [];
    current = selection
      ? [group, (selection as Box).map((corner) => scene.transform.invert(corner)) as Box]
      : undefined;
    const picked = (scene.picked.brush = current ? new Uint8Array(unfolding.length) : null);
    if (current) {
      const [[x0, y0], [x1, y1]] = current[1].map(([x, y]) => [x - offset[0], y - offset[1]]);
      const {x, y} = scene.columns;
      for (const i of index) if (x[i] >= x0 && x[i] <= x1 && y[i] >= y0 && y[i] <= y1) rows.push(i);
      for (const i of rows) picked![i] = 1;
    }
    scene.paint();
    // The samples of a path share their row.
    const seen = new Set<unknown>();
    dispatchValue(
      rows.map((i) => rowAt(data, i)).filter((row) => typeof row !== "object" || seen.size < seen.add(row).size)
    );
  });

  scene.onZoom.push(() => {
    const onScreen = (corner: [number, number]): number[] =>
      scene.transform.apply(corner).map((at, k) => Math.max(extent[0][k], Math.min(extent[1][k], at)));
    current?.[0].call(brush.move, current[1].map(onScreen) as Box);
  });
  dispatchValue([]);

  return (panel) => {
    const group = append(panel.layer, "g", {"aria-label": "brush", stroke: "none"})
      .style("touch-action", "none")
      .call(brush);
    group.select(".selection").attr("fill", "currentColor").attr("fill-opacity", 0.06).attr("stroke", "currentColor");
    groups.set(group.node()!, [group, panel]);
  };
}
