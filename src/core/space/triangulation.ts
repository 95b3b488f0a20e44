import {Delaunay} from "d3-delaunay";
import {type Points, span, where} from "./columns.js";
import {PairTable} from "./table.js";

/**
 * For each point of `rows`, the distance to the nearest other point: twice the radius of the circle that fits in its
 * Voronoi cell. It is infinite for a point that is alone. Rounding can mislead a triangulation, so it may be too long.
 */
export function nearestDistances({x, y}: Points, rows: Int32Array, side: number): Float64Array {
  if (!rows.length) return new Float64Array();
  // A point deep within a crowd is nearest to none of those asked for. In squares of this `side`, it has crowded ones all round.
  const squares = new PairTable();
  const squareOf = Int32Array.from(x, (at, i) => squares.add(Math.floor(at / side), Math.floor(y[i] / side)));
  const isOpen = new Uint8Array(squares.size);
  const isAsked = new Uint8Array(squares.size);
  for (const i of rows) isAsked[squareOf[i]] = 1;
  for (let square = 0; square < squares.size; ++square) {
    for (let k = 0; k < 25 && !isOpen[square]; ++k) {
      const other = squares.find(
        squares.keys[2 * square] + (k % 5) - 2,
        squares.keys[2 * square + 1] + ((k / 5) | 0) - 2
      );
      isOpen[square] = +(other < 0 || isAsked[other]);
    }
  }
  const kept = where(x.length, (i) => isOpen[squareOf[i]]);
  const places = new Int32Array(x.length);
  const coordinates = new Float64Array(2 * kept.length + 6);
  kept.forEach((i, k) => coordinates.set([x[i], y[i]], 2 * (places[i] = k)));
  // Points on a line have no triangles. Three more, further from them all than they are from each other, give them some.
  const [[left, right], [top, bottom]] = [span(x), span(y)];
  const far = 4 * (right - left + bottom - top + 1);
  coordinates.set([left - far, top - far, left + far, top - far / 2, left, top + far], 2 * kept.length);
  const delaunay = new Delaunay(coordinates);
  return Float64Array.from(rows, (i) => {
    let nearest = Infinity;
    for (const k of delaunay.neighbors(places[i]))
      if (k < kept.length) nearest = Math.min(nearest, Math.hypot(x[kept[k]] - x[i], y[kept[k]] - y[i]));
    return nearest;
  });
}
