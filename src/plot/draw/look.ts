// How a dot looks at its size. A ring or an outline that is too small to read would only make its dot pale.
import {symbolCircle} from "d3";
import {speckLimit} from "../../render/specks.js";
import type {Member} from "../chart/member.js";
import type {SymbolType, Values} from "../internals.js";
import {shapeOf} from "../read/symbolReach.js";
import {type Paint, isPaintServer, paintOf} from "./paint.js";

/** A ring whose hole has a smaller radius than this, in pixels, is drawn solid. */
const LEAST_HOLE = 1.4;

/** A symbol or a filled dot of a smaller radius than this is drawn with no outline. */
const LEAST_OUTLINED = 2.6;

/** The width of the lines of a symbol that has a fill, but nothing to fill. It is that of Plot's own stroke. */
const LINE_WIDTH = 1.5;

export interface Look extends Paint {
  /** Whether a row's dot is a plain disc or shape of one colour. */
  isSolid(i: number): boolean;
  /** Whether it is left to the specks. */
  isSpeck(i: number): boolean;
  /** Its `opacity`, times the option of that name, which applies to a fill and a stroke together. */
  ink(i: number): number;
  stroked: boolean;
}

export function lookOf({mark, columns, reach, spec}: Member, values: Values): Look {
  const {r, strokeWidth} = columns;
  const stroked = !!strokeWidth;
  const paint = paintOf(mark, values, stroked);
  const ink = (i: number): number => paint.opacity(i) * ((values.opacity?.[i] as number) ?? mark.opacity ?? 1);
  const isRing = paint.isRing && !values.symbol && mark.symbol && shapeOf(mark.symbol) === "circle";
  const isSolid = (i: number): boolean =>
    !stroked || (isRing ? r[i] - strokeWidth[i] / 2 < LEAST_HOLE : reach[i] < LEAST_OUTLINED);
  const limit = spec.specks ? speckLimit(reach) : 0;
  const isSpeck = (i: number): boolean => reach[i] < limit && !isPaintServer(paint.color(i));
  return {...paint, stroked, ink, isSolid, isSpeck};
}

/** The values with which Plot draws small dots solid, and leaves unpainted those that specks stand in for. */
export function styleValues(member: Member, values: Values, index: ArrayLike<number>): Values {
  const [{mark, reach}, look] = [member, lookOf(member, values)];
  const styled = {...values};
  const shapes = new Map<SymbolType, string>();
  const set = (name: string, i: number, value: unknown, otherwise?: unknown): void => {
    if (styled[name] === values[name])
      styled[name] = values[name] ? Array.from(values[name]) : new Array(member.length).fill(otherwise);
    (styled[name] as unknown[])[i] = value;
  };
  for (let k = 0; k < index.length; ++k) {
    const i = index[k];
    if (!look.isSolid(i)) continue;
    const symbol = (values.symbol?.[i] ?? mark.symbol) as SymbolType;
    const shape = shapes.get(symbol) ?? shapes.set(symbol, shapeOf(symbol)).get(symbol);
    if (shape === "open" && reach[i] >= LEAST_OUTLINED) {
      set("stroke", i, look.color(i));
      set("strokeOpacity", i, look.opacity(i));
      set("strokeWidth", i, LINE_WIDTH);
      set("r", i, (values.r![i] as number) * (1 - LINE_WIDTH / 2 / reach[i]));
      continue;
    }
    // A small symbol of lines becomes a disc.
    if (shape === "open") set("symbol", i, symbolCircle, mark.symbol);
    if (shape === "open" || (shape === "circle" && look.stroked)) set("r", i, reach[i]);
    if (look.stroked) {
      set("fill", i, look.color(i));
      if (look.opacity(i) !== (values.fillOpacity?.[i] ?? mark.fillOpacity ?? 1))
        set("fillOpacity", i, look.opacity(i));
      if (shape !== "closed" || look.isSpeck(i)) set("strokeWidth", i, 0);
      else if (values.stroke?.[i] !== look.color(i)) set("stroke", i, look.color(i));
    }
    if (look.isSpeck(i)) set("fillOpacity", i, 0);
  }
  return styled;
}
