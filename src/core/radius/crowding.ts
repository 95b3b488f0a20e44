// How crowded each row is. A wall cuts a window off, so the rows beside it are more crowded.
import type {Points} from "../space/columns.js";
import {WINDOW_AREAS, measureDensities} from "../space/density.js";
import type {Axis, Walls} from "../space/walls.js";

/** The rows per px² around each row, itself included, in a window of so many px². */
export interface Window {
  density: Float64Array;
  area: number;
}

/** Measures a window whose deviation is `spacing` pixels and, if `count` is 2, a wider one. */
export function measureWindows(points: Points, walls: Walls, spacing: number, count: 1 | 2): Window[] {
  return measureDensities(points, spacing, count).map((density, k) => {
    const area = WINDOW_AREAS[k] * spacing ** 2;
    crowdAtWalls(points, walls, density, Math.sqrt(area));
    return {density, area};
  });
}

function crowdAtWalls({x, y}: Points, walls: Walls, density: Float64Array, side: number): void {
  const [left, top, right, bottom] = [walls.x.min + side, walls.y.min + side, walls.x.max - side, walls.y.max - side];
  for (let i = 0; i < x.length; ++i) {
    if (x[i] > left && x[i] < right && y[i] > top && y[i] < bottom) continue;
    const across = shareWithin(walls.x, x[i], side);
    const down = shareWithin(walls.y, y[i], side);
    // Walls hold only the centres, so even the narrowest frame has room for a line of dots.
    const line = 1 / Math.max(1, density[i] * side * side);
    density[i] /= Math.max(1e-18, Math.min(1, across + down * line) * Math.min(1, down + across * line));
  }
}

/** The share of a window, taken as a tent with this half-width, that lies on its own side of the walls. */
function shareWithin({min, max}: Axis, at: number, half: number): number {
  const before = Math.max(0, 1 - Math.abs(at - min) / half) ** 2 / 2;
  const after = Math.max(0, 1 - Math.abs(max - at) / half) ** 2 / 2;
  return Math.max(0, 1 - (at < min || at > max ? Math.max(before, after) : before + after));
}
