import {Delaunay} from "d3-delaunay";
import {type Points, span, where} from "./columns.js";
import {type Work, inStretches} from "./work.js";
import {PairTable} from "./table.js";

/**
 * Spares the triangulation most of a crowd. Of some `rows`, only those matter that have no neighbour within `least`.
 * Returns the rows that may be such, as places in the second list; and the points that may be nearest to them.
 */
export function* findOpen({x, y}: Points, rows: Int32Array, least: number): Work<[Int32Array, Int32Array]> {
  const side = least / Math.SQRT2;
  const squares = new PairTable();
  const squareOf = new Int32Array(x.length);
  const counts: number[] = [];
  yield* inStretches(rows.length && x.length, (from, to) => {
    for (let i = from; i < to; ++i) {
      const square = (squareOf[i] = squares.add(Math.floor(x[i] / side), Math.floor(y[i] / side)));
      counts[square] = (counts[square] ?? 0) + 1;
    }
  });
  // A row that shares its square has a neighbour within `least`.
  const isAsked = new Uint8Array(squares.size);
  for (const i of rows) isAsked[squareOf[i]] = +(counts[squareOf[i]] === 1);
  // A point deep within a crowd is nearest to none of the rest: it has other points in the squares all round.
  const isOpen = isAsked.map((_, square) => {
    for (let k = 0; k < 25; ++k) {
      const {keys} = squares;
      const other = squares.find(keys[2 * square] + (k % 5) - 2, keys[2 * square + 1] + ((k / 5) | 0) - 2);
      if (other < 0 || isAsked[other]) return 1;
    }
    return 0;
  });
  yield;
  const open = where(x.length, (i) => isOpen[squareOf[i]]);
  return [where(open.length, (k) => isAsked[squareOf[open[k]]]), open];
}

/**
 * For each point of `rows`, the distance to the nearest other point: twice the radius of the circle that fits in its
 * Voronoi cell. It is infinite for a point that is alone. Rounding can mislead a triangulation, so it may be too long.
 */
export function nearestDistances({x, y}: Points, rows: Int32Array): Float64Array {
  if (!rows.length) return new Float64Array();
  const coordinates = new Float64Array(2 * x.length + 6).map((_, k) => (k & 1 ? y : x)[k >> 1]);
  // Points on a line have no triangles. Three more, further from them all than they are from each other, give them some.
  const [[left, right], [top, bottom]] = [span(x), span(y)];
  const far = 4 * (right - left + bottom - top + 1);
  coordinates.set([left - far, top - far, left + far, top - far / 2, left, top + far], 2 * x.length);
  const delaunay = new Delaunay(coordinates);
  return Float64Array.from(rows, (i) => {
    let nearest = Infinity;
    for (const k of delaunay.neighbors(i))
      if (k < x.length) nearest = Math.min(nearest, Math.hypot(x[k] - x[i], y[k] - y[i]));
    return nearest;
  });
}
