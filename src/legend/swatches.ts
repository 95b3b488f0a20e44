// Patches of dots, painted as the chart paints its own.
import {mean, randomLcg, range, rgb} from "d3";
import {FILL} from "../core/radius/fRdraw.js";
import type {Circles} from "../core/space/columns.js";
import {gainOf} from "../render/ink.js";
import {drawSpecks} from "../render/specks.js";
import {type Node, append} from "../render/svg.js";
import type {DotPaint} from "./sources.js";

/** No screen shows dots of a smaller radius than this apart, so they are painted as their tone. */
const LEAST_RADIUS = 0.3;

export interface Swatch {
  left: number;
  top: number;
  width: number;
  height: number;
  /** Its rows per px². With none, it has a lone dot. */
  density: number;
  r: number;
}

/** The dots take the `paints` in turn. */
export function drawSwatch(parent: Node, swatch: Swatch, paints: DotPaint[]): void {
  const {left: x, top: y, width, height, density, r} = swatch;
  const group = append(parent, "g").style("isolation", "isolate");
  if (density && r < LEAST_RADIUS) {
    const opacity = mean(paints, (paint) => paint.opacity)!;
    const tone = Math.min(FILL, density * Math.PI * r * r) * (opacity < 1 ? opacity : gainOf(r));
    append(group, "rect", {x, y, width, height, fill: meanColor(paints), "fill-opacity": Math.min(1, tone)});
  } else {
    const circles = scatter(swatch);
    drawSpecks(group, circles, range(circles.r.length), {
      color: (i) => paints[i % paints.length].color,
      opacity: (i) => paints[i % paints.length].opacity,
      isCategorical: true,
      areApart: true
    });
  }
  append(group, "rect", {x, y, width, height, fill: "none", stroke: "currentColor", "stroke-opacity": 0.15});
}

/** Dots in staggered lines, each shaken as far as it has room. */
function scatter({left, top, width, height, density, r}: Swatch): Circles {
  const wanted = Math.max(1, density * width * height);
  const lines = Math.max(1, Math.round(height * Math.sqrt(density / Math.sin(Math.PI / 3))));
  const across = Math.max(1, Math.round(wanted / lines));
  const stagger = lines > 1 ? 0.5 : 0;
  const [dx, dy] = [width / (across + stagger / 2), height / lines];
  const room = Math.min(dx, lines > 1 ? Math.hypot(dx / 2, dy) : dy, 2 * dy) / 2;
  const slack = density ? Math.max(0, room - r) : 0;
  const random = randomLcg(0.5);
  const [x, y] = [0, 0].map(() => new Float64Array(lines * across));
  for (let i = 0; i < x.length; ++i) {
    const [line, angle, shake] = [Math.floor(i / across), 2 * Math.PI * random(), slack * Math.sqrt(random())];
    x[i] = left + dx * ((i % across) + 0.5 + stagger * ((line % 2) - 0.25)) + shake * Math.cos(angle);
    y[i] = top + dy * (line + 0.5) + shake * Math.sin(angle);
  }
  return {x, y, r: x.map(() => Math.min(r, room))};
}

/** A colour that the page decides can't be mixed here, so it stands for them all. */
function meanColor(paints: DotPaint[]): string {
  const colors = paints.map(({color}) => rgb(color));
  const [r, g, b, opacity] = (["r", "g", "b", "opacity"] as const).map((name) => mean(colors, (color) => color[name])!);
  return paints.find((_, k) => isNaN(colors[k].opacity))?.color ?? `${rgb(r, g, b, opacity)}`;
}
