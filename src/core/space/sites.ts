import {type Points, gatherPoints} from "./columns.js";
import {hashWords} from "./table.js";

/** The distinct positions of a set of rows. A site with several rows is a pile: the paper's singularity. */
export interface Sites extends Points {
  /** The number of rows at each site. */
  count: Int32Array;
  /** The site of each row. */
  of: Int32Array;
}

/** The bits that hold a row's number. */
const ROW_BITS = 2 ** 25 - 1;

export function findSites({x, y}: Points): Sites {
  const [of, firsts, count] = [0, 0, 0].map(() => new Int32Array(x.length));
  const table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * x.length + 1)));
  const size = numberSites(x, y, wordsOf(x), wordsOf(y), table, of, firsts, count);
  return {
    ...(size < x.length ? gatherPoints({x, y}, firsts.subarray(0, size)) : {x, y}),
    count: count.subarray(0, size),
    of
  };
}

export function hasPiles({count, of}: Sites): boolean {
  return count.length < of.length;
}

function wordsOf(values: Float64Array): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
}

/**
 * Fills in the site of each row, and the first row and the count of each site. Returns how many sites there are. The
 * hash `table` holds one more than the first row of each, below a few bits of its hash that spare most comparisons.
 */
function numberSites(
  x: Float64Array,
  y: Float64Array,
  wordsX: Int32Array,
  wordsY: Int32Array,
  table: Int32Array,
  of: Int32Array,
  firsts: Int32Array,
  count: Int32Array
): number {
  const mask = table.length - 1;
  let size = 0;
  for (let i = 0; i < of.length; ++i) {
    const hash = hashWords(wordsX[2 * i], wordsX[2 * i + 1], wordsY[2 * i], wordsY[2 * i + 1]);
    const tag = hash & ~ROW_BITS & 0x3fffffff;
    let at = hash & mask;
    let first = i;
    for (; table[at]; at = (at + 1) & mask) {
      const other = (table[at] & ROW_BITS) - 1;
      if ((table[at] & ~ROW_BITS) !== tag || x[other] !== x[i] || y[other] !== y[i]) continue;
      first = other;
      break;
    }
    table[at] = tag | (first + 1);
    of[i] = size;
    firsts[size] = i;
    size += +(first === i);
    ++count[(of[i] = of[first])];
  }
  return size;
}
