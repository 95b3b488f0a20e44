// Patches of dots, painted as the chart paints its own.
import {group, randomLcg, range} from "d3";
import {FILL} from "../core/radius/fRdraw.js";
import type {Circles} from "../core/space/columns.js";
import {gainOf} from "../render/ink.js";
import {drawSpecks} from "../render/specks.js";
import {type Node, append} from "../render/svg.js";
import type {DotPaint} from "./sources.js";

/** No screen shows dots of a smaller radius than this apart, so they are painted as their tone. */
const LEAST_RADIUS = 0.3;

/** The side of a patch of one colour, in pixels. */
const PATCH = 3;

export interface Swatch {
  left: number;
  top: number;
  width: number;
  height: number;
  /** Its dots per px². */
  density: number;
  r: number;
}

/** As in the chart, each colour stands in patches, which take the `paints` in turn. */
export function drawSwatch(parent: Node, swatch: Swatch, paints: DotPaint[]): void {
  const {left: x, top: y, width, height, density, r} = swatch;
  const node = append(parent, "g").style("isolation", "isolate");
  const [across, down] = [width, height].map((side) => Math.ceil(side / PATCH));
  const paintOf = (patch: number): DotPaint => paints.at(patch % paints.length)!;
  if (r < LEAST_RADIUS) {
    const ink = Math.min(FILL, density * Math.PI * r * r);
    const [dx, dy] = [width / across, height / down];
    const outline = (k: number): string =>
      `M${x + dx * (k % across)},${y + dy * Math.floor(k / across)}h${dx}v${dy}h${-dx}z`;
    for (const own of group(range(across * down), (k) => JSON.stringify(paintOf(k))).values()) {
      const {color, opacity} = paintOf(own[0]);
      const tone = Math.min(1, ink * (opacity < 1 ? opacity : gainOf(r)));
      append(node, "path", {d: own.map(outline).join(""), fill: color, "fill-opacity": tone});
    }
  } else {
    const circles = staggered(swatch);
    const paintAt = (i: number): DotPaint =>
      paintOf(Math.floor((circles.x[i] - x) / PATCH) + across * Math.floor((circles.y[i] - y) / PATCH));
    drawSpecks(node, circles, range(circles.r.length), {
      color: (i) => paintAt(i).color,
      opacity: (i) => paintAt(i).opacity,
      isCategorical: true,
      areApart: true
    });
  }
  append(node, "rect", {x, y, width, height, fill: "none", stroke: "currentColor", "stroke-opacity": 0.15});
}

/** Dots in staggered lines, each shaken as far as it has room. */
function staggered({left, top, width, height, density, r}: Swatch): Circles {
  const wanted = Math.max(1, density * width * height);
  const lines = Math.max(1, Math.round(height * Math.sqrt(density / Math.sin(Math.PI / 3))));
  const across = Math.max(1, Math.round(wanted / lines));
  const stagger = lines > 1 ? 0.5 : 0;
  const [dx, dy] = [width / (across + stagger / 2), height / lines];
  const room = Math.min(dx, lines > 1 ? Math.hypot(dx / 2, dy) : dy, 2 * dy) / 2;
  const slack = Math.max(0, room - r);
  const random = randomLcg(0.5);
  const [x, y] = [0, 0].map(() => new Float64Array(lines * across));
  for (let i = 0; i < x.length; ++i) {
    const [line, angle, shake] = [Math.floor(i / across), 2 * Math.PI * random(), slack * Math.sqrt(random())];
    x[i] = left + dx * ((i % across) + 0.5 + stagger * ((line % 2) - 0.25)) + shake * Math.cos(angle);
    y[i] = top + dy * (line + 0.5) + shake * Math.sin(angle);
  }
  return {x, y, r: x.map(() => Math.min(r, room))};
}
