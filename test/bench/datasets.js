import {readFileSync, readdirSync} from "node:fs";
import {basename, join} from "node:path";
import {csvParse, extent, geoAlbersUsa} from "d3";
import {dataset} from "../support/data.js";
import {points} from "../support/shapes.js";

const REAL = {
  movies: () => dataset("movies.json").map((d) => [d["IMDB Rating"], d["Rotten Tomatoes Rating"]]),
  "flights 10k": () => dataset("flights-10k.json").map((d) => [d.distance, d.delay]),
  "zip codes": () =>
    dataset("zipcodes.csv")
      .map((d) => [d.longitude, d.latitude])
      .map(geoAlbersUsa())
};

/** A dataset is named by a key of REAL, by the path of a CSV file, or as [shape, rows]. It fills an 800 px square. */
export function load(name) {
  if (name[0] === "middle line") return middleLine(name[1]);
  if (Array.isArray(name)) return points(...name);
  const rows = REAL[name]?.() ?? readPairs(name);
  const pairs = rows.filter((pair) => pair?.every(Number.isFinite));
  if (!REAL[name] && pairs.length < rows.length)
    console.error(`${name}: ${rows.length - pairs.length} rows have no x or y, and are left out`);
  const [x, y] = [0, 1].map((k) => {
    const [min, max] = extent(pairs, (pair) => pair[k]);
    return Float64Array.from(pairs, (pair) => (max > min ? (800 * (pair[k] - min)) / (max - min) : 400));
  });
  return {x, y};
}

/** From the frame's centre, its rows have only two directions. */
function middleLine(n) {
  const {x} = points("uniform", n);
  return {x, y: x.map(() => 400)};
}

function readPairs(path) {
  const rows = csvParse(readFileSync(path, "utf8").replace(/^\ufeff/, ""));
  if (!["x", "y"].every((name) => rows.columns.includes(name)))
    throw new Error(`${path} needs comma-separated columns named x and y`);
  return rows.map((row) => [row.x, row.y].map((text) => (text?.trim() ? +text : NaN)));
}

export function datasetsIn(folder) {
  if (!folder) return [...Object.keys(REAL), ["clustered", 100_000]];
  const files = readdirSync(folder).filter((file) => /\.csv$/i.test(file));
  if (!files.length) throw new Error(`${folder} has no CSV files`);
  return files.map((file) => join(folder, file));
}

export const labelOf = (name) => (Array.isArray(name) ? name[0] : basename(name, ".csv"));
