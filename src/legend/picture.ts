import {type ScaleContinuousNumeric, bisectLeft, format, line, range, scaleLog, scaleSqrt} from "d3";
import {fRdraw, tangentRadius} from "../core/radius/fRdraw.js";
import {type Node, append} from "../render/svg.js";
import {drawPanel} from "./panel.js";
import type {RadiusState} from "./state.js";

export const HANDLES = ["ld", "hd"] as const;

/** These two read on light and dark grounds, and differ in shape as well. */
const COLORS = {ld: "#e8710a", hd: "#3b82f6"};
const SHAPES = {ld: "M-5,0a5,5 0 1,0 10,0a5,5 0 1,0 -10,0", hd: "M0,-6.5L6.5,0L0,6.5L-6.5,0Z"};

const MARGIN = {top: 24, right: 12, bottom: 54, left: 40};
const BINS = 48;

const percent = (share: number): string => format(".0%")(share);
const pixels = (r: number): string => `${format(".2~r")(r)} px`;

/** The radius control as a picture. */
export interface Picture {
  x: ScaleContinuousNumeric<number, number>;
  y: ScaleContinuousNumeric<number, number>;
  /** The layer that takes the brush. */
  track: Node;
  handles: Record<"hd" | "ld", Node>;
  reset: Node;
  /** Shows the state as it is now. */
  update(): void;
}

export function drawPicture(root: Node, state: RadiusState, width: number, height: number): Picture {
  const {dk} = state.model;
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const x = scaleLog(state.domain, [left, right]);
  const y = scaleSqrt([0, state.top], [bottom, top]);
  const split = x(dk);
  const text = (at: [number, number], words: string, more = {}): Node =>
    append(root, "text", {x: at[0], y: at[1], ...more}).text(words);
  const curve = (from: number, radius: (density: number) => number): string =>
    line().digits(1)(
      [...range(from, right, 1), right].map((at) => [at, y(Math.min(state.top, radius(x.invert(at))))])
    )!;
  const faint = {"fill-opacity": 0.7};
  const end = {"text-anchor": "end"};

  drawPanel(root, "Dot size by crowding", width, height);

  // The zones: any radius is safe in the sparse one; in the dense one, only those under the r_pack curve.
  const packing = curve(split, (density) => tangentRadius(state.model, density));
  const floor = y(Math.min(state.top, tangentRadius(state.model, state.domain[1])));
  const zone = (name: string, d: string, fill: string, opacity: number): unknown =>
    append(root, "path", {"aria-label": `${name} zone`, d, fill, "fill-opacity": opacity});
  zone("sparse", `M${left},${top}H${split}V${floor}H${left}Z`, COLORS.ld, 0.08);
  zone("safe", `${packing}V${floor}H${split}Z`, COLORS.hd, 0.12);
  zone("unsafe", `${packing}V${top}H${split}Z`, "#e11d48", 0.1);
  zone("restricted", `M${left},${floor}H${right}V${bottom}H${left}Z`, "currentColor", 0.05);

  const edges = range(BINS + 1).map((k) =>
    k % BINS
      ? bisectLeft(state.densities, x.invert(left + (k * (right - left)) / BINS))
      : (k / BINS) * state.densities.length
  );
  const counts = range(BINS).map((k) => edges[k + 1] - edges[k]);
  const tallest = Math.max(1, ...counts);
  const bars = counts.map(
    (count) =>
      `V${(bottom - 0.6 * (bottom - top) * Math.sqrt(count / tallest)).toFixed(1)}h${((right - left) / BINS).toFixed(3)}`
  );
  append(root, "path", {
    "aria-label": "histogram of dots",
    d: `M${left},${bottom}${bars.join("")}V${bottom}Z`,
    "fill-opacity": 0.16
  });

  const stroke = {fill: "none", stroke: "currentColor"};
  append(root, "path", {
    d: `M${left},${top}V${bottom}H${right}`,
    ...stroke,
    "stroke-opacity": 0.35
  });
  append(root, "path", {
    "aria-label": "r_pack: the size at which dots touch",
    d: packing,
    ...stroke,
    "stroke-dasharray": "3 2",
    "stroke-opacity": 0.7
  });
  const drawn = append(root, "path", {"aria-label": "r_draw: the radius drawn", ...stroke, "stroke-width": 1.75});
  const ticks = [0, state.top / 6, state.top].map((r) =>
    text([left - 4, y(r) + 3], r === state.top ? pixels(r) : format(".2~r")(r), {...end, ...faint})
  );
  if (right - split > 70 && y(Math.min(state.top, tangentRadius(state.model, x.invert(right - 66)))) > top + 14)
    text([right - 3, top + 10], "would overlap", {...end, ...faint, "font-size": 9});
  text([left, bottom + 11], "← alone", faint);
  text([right, bottom + 11], "crowded →", {...end, ...faint});

  const track = append(root, "g");
  const keys = HANDLES.map((name, k) => {
    append(root, "path", {
      d: SHAPES[name],
      fill: COLORS[name],
      transform: `translate(12,${height - 28 + 16 * k}) scale(0.75)`
    });
    return text([21, height - 24.5 + 16 * k], "");
  });
  const reset = append(root, "g");
  const [ld, hd] = HANDLES.map((name) => {
    const handle = append(root, "g");
    append(handle, "rect", {x: -12, y: -12, width: 24, height: 24, rx: 12, fill: "transparent"});
    append(handle, "path", {d: SHAPES[name], fill: COLORS[name], stroke: "white"});
    return handle;
  });
  const handles = {ld, hd};

  function update(): void {
    const at = state.handles;
    drawn.attr("d", curve(left, fRdraw(state.model)));
    // The curves are those of the whole chart, so under a zoom their axis has no numbers.
    for (const tick of ticks) tick.attr("visibility", state.zoomed ? "hidden" : null);
    const radii = state.zoomed ?? {ld: at.ld.r, hd: at.hd.r};
    keys[0].text(`Lone dots: ${pixels(radii.ld)}. Drag ↕`);
    keys[1].text(`Crowded dots: ${pixels(radii.hd)}. Drag ↔`);
    const enlarged = percent(bisectLeft(state.densities, at.ld.density) / (state.densities.length || 1));
    const spoken = {
      ld: `${pixels(radii.ld)} for the loneliest ${enlarged} of dots`,
      hd: `${pixels(radii.hd)}; the most crowded ${percent(state.touching)} of dots are packed edge to edge`
    };
    for (const name of HANDLES) {
      handles[name].attr("transform", `translate(${x(at[name].density)},${y(at[name].r)})`);
      if (handles[name].attr("role"))
        handles[name].attr("aria-valuenow", +at[name].r.toPrecision(4)).attr("aria-valuetext", spoken[name]);
    }
  }

  return {x, y, track, handles, reset, update};
}
