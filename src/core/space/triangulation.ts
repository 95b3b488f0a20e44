import {Delaunay} from "d3-delaunay";
import {type Points, where} from "./columns.js";
import {PairTable} from "./table.js";

/** A point with no other nearer than this many pixels is reported to have this distance. */
const HORIZON = 1e9;

/**
 * For each wanted point, the distance to the nearest other point: twice the
 * radius of the circle that fits in its Voronoi cell. It is 0 for the rest, and
 * may be 0 where the distance is under `least`.
 */
export function nearestDistances({x, y}: Points, least: number, wanted: (i: number) => boolean): Float64Array {
  const distances = new Float64Array(x.length);
  // Two points in one square of this side are too near, which rules out nearly all of a crowd.
  const side = least / Math.SQRT2;
  const squares = new PairTable();
  const counts = new Int32Array(x.length);
  const squareOf = new Int32Array(x.length);
  for (let i = 0; i < x.length; ++i)
    ++counts[(squareOf[i] = squares.add(Math.floor(x[i] / side), Math.floor(y[i] / side)))];
  const isAsked = (i: number): boolean => counts[squareOf[i]] === 1 && wanted(i);
  const asked = where(x.length, isAsked);
  if (!asked.length) return distances;

  // A point deep within a crowd is nearest to none of them, and is left out of the triangulation.
  const isDeep = new Uint8Array(squares.size).fill(1);
  for (let square = 0; square < squares.size; ++square) {
    for (let k = 0; k < 25 && isDeep[square]; ++k) {
      const other = squares.find(
        squares.keys[2 * square] + (k % 5) - 2,
        squares.keys[2 * square + 1] + Math.floor(k / 5) - 2
      );
      isDeep[square] = +(counts[other] > 1);
    }
  }
  const rows = where(x.length, (i) => !isDeep[squareOf[i]]);
  const coordinates = new Float64Array(2 * rows.length);
  rows.forEach((i, k) => {
    coordinates[2 * k] = x[i];
    coordinates[2 * k + 1] = y[i];
  });
  const delaunay = new Delaunay(coordinates);
  rows.forEach((i, k) => {
    if (!isAsked(i)) return;
    let nearest = rows.length > 1 ? NaN : HORIZON;
    for (const other of delaunay.neighbors(k)) {
      const distance = Math.hypot(x[rows[other]] - x[i], y[rows[other]] - y[i]);
      if (distance >= 0 && !(nearest < distance)) nearest = distance;
    }
    distances[i] = Math.min(HORIZON, nearest || 0);
  });
  return distances;
}
