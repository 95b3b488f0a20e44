// How a dot looks at its size. A ring or an outline that is too small to read would only make its dot pale.
import {symbolCircle} from "d3";
import type {Member} from "../chart/member.js";
import type {SymbolType, Values} from "../internals.js";
import {shapeOf} from "../read/symbolReach.js";

/** A ring whose hole has a smaller radius than this, in pixels, is drawn solid. */
const LEAST_HOLE = 1.4;

/** A symbol or a filled dot of a smaller radius than this is drawn with no outline. */
const LEAST_OUTLINED = 2.6;

/** Fills that stand for the page, so that the stroke is what a reader sees. */
const PAPER = /^(white|#fff(fff)?|transparent|var\(--plot-background\))$/i;

export interface Look {
  /** Whether a row's dot is a plain disc or shape of one colour. */
  isSolid(i: number): boolean;
  /** That colour, and its opacity. */
  color(i: number): string;
  opacity(i: number): number;
  /** The colour, if every row has the same. */
  constant?: string;
  stroked: boolean;
}

export function lookOf({mark, columns, reach}: Member, values: Values): Look {
  const fill = values.fill ? undefined : (mark.fill ?? "currentColor");
  const stroked = !!columns.strokeWidth;
  const hollow = fill === "none" || PAPER.test(fill ?? "");
  const name = stroked && (hollow || (values.stroke && !values.fill)) ? "stroke" : "fill";
  const [colors, opacities] = [values[name], values[`${name}Opacity`]] as [ArrayLike<string>?, ArrayLike<number>?];
  const constant = colors ? undefined : (mark[name] ?? "currentColor");
  const opacity = mark[`${name}Opacity`] ?? 1;
  const {r, strokeWidth} = columns;
  return {
    isSolid: !stroked
      ? () => true
      : hollow && !values.symbol && shapeOf(mark.symbol!) === "circle"
        ? (i) => r[i] - strokeWidth[i] / 2 < LEAST_HOLE
        : (i) => reach[i] < LEAST_OUTLINED,
    color: (i) => constant ?? colors![i],
    opacity: (i) => opacities?.[i] ?? opacity,
    constant,
    stroked
  };
}

/** The values with which Plot draws small dots solid, and leaves unpainted those that are `hidden`. */
export function styleValues(
  member: Member,
  values: Values,
  index: ArrayLike<number>,
  look: Look,
  hidden: (i: number) => boolean
): Values {
  const styled = {...values};
  const shapes = new Map<SymbolType, string>();
  const set = (name: string, i: number, value: unknown, otherwise?: unknown): void => {
    if (styled[name] === values[name])
      styled[name] = values[name] ? Array.from(values[name]) : new Array(member.length).fill(otherwise);
    (styled[name] as unknown[])[i] = value;
  };
  for (let k = 0; k < index.length; ++k) {
    const i = index[k];
    if (look.stroked && look.isSolid(i)) {
      const symbol = (values.symbol?.[i] ?? member.mark.symbol) as SymbolType;
      const shape = shapes.get(symbol) ?? shapes.set(symbol, shapeOf(symbol)).get(symbol);
      set("fill", i, look.color(i));
      if (look.opacity(i) !== (values.fillOpacity?.[i] ?? member.mark.fillOpacity ?? 1))
        set("fillOpacity", i, look.opacity(i));
      // A symbol of lines has nothing to fill, so it becomes a disc.
      const isDisc = shape !== "closed";
      if (shape === "open") set("symbol", i, symbolCircle, member.mark.symbol);
      if (isDisc) set("r", i, member.reach[i]);
      if (isDisc || hidden(i)) set("strokeWidth", i, 0);
      else if (values.stroke?.[i] !== look.color(i)) set("stroke", i, look.color(i));
    }
    if (hidden(i)) set("fillOpacity", i, 0);
  }
  return styled;
}
