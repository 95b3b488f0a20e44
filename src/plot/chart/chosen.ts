// What a selection and a highlight do to each dot.
import {DIMMED} from "../../render/colors.js";
import type {Plan} from "./plan.js";
import type {State} from "./state.js";

/** For each dot, whether it is selected or highlighted; and the choices among its mark's rows that have left it out. */
export type Chosen = Record<"picked" | "passedOver", Uint8Array>;

/** The flags of `passedOver`. */
export const [SELECTED, HIGHLIGHTED] = [1, 2];

/** A dot's share of its opacity, by those flags. A highlight comes and goes, so it leaves more of the rest to be seen. */
export const FADES = [1, DIMMED, 0.45, DIMMED];

/** More highlighted rows than this are found by their number, and rings would only hide them. */
export const MAX_RINGS = 100;

export function markChosen(plan: Plan, {selected, highlighted}: State): Chosen | undefined {
  if (!selected.size && !highlighted.size) return;
  const [passedOver, picked] = [0, 0].map(() => new Uint8Array(plan.ownerOf.length));
  for (const member of new Set([...selected.keys(), ...highlighted.keys()])) {
    const [[dots], own, lit] = [member.dots, selected.get(member), highlighted.get(member)];
    const flags = (own ? SELECTED : 0) | (lit ? HIGHLIGHTED : 0);
    for (let i = 0; i < dots.length; ++i) if (!picked[dots[i]]) passedOver[dots[i]] |= flags;
    // With no rings to tell a highlight from the selection, the selection fades a little too.
    const keeps = lit && lit.length > MAX_RINGS ? HIGHLIGHTED : 0;
    own?.forEach((i) => ((passedOver[dots[i]] &= keeps), (picked[dots[i]] = 1)));
    lit?.forEach((i) => ((passedOver[dots[i]] = 0), (picked[dots[i]] = 1)));
  }
  return {picked, passedOver};
}
