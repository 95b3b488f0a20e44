import {type ChannelValue, valueof} from "@observablehq/plot";
import type {Group} from "../../core/group.js";
import {lateKeys, matchKeys, recall} from "../../core/memory.js";
import {where} from "../../core/space/columns.js";
import {type Table, rowAt} from "../internals.js";
import type {Member} from "./member.js";
import {dotColumn} from "./numbering.js";
import type {Plan} from "./plan.js";
import {type ChartMemory, KEY} from "./spec.js";

export interface Recalled {
  memory: ChartMemory;
  /** For each dot, the earlier one with the same key, or -1. */
  matches: Int32Array;
  /** The plan's groups, with the circles that their rows had. */
  groups: Group[];
}

/** The table whose row numbers are a member's keys, if it has no others. */
export function unkeyedTable({channels, table}: Member): Table | undefined {
  return channels[KEY] ? undefined : table;
}

export function keysOf(plan: Plan): unknown[] {
  const tables = plan.owners.map(({member}) => unkeyedTable(member));
  return dotColumn<unknown[]>(plan, Array, (member, i, owner) =>
    member.channels[KEY] ? member.channels[KEY].value[i] : tables[owner] ? member.origin(i) : member.datum(i)
  );
}

/** Finds the circles that a plan's rows had, if any of the chart's marks has a `previous`. */
export function recallChart(plan: Plan, members: Member[]): Recalled | undefined {
  const memory = members.find(({spec}) => spec.previous)?.spec.previous;
  if (!memory) return;
  // A number means nothing in another table.
  const others = memory.tables.map(
    (table) => !plan.owners.some(({member}) => unkeyedTable(member)?.given === table?.given) && table
  );
  const earlierKeys = memory.keys.map((key, dot) => {
    const table = others[memory.ownerOf[dot]];
    return table ? rowAt(table.rows, key as number) : key;
  });
  // Earlier rows that were drawn with no key get theirs now.
  plan.owners.forEach(({member}, owner) => {
    const key = member.mark.channels[KEY]?.value as ChannelValue | undefined;
    if (!key || memory.isKeyed[owner]) return;
    const dots = where(earlierKeys.length, (dot) => memory.ownerOf[dot] === owner);
    const keys = lateKeys(
      Array.from(dots, (dot) => earlierKeys[dot]),
      (rows) => valueof(rows, key)!
    );
    dots.forEach((dot, k) => (earlierKeys[dot] = keys[k]));
  });
  const matches = matchKeys(keysOf(plan), plan.home, earlierKeys, memory);
  const groups = plan.job.groups.map((group, facet) => {
    const [from = 0, to = from] = memory.starts.slice(facet, facet + 2);
    const [x, y, rPack, homeX, homeY] = [memory.x, memory.y, memory.rPack, memory.home.x, memory.home.y].map((column) =>
      column.subarray(from, to)
    );
    // A dot of another facet has no place to keep in this one.
    const own = matches
      .slice(plan.starts[facet], plan.starts[facet + 1])
      .map((dot) => (dot >= from && dot < to ? dot - from : -1));
    return recall(group, own, {x, y, rPack, z: memory.z?.subarray(from, to), home: {x: homeX, y: homeY}});
  });
  return {memory, matches, groups};
}
