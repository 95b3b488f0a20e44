// Which of a mark's rows does a program mean?
import {type ChannelValue, valueof} from "@observablehq/plot";
import {InternSet} from "d3";
import {invalid} from "../../core/options.js";
import type {Member} from "../chart/member.js";
import {KEY} from "../chart/spec.js";

/** Some rows, as a list or a test. Null is none at all. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows are untyped, as in Plot's own channels
export type Choice = Iterable<unknown> | ((datum: any, i: number) => unknown) | null;

/** Arrow makes a new object each time that it is asked for a row. These name its part of the table, and its place there. */
const ARROW_PART = Symbol.for("parent");
const ARROW_PLACE = Symbol.for("rowIndex");

type ArrowRow = {[ARROW_PART]?: object; [ARROW_PLACE]: number} | null | undefined;

export function checkChoice(name: string, choice: unknown): void {
  if (choice != null && typeof choice !== "function" && (typeof choice !== "object" || !(Symbol.iterator in choice)))
    throw invalid(name, choice, "rows, a function or null");
}

/** The rows of a member that are chosen. Those of a list are known by identity, or else by the mark's `key`. */
export function chosenRows(member: Member, choice: NonNullable<Choice>): number[] {
  const rowsWhere = (test: (i: number) => unknown): number[] => member.rows.flatMap((I) => [...I.filter(test)]);
  if (typeof choice === "function") return rowsWhere((i) => choice(member.datum(i), member.origin(i)));

  const list = [...choice];
  const places = new Map<unknown, Map<unknown, unknown>>();
  const placesOf = (row: ArrowRow): Map<unknown, unknown> =>
    places.get(row?.[ARROW_PART]) ?? places.set(row?.[ARROW_PART], new Map()).get(row?.[ARROW_PART])!;
  // For each row, the one object that stands for it.
  const identity = (row: unknown): unknown =>
    (row as ArrowRow)?.[ARROW_PART] ? placesOf(row as ArrowRow).get((row as ArrowRow)![ARROW_PLACE]) : row;
  for (const row of list as ArrowRow[]) if (row?.[ARROW_PART]) placesOf(row).set(row[ARROW_PLACE], row);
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
  if (
    !same.length &&
    (list[0] as ArrowRow)?.[ARROW_PART] &&
    !(member.data as {data?: object[]}).data?.includes((list[0] as ArrowRow)![ARROW_PART]!)
  )
    console.warn("unfold: these rows are from another Arrow table, so none is chosen; give the mark a key");
  return same;
}
