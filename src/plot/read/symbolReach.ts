import type {SymbolType} from "../internals.js";

/** How far a symbol's paint reaches from its centre. */
export interface Reach {
  /** Of its outline, in radii. Symbols have a circle's area, so their corners reach past 1. */
  outline: number;
  /** Of its sharpest mitred corner beyond that, in half stroke widths. */
  mitre: number;
}

/** Whether a symbol is a circle, another shape that can be filled, or only lines, as "plus" is. */
export function shapeOf(symbol: SymbolType): "circle" | "closed" | "open" {
  const calls: PropertyKey[] = [];
  symbol.draw(new Proxy({}, {get: (_, name) => () => calls.push(name)}), 1);
  if (`${calls}` === "moveTo,arc") return "circle";
  return /^(moveTo,lineTo,?)+$/.test(`${calls}`) ? "open" : "closed";
}

/** Measures a symbol by having it draw itself. Some change shape with size, so it draws small and large. */
export function symbolReach(symbol: SymbolType, mitreLimit: number): Reach {
  const reach = {outline: 0, mitre: 1};
  for (const r of [1 / 16, 4, 256]) {
    let points: [number, number][] = [];
    const touch = (x: number, y: number, beyond = 0): void => {
      reach.outline = Math.max(reach.outline, (Math.hypot(x, y) + beyond) / r);
    };
    const corner = ([ax, ay]: number[], [bx, by]: number[], [cx, cy]: number[]): void => {
      const angle = Math.atan2(ay - by, ax - bx) - Math.atan2(cy - by, cx - bx);
      const mitre = 1 / Math.abs(Math.sin(angle / 2));
      if (mitre <= mitreLimit) reach.mitre = Math.max(reach.mitre, mitre);
    };
    const lineTo = (x: number, y: number): void => {
      touch(x, y);
      if (points.push([x, y]) > 2) corner(points.at(-3)!, points.at(-2)!, [x, y]);
    };
    const moveTo = (x: number, y: number): void => {
      points = [];
      lineTo(x, y);
    };
    const closePath = (): void => points.slice(0, 2).forEach(([x, y]) => lineTo(x, y));
    // A curve lies within its control points.
    const curveTo = (...xy: number[]): void =>
      xy.forEach((x, k) => k % 2 || k + 1 === xy.length || lineTo(x, xy[k + 1]));
    const rect = (x: number, y: number, width: number, height: number): void => {
      moveTo(x, y);
      curveTo(x + width, y, x + width, y + height, x, y + height);
    };
    const arc = (x: number, y: number, radius: number): void => touch(x, y, radius);
    const path = {
      moveTo,
      lineTo,
      closePath,
      rect,
      arc,
      arcTo: curveTo,
      bezierCurveTo: curveTo,
      quadraticCurveTo: curveTo
    };
    symbol.draw(path, Math.PI * r * r);
  }
  return reach;
}
