// Runs the code that the page offers, so that the chart on screen and the chart of that code can't differ.
import * as Plot from "plot-unfold/plot";
import type {Dots} from "./csv.js";
import type {Value} from "./values.js";

export type Chart = ReturnType<typeof Plot.plot>;

type Row = Record<"x" | "y", Value>;

export interface Drawing {
  chart: Chart;
  dots: Plot.UnfoldDot;
  /** The rows that are drawn. */
  data: Row[];
  /** Where their dots are now. */
  places(): Dots;
}

const AsyncFunction = (async () => {}).constructor;

/** The code gets `records` in place of the saved file, and `body` in place of the page's. */
export async function runCode(code: string, records: Iterable<object>, body: Element): Promise<Drawing> {
  const csv = (_name: string, read: (record: object) => Row | null): Row[] =>
    Array.from(records, read).filter((row) => row !== null);
  let columns: Dots;
  const unfoldDot: typeof Plot.unfoldDot = (data, options) =>
    Plot.unfoldDot(data, {
      ...options,
      render(index, scales, values, dimensions, context, next) {
        columns = values as Dots;
        return next!(index, scales, values, dimensions, context);
      }
    });
  const run = AsyncFunction(
    "d3",
    "Plot",
    "document",
    `${code.replace(/^import .*/gm, "")} return {chart, dots, data};`
  );
  // Naming Plot's parts keeps the rest of it out of the site's bundle.
  const parts = {plot: Plot.plot, radiusLegend: Plot.radiusLegend, unfoldDot};
  return {...(await run({csv}, parts, {body})), places: () => columns};
}
