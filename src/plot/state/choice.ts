// Which of a mark's rows does a program mean?
import {type ChannelValue, valueof} from "@observablehq/plot";
import {InternSet, rollup} from "d3";
import {invalid} from "../../core/options.js";
import type {Member} from "../chart/member.js";
import {KEY} from "../chart/spec.js";

/** Some rows, as a list or a test. Null is none at all. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows are untyped, as in Plot's own channels
export type Choice = Iterable<unknown> | ((datum: any, i: number) => unknown) | null;

/** Arrow makes a new object each time that it is asked for a row. These name its part of the table, and its place there. */
const [partOf, placeOf] = ["parent", "rowIndex"].map((name) => {
  const symbol = Symbol.for(name);
  return (row: unknown): unknown => (row as Record<symbol, unknown> | undefined)?.[symbol];
});

export function checkChoice(name: string, choice: unknown): void {
  if (choice != null && typeof choice !== "function" && (typeof choice !== "object" || !(Symbol.iterator in choice)))
    throw invalid(name, choice, "rows, a function or null");
}

/** The rows of a member that are chosen. Those of a list are known by identity, or else by the mark's `key`. */
export function chosenRows(member: Member, choice: NonNullable<Choice>): number[] {
  const rowsWhere = (test: (i: number) => unknown): number[] => member.rows.flatMap((I) => [...I.filter(test)]);
  if (typeof choice === "function") return rowsWhere((i) => choice(member.datum(i), member.origin(i)));

  const list = [...choice];
  // For each Arrow row, the one of the list that stands for it.
  const arrows = rollup(list.filter(partOf), ([row]) => row, partOf, placeOf);
  const identity = (row: unknown): unknown => (partOf(row) ? arrows.get(partOf(row))?.get(placeOf(row)) : row);
  const listed = new Set(list.map(identity));
  const unseen = new Set(listed);
  const isListed = (i: number): boolean => {
    const row = identity(member.datum(i));
    unseen.delete(row);
    return row !== undefined && listed.has(row);
  };
  const same = rowsWhere(isListed);

  const key = member.mark.channels[KEY]?.value as ChannelValue | undefined;
  if (!unseen.size) return same;
  if (typeof key === "string" || typeof key === "function") {
    const keys = new InternSet(valueof([...unseen], key));
    const isSame = new Set(same);
    keys.delete(undefined);
    return rowsWhere((i) => isSame.has(i) || keys.has(member.channels[KEY]!.value[i]));
  }
  if (!same.length && partOf(list[0]) && !(member.data as {data?: unknown[]}).data?.includes(partOf(list[0])))
    console.warn("unfold: these rows are from another Arrow table, so none is chosen; give the mark a key");
  return same;
}
