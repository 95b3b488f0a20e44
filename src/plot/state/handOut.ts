// Some tables make a new object each time that a row is read, and `{length: n}` has no rows at all. So we note where
// the rows that we give a program came from, and know them when they come back.
import type {Member} from "../chart/member.js";

/** For each such table, the number of each row that was handed out. These hold nothing that the program has let go. */
const NUMBERS = new WeakMap<object, WeakMap<object, number>>();

/** For each list of rows that are undefined, their numbers, and how many rows their data has. */
const LISTS = new WeakMap<object, {numbers: number[]; length: number}>();

/** The objects that a member has handed out. Making and noting them anew on each move of a brush would be slow. */
const MADE = new WeakMap<Member, unknown[]>();

const isRowless = (member: Member): boolean => member.hasOwnRows && member.datum(0) === undefined;

function entryOf<Key extends object, Value>(map: WeakMap<Key, Value>, key: Key, create: () => Value): Value {
  return map.get(key) ?? map.set(key, create()).get(key)!;
}

/** The data of some of a member's rows, for a program. */
export function handOut(member: Member, rows: number[]): unknown[] {
  const {table} = member;
  if (!table) {
    const data = rows.map((i) => member.datum(i));
    if (isRowless(member)) LISTS.set(data, {numbers: rows.map((i) => member.origin(i)), length: member.distinct});
    return data;
  }
  const numbers = entryOf(NUMBERS, table.given, () => new WeakMap());
  const made = entryOf(MADE, member, () => new Array(member.distinct));
  return rows.map((i) => {
    const number = member.origin(i);
    if (!made[number]) numbers.set((made[number] = member.datum(i) as object), number);
    return made[number];
  });
}

/** For each row of a list, its number in a member's data, if we handed it out from there. */
export function numbersOf(member: Member, list: object, rows: unknown[]): (number | undefined)[] {
  const numbers = member.table && NUMBERS.get(member.table.given);
  if (numbers) return rows.map((row) => numbers.get(row as object));
  const own = LISTS.get(list);
  return isRowless(member) && own?.length === member.distinct && own.numbers.length === rows.length ? own.numbers : [];
}

/** A copy of a list of rows, which is known as well as the list is. */
export function copyList(list: Iterable<unknown>): unknown[] {
  const [copy, own] = [[...list], LISTS.get(list)];
  if (own) LISTS.set(copy, own);
  return copy;
}
