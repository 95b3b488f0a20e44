// Which of a mark's rows does a program mean?
import {type ChannelValue, valueof} from "@observablehq/plot";
import {InternSet, rollup} from "d3";
import {invalid} from "../../core/options.js";
import type {Member} from "../chart/member.js";
import {KEY} from "../chart/spec.js";
import {fieldsOf} from "../internals.js";
import {numbersOf} from "./handOut.js";

/** Some rows, as a list or a test. Null is none at all. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- rows are untyped, as in Plot's own channels
export type Choice = Iterable<unknown> | ((datum: any, i: number) => unknown) | null;

export function checkChoice(name: string, choice: unknown): void {
  if (choice != null && typeof choice !== "function" && (typeof choice !== "object" || !(Symbol.iterator in choice)))
    throw invalid(name, choice, "rows, a function or null");
}

/**
 * The rows of a member that are chosen. A listed row is known by its identity, or as one that we handed out; or else by
 * the mark's `key`; or else, in a table that makes new rows, by its fields.
 */
export function chosenRows(member: Member, choice: NonNullable<Choice>): number[] {
  const rowsWhere = (test: (i: number) => unknown): number[] => member.rows.flatMap((I) => [...I.filter(test)]);
  if (typeof choice === "function") return rowsWhere((i) => choice(member.datum(i), member.indexOf(i)));

  const list = [...choice];
  const isChosen = new Uint8Array(member.distinct);
  const numbers = numbersOf(member, choice, list);
  for (const number of numbers) if (number !== undefined) isChosen[number] = 1;
  const listed = new Set(list.filter((row, k) => row !== undefined && numbers[k] === undefined));
  const unseen = new Set(listed);
  for (let i = 0; listed.size && !member.table && i < member.distinct; ++i) {
    if (!listed.has(member.datum(i))) continue;
    isChosen[i] = 1;
    unseen.delete(member.datum(i));
  }

  const key = member.mark.channels[KEY]?.value as ChannelValue | undefined;
  if (unseen.size && (typeof key === "string" || typeof key === "function")) {
    const [keys, own] = [new InternSet(valueof([...unseen], key)), member.channels[KEY]!.value];
    keys.delete(undefined);
    for (let i = 0; i < member.distinct; ++i) if (keys.has(own[i])) isChosen[i] = 1;
  } else if (unseen.size && hasNewRows(member)) chooseEqual(member, [...unseen], isChosen);

  if (list.length && !key && !isChosen.includes(1) && (member.table ?? list[0] === undefined))
    console.warn(
      "unfold: these rows can't be found in the mark's data, so none is chosen; give it a key, or pass a test"
    );
  return rowsWhere((i) => isChosen[member.origin(i)]);
}

/** Whether a member's rows are new objects, read from a table by Plot or by a transform such as `samplePath`. */
function hasNewRows(member: Member): boolean {
  return (
    !!member.table || (!member.hasOwnRows && !Array.isArray(member.mark.data) && !!member.distinct && !member.isSummary)
  );
}

/** Chooses a row for each listed one that has the same fields. Rows that are alike in every field are taken in turn. */
function chooseEqual(member: Member, list: unknown[], isChosen: Uint8Array): void {
  const names = fieldsOf(member.datum(0));
  const fieldOf = (row: unknown, name: string): unknown => (row as Record<string, unknown> | null)?.[name];
  const textOf = (row: unknown): string => names.map((name) => fieldOf(row, name)?.valueOf()).join("\0");
  const wanted = rollup(list, ({length}) => length, textOf);
  // Fields are slow to read, and the first rules out most rows.
  const firsts = new InternSet(list.map((row) => fieldOf(row, names[0])));
  const chosen = new Set<unknown>();
  for (let i = 0; i < member.distinct; ++i) {
    const row = member.datum(i);
    if (chosen.has(row)) isChosen[i] = 1;
    const first = fieldOf(row, names[0]);
    const text = !isChosen[i] && (typeof first === "object" || firsts.has(first)) && textOf(row);
    if (text === false || !wanted.get(text)) continue;
    wanted.set(text, wanted.get(text)! - 1);
    chosen.add(row);
    isChosen[i] = 1;
  }
}
