// The sentences that tell a reader what a dot is, and what was done to it.
import {format} from "d3";
import type {Move} from "./sources.js";
import type {Amounts, Wording} from "./words.js";

/** Units, each in terms of the first. An amount is said in the largest that it has two of. */
const DURATIONS = {millisecond: 1, second: 1e3, minute: 6e4, hour: 36e5, day: 864e5, year: 365 * 864e5};

/** `moves` is undefined where the dots' true places are not known. */
export function noteOf(
  {noun: [one], note}: Wording,
  moves: Move[] | undefined,
  ...more: (string | false | undefined)[]
): string {
  if (note !== undefined) return `${(typeof note === "function" ? note(amountsOf(moves ?? [])) : note) ?? ""}`;
  const made = moves?.filter(({most}) => most > 0).map(describeMove);
  const kept = moves?.map(({axis}) => axis ?? "place");
  const [verb, parts] = made?.length ? ["moved by at most", made] : ["drawn at its exact", kept];
  const how = parts?.length ? `, ${verb} ${parts.join(" and ")}` : "";
  return [`Each dot is one ${one}${how}.`, ...more].filter(Boolean).join(" ");
}

/** An axis along which nothing can move has 0, and a move that can't be measured in the data's units is NaN. */
function amountsOf(moves: Move[]): Amounts {
  const amounts = {x: 0, y: 0, km: NaN};
  for (const {most, unit, name, inUnits} of moves) {
    if (name) amounts[name] = inUnits?.() ?? most;
    else amounts.x = amounts.y = unit === "value" ? most : NaN;
    if (unit === "km") amounts.km = most;
  }
  return amounts;
}

function describeMove({most, unit, axis}: Move): string {
  const amount = {
    value: () => roundUp(most),
    share: () => `${roundUp(100 * most)}%`,
    px: () => `${roundUp(most)} px`,
    ms: () => describeDuration(most),
    km: () => (most > 0.9 ? `${roundUp(most)} km` : `${roundUp(1000 * most)} m`)
  }[unit]();
  return axis ? `${amount} in ${axis}` : amount;
}

function describeDuration(ms: number): string {
  const units = Object.entries(DURATIONS);
  const [name, length] = units.findLast(([, own]) => ms >= 2 * own) ?? units[0];
  const count = roundUp(ms / length);
  return `${count} ${name}${count === "1" ? "" : "s"}`;
}

/** To one digit, or to two if the first is 1, so that it overstates by half at most. */
function roundUp(value: number): string {
  const step = 10 ** Math.floor(Math.log10(value / 2));
  return format(",~r")(Math.ceil(value / step) * step);
}
