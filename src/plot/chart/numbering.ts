// A chart has one dot for each row that takes room, whichever marks show it. Here those dots get their numbers.
import {sort, sum} from "d3";
import {checkRowCount} from "../../core/options.js";
import type {Points} from "../../core/space/columns.js";
import {type Owner, matchMember} from "./matching.js";
import type {Member} from "./member.js";

/** The dots of a chart, numbered through all the facets in turn. */
export interface Numbering {
  owners: Owner[];
  /** The number of the first dot of each facet, and then the number of dots. */
  starts: number[];
  /** Where the dots truly are. */
  home: Points;
  /** For each dot, the index of its owner. */
  ownerOf: Uint16Array;
}

/** Gives the `dots` of the members that may own some. Their order has no say in the result. */
export function numberDots(members: Member[]): Numbering {
  const [owners, count] = findOwners(members);
  checkRowCount(count);
  // Dots were numbered by owner. Now that each facet's count is known, they are numbered again by facet.
  const facets = Math.max(1, ...members.map(({rows}) => rows.length));
  const [x, y] = [0, 0].map(() => new Float64Array(count));
  const [numbers, ownerOf, starts] = [new Int32Array(count), new Uint16Array(count), [0]];
  for (let facet = 0, dot = 0; facet < facets; starts[++facet] = dot) {
    owners.forEach(({member, rows}, k) => {
      const [[{home}], [dots]] = [member.ends, member.dots];
      const [dx, dy] = offsetOf(owners, k);
      const I = rows[facet] ?? [];
      for (let at = 0; at < I.length; ++at) {
        const i = I[at];
        x[dot] = home.x[i] + dx;
        y[dot] = home.y[i] + dy;
        ownerOf[dot] = k;
        numbers[dots[i]] = dot++;
      }
    });
  }
  for (const [dots] of members.map((member) => member.dots))
    for (let i = 0; i < dots.length; ++i) if (dots[i] >= 0) dots[i] = numbers[dots[i]];
  return {owners, starts, home: {x, y}, ownerOf};
}

/** Each member in turn takes a dot for every row that no earlier one shows. Returns the owners, and their dots' count. */
function findOwners(members: Member[]): [Owner[], number] {
  const owners: Owner[] = [];
  let count = 0;
  for (const member of inOwnOrder(members)) {
    // A label whose row has no dot stays at its true place, if the mark's other rows have dots.
    const labelsOthers = matchMember(member, owners);
    if (labelsOthers) continue;
    const [dots] = member.dots;
    const rows = owners.length ? member.rows.map((I) => I.filter((i) => dots[i] < 0)) : member.rows;
    if (!rows.some((I) => I.length)) continue;
    for (const I of rows) for (let k = 0; k < I.length; ++k) dots[I[k]] = count++;
    owners.push({member, rows});
  }
  return [owners, count];
}

/** How much further Plot moves an owner's glyphs than the first owner's. The layout sees them where they are drawn. */
export function offsetOf(owners: Owner[], owner: number): [number, number] {
  const [first, own] = [0, owner].map((k) => owners[k].member.mark);
  return [own.dx - first.dx, own.dy - first.dy];
}

/** A column with a value for each dot. */
export function dotColumn<T extends Float64Array | unknown[]>(
  {owners, ownerOf}: Numbering,
  type: new (length: number) => T,
  value: (member: Member, i: number, owner: number) => unknown
): T {
  const column = new type(ownerOf.length);
  owners.forEach(({member, rows}, k) => {
    const [dots] = member.dots;
    for (const I of rows) for (let at = 0; at < I.length; ++at) column[dots[I[at]]] = value(member, I[at], k) as number;
  });
  return column;
}

/**
 * Of the marks that show a row, the first in this order owns its dot: glyphs before
 * labels, then the mark with more rows, then the larger. The rest only breaks ties.
 */
function inOwnOrder(members: Member[]): Member[] {
  if (members.length < 2) return members;
  const checksum = ({rows, radii, ends: [{home}]}: Member): number =>
    sum(rows, (I) => sum(I, (i, k) => (k + 1) * (home.x[i] + Math.PI * home.y[i] + Math.E * radii[i])));
  const style = ({rows, mark, channels}: Member): string => {
    const first = rows.flatMap((I) => [...I.subarray(0, 8)]);
    const colors = first.map((i) => [channels.fill?.value[i], channels.stroke?.value[i], channels.text?.value[i]]);
    return `${[mark.ariaLabel, mark.dx, mark.dy, mark.fill, mark.stroke, mark.className, colors]}`;
  };
  const ranks: ((member: Member) => number)[] = [(m) => +(m.kind !== "glyph"), (m) => -m.rowCount, (m) => -m.largest];
  return sort(members, ...ranks, checksum, style);
}
