import {type TipOptions, tip as tipMark} from "@observablehq/plot";
import {least, pointer, select} from "d3";
import {gatherPoints} from "../../core/space/columns.js";
import {type Finder, createFinder} from "../../render/finder.js";
import {append} from "../../render/svg.js";
import {type Index, type Next, rowAt} from "../internals.js";
import {type Panel, Scene, scenesOf} from "./scene.js";

/** The dot nearest to the pointer, and the pixels between them. */
interface Found {
  gap: number;
  row?: number;
  panel?: Panel;
}

export interface Tip {
  find(event: PointerEvent): Found;
  /** Shows the tip of a row, or hides it. */
  show(row?: number, panel?: Panel): void;
}

/**
 * Shows Plot's tip for the dot under the pointer. Plot's own pointer would scan
 * every row on each move, and knows nothing of the zoom.
 */
export function addTip(scene: Scene, {maxRadius = 40, ...options}: TipOptions & {maxRadius?: number}): void {
  const {scales, values, dimensions, context, unfolding} = scene;
  const svg = context.ownerSVGElement;
  const {data} = context.getMarkState(unfolding.mark);
  const mark = tipMark([], {...options, x: null, y: null}) as unknown as {render: Next};
  const holder = append(select(svg), "g").remove();
  const finders = new Map<Panel, Finder>();
  let shown: unknown[] = [];

  const finderOf = (panel: Panel): Finder => {
    if (!finders.has(panel))
      finders.set(panel, createFinder(gatherPoints({x: unfolding.columns.x, y: unfolding.columns.y}, panel.index)));
    return finders.get(panel)!;
  };

  function show(row?: number, panel?: Panel): void {
    if (row === shown[0] && panel === shown[1]) return;
    shown = [row, panel];
    holder.remove().selectChildren().remove();
    if (row !== undefined && panel) {
      const {fx, fy, fi} = panel.index;
      const index: Index = Object.assign([row], {fx, fy, fi});
      const [x, y] = scene.transform.apply([
        unfolding.columns.x[row] + panel.offset[0],
        unfolding.columns.y[row] + panel.offset[1]
      ]);
      // The tip adds the mark's offset again, but for dx and dy.
      const at = {
        x: {[row]: x - panel.offset[0] + unfolding.mark.dx},
        y: {[row]: y - panel.offset[1] + unfolding.mark.dy}
      };
      const left = scales.fx ? (scales.fx(fx) as number) - dimensions.marginLeft : 0;
      const top = scales.fy ? (scales.fy(fy) as number) - dimensions.marginTop : 0;
      svg.append(holder.attr("transform", `translate(${left},${top})`).node()!);
      holder.append(() =>
        mark.render(index, scales, {...values, ...at} as never, dimensions, {...context, pointerSticky: false})
      );
    }
    context.dispatchValue(row === undefined ? null : rowAt(data, row));
  }

  function find(event: PointerEvent): Found {
    const {transform} = scene;
    let found: Found = {gap: maxRadius};
    // While the reader drags, or the dots are not at their unfolded places, there is nothing to point at.
    if (scene.share < 1 || !scene.panels[0].paint || (event.pointerType === "mouse" && event.buttons)) return found;
    for (const panel of scene.panels) {
      const [x, y] = transform.invert(pointer(event, panel.layer.node()));
      const radius = (k: number): number => unfolding.columns.r[panel.index[k]];
      const {index, gap} = finderOf(panel)(x - panel.offset[0], y - panel.offset[1], found.gap / transform.k, radius);
      if (index >= 0 && isInView(scene, panel, panel.index[index]))
        found = {gap: gap * transform.k, row: panel.index[index], panel};
    }
    return found;
  }

  if (!scenesOf(svg).some(({tip}) => tip)) listen(scene);
  scene.tip = {find, show};
  // Index the dots after the first paint, so that the first hover is as quick as the rest.
  scene.whenReady(() => svg.ownerDocument.defaultView!.setTimeout(() => scene.panels.forEach(finderOf), 100));
}

/** Shows one tip at a time, for the nearest dot of all the chart's marks. A click pins it. */
function listen({context, onZoom}: Scene): void {
  const svg = context.ownerSVGElement;
  let current: Tip | undefined;
  let pinned = false;

  function point(event?: PointerEvent): void {
    if (pinned) return;
    const candidates = scenesOf(svg).flatMap(({tip}) => (tip && event ? [{tip, ...tip.find(event)}] : []));
    const nearest = least(
      candidates.filter(({panel}) => panel),
      ({gap}) => gap
    );
    if (current !== nearest?.tip) current?.show();
    current = nearest?.tip;
    current?.show(nearest!.row, nearest!.panel);
  }

  context.dispatchValue(null);
  onZoom.push(() => {
    pinned = false;
    point();
  });
  svg.addEventListener("pointermove", point);
  svg.addEventListener("pointerdown", (event) => event.pointerType !== "mouse" && point(event));
  svg.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point());
  svg.addEventListener("click", (event) => {
    if (event.pointerType === "touch") return;
    pinned = !pinned && !!current;
    point(event);
  });
}

/** Whether a dot is drawn, and not clipped away by the zoom. */
function isInView({transform, dimensions: d, unfolding: {columns}}: Scene, {offset}: Panel, row: number): boolean {
  const [x, y] = transform.apply([columns.x[row] + offset[0], columns.y[row] + offset[1]]);
  const r = columns.r[row] * transform.k;
  return (
    transform.k === 1 ||
    (x + r > d.marginLeft &&
      y + r > d.marginTop &&
      x - r < d.width - d.marginRight &&
      y - r < d.height - d.marginBottom)
  );
}
