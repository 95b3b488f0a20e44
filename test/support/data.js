import {readFileSync} from "node:fs";
import {autoType, csvParse} from "d3";

/** A file of vega-datasets, as rows. */
export function dataset(name) {
  const text = readFileSync(new URL(`../../node_modules/vega-datasets/data/${name}`, import.meta.url), "utf8");
  return name.endsWith(".json") ? JSON.parse(text) : csvParse(text, autoType);
}
