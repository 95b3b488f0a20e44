import type {Circles} from "../../core/space/columns.js";
import type {Member} from "./member.js";

/** Symbols with less than this radius, in pixels, can't be told apart. */
const LEAST_READ = 2;

/** Warns if most of a mark's symbols are too small to read, and no colour tells the same series apart. */
export function checkSymbols(members: Member[], {r}: Circles): void {
  const isLost = ({channels: {symbol, fill, stroke}, dots: [dots], rows}: Member): boolean => {
    if (!symbol) return false;
    const colours = (fill ?? stroke)?.value;
    // The colour tells the series apart if each colour has one symbol.
    const symbols = new Map<unknown, unknown>();
    let [small, count, isMixed] = [0, 0, false];
    for (const i of rows.flatMap((I) => Array.from(I))) {
      const [colour, own] = [colours?.[i]?.valueOf(), symbol.value[i]?.valueOf()];
      isMixed ||= (symbols.get(colour) ?? symbols.set(colour, own).get(colour)) !== own;
      small += +(r[dots[i]] < LEAST_READ);
      count += 1;
    }
    return isMixed && 2 * small > count;
  };
  if (members.some(isLost))
    console.warn(
      "unfold: most symbols are too small to tell apart; give the same channel as fill or stroke, or use facets"
    );
}
