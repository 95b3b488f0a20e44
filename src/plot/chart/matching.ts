// Which dot does a row of one mark belong to, among the rows of another?
import {maxIndex, sum} from "d3";
import {PairTable} from "../../core/space/table.js";
import {fieldsOf} from "../internals.js";
import type {End, Member} from "./member.js";

/** The rows of a mark that have a dot of their own. */
export interface Owner {
  member: Member;
  rows: Int32Array[];
}

/** Fills in the `dots` that a member has in common with the owners. Returns whether it is a label of any owner's rows. */
export function matchMember(member: Member, owners: Owner[]): boolean {
  let labelsOthers = false;
  const ends = member.dots;
  member.ends.forEach((end, k) => {
    const dots = ends[k];
    matchRows(member, end, owners, dots);
    labelsOthers ||= member.kind === "label" && dots.some((dot) => dot >= 0);
    // A summary, such as a whisker or a median, stays at its value, whatever row happens to have the same.
    const staysPut = member.kind !== "label" && member.isSummary;
    const others = owners.filter((owner) => !staysPut || owner.member.isSummary);
    if (member.kind !== "glyph" && others.length) matchPositions(member, k, others, dots);
  });
  // An end of an interval that is at no dot goes with the other end's, or else with that of its row.
  for (const [k, dots] of member.along ? ends.entries() : []) {
    ends[1 - k]?.forEach((dot, i) => dots[i] < 0 && (dots[i] = dot));
    matchRows(member, member.ends[k], owners, dots, member.along);
  }
  return labelsOthers;
}

/**
 * Fills in the `dots` of the rows that a mark has in common with the owners, at the
 * same position. Two glyphs that put any common row in different places show
 * different things, such as a minimum and a maximum, and share nothing. Positions
 * may differ along the axis that is `free`.
 */
function matchRows(member: Member, {home}: End, owners: Owner[], dots: Int32Array, free?: "x" | "y"): void {
  const strict = member.kind === "glyph";
  // A crosshair with no channel on an axis finds the dot wherever it is on that axis.
  const [anyX, anyY] = home.given.map((given, k) => (!given && !strict) || free === "xy"[k]);
  const byDatum: Map<unknown, number[]>[] = [];

  for (const {member: other} of owners) {
    const {x, y} = other.ends[0].home;
    const agree = (i: number, j: number): boolean => (anyX || home.x[i] === x[j]) && (anyY || home.y[i] === y[j]);
    const byOrigin = isAligned(member, other) && new Int32Array(member.distinct);
    const found = dots.slice();
    const consistent = member.rows.every((I, facet) => {
      if (byOrigin) {
        byOrigin.fill(-1);
        for (const i of I) byOrigin[member.origin(i)] = i;
      } else byDatum[facet] ??= groupByDatum(member, I);
      return other.rowsIn(facet).every((j) => {
        const rows = byOrigin ? [byOrigin[other.origin(j)]] : byDatum[facet].get(other.datum(j));
        if (!rows || rows[0] < 0) return true;
        const i = rows.find((row) => found[row] < 0 && agree(row, j));
        if (i !== undefined) found[i] = other.dots[0][j];
        return !strict || i !== undefined || rows.some((row) => agree(row, j));
      });
    });
    if (consistent) dots.set(found);
  }
}

/** Only an object can be told to be the same row in another array. */
function groupByDatum(member: Member, rows: Int32Array): Map<unknown, number[]> {
  const groups = new Map<unknown, number[]>();
  for (const i of rows) {
    const datum = member.datum(i);
    if (typeof datum === "object" && datum) (groups.get(datum) ?? groups.set(datum, []).get(datum)!).push(i);
  }
  return groups;
}

/** Whether two marks have the same data, or a copy of it, so that a row is known by its number. */
function isAligned(a: Member, b: Member): boolean {
  if (a.distinct !== b.distinct) return false;
  // Transforms may make different rows of the same data, but only glyphs could hide each other.
  if (a.input.data === b.input.data || (a.mark.data === b.mark.data && a.kind !== "glyph")) return true;
  const [p, q] = [a, b].map(({ends}) => ends[0].home);
  for (let i = 0; i < a.distinct; ++i) {
    const isSame = (name: "x" | "y"): boolean => name === a.along || Object.is(p[name][i], q[name][i]);
    if (!isSame("x") || !isSame("y")) return false;
    // Glyphs may be different rows at the same places, and intervals different rows of the same category.
    if (a.kind === "glyph" ? !hasFieldsOf(b.datum(i), a.datum(i)) : a.along && !hasFieldsOf(a.datum(i), b.datum(i)))
      return false;
  }
  return true;
}

function hasFieldsOf(copy: unknown, original: unknown): boolean {
  const [p, q] = [copy, original] as Record<string, unknown>[];
  if (p !== q) for (const key in q) if (!Object.is(q[key], p?.[key])) return false;
  return true;
}

const entriesOf = (row: unknown): [string, unknown][] =>
  fieldsOf(row).map((name) => [name, (row as Record<string, unknown>)[name]]);

/** How many of the dots at one position are compared with a row. */
const MAX_COMPARED = 64;

/**
 * Fills in the `dots` of rows that are still without one, from the dots at their
 * position, as the edges of a network need. Where several dots are there, a row
 * takes one whose datum it refers to, or is most like. A dot has one label only.
 * The end of an interval is often another row's value, so it takes only a dot that it
 * refers to, or is a copy of.
 */
function matchPositions(member: Member, end: number, owners: Owner[], dots: Int32Array): void {
  const {home} = member.ends[end];
  member.rows.forEach((all, facet) => {
    const rows = all.filter((i) => dots[i] < 0 && isFinite(home.x[i] + home.y[i]));
    const table = new PairTable(rows.length);
    const at = rows.map((i) => table.add(home.x[i], home.y[i]));
    const candidates = Array.from({length: table.size}, (): {datum: unknown; dot: number}[] => []);
    for (const {member: other} of rows.length ? owners : []) {
      const {x, y} = other.ends[0].home;
      for (const j of other.rowsIn(facet))
        candidates[table.find(x[j], y[j])]?.push({datum: other.datum(j), dot: other.dots[0][j]});
    }
    rows.forEach((i, k) => {
      const row = member.datum(i);
      const isOwn = ({datum}: {datum: unknown}): boolean =>
        typeof datum === "object" && (hasFieldsOf(row, datum) || entriesOf(row).some(([, value]) => value === datum));
      const all = candidates[at[k]];
      const here = all.slice(0, MAX_COMPARED).filter((each) => !member.along || isOwn(each));
      const best = here[here.length > 1 ? pickDot(row, here, end) : 0];
      dots[i] = best?.dot ?? -1;
      if (member.kind !== "connector" && best) all.splice(all.indexOf(best), 1);
    });
  });
}

/** Which of some data a row belongs to. One that refers to two of them has the first at its start, and the last at its end. */
function pickDot(row: unknown, dots: {datum: unknown}[], end: number): number {
  const data = dots.map(({datum}) => datum);
  const fields = entriesOf(row);
  const named = fields.map(([, value]) => (typeof value === "object" ? data.indexOf(value) : -1)).filter((k) => k >= 0);
  const likeness = (datum: unknown): number =>
    sum(fields, ([name, value]) => +((datum as Record<string, unknown>)?.[name] === value));
  return named.at(-end) ?? maxIndex(data, likeness);
}
