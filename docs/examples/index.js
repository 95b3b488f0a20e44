import {autoType, csv, json} from "d3";

// Each address is written out in full, so that the site's build finds the file and copies it.
const rows = (url) => csv(url, autoType);
const penguins = () => json(new URL("../../node_modules/vega-datasets/data/penguins.json", import.meta.url));
const movies = () => json(new URL("../../node_modules/vega-datasets/data/movies.json", import.meta.url));
const flights = () => json(new URL("../../node_modules/vega-datasets/data/flights-200k.json", import.meta.url));
const zipcodes = () => rows(new URL("../../node_modules/vega-datasets/data/zipcodes.csv", import.meta.url));
const countries = () =>
  rows(new URL("../../node_modules/vega-datasets/data/gapminder-health-income.csv", import.meta.url));
const airports = () => rows(new URL("../../node_modules/vega-datasets/data/airports.csv", import.meta.url));
const routes = () => rows(new URL("../../node_modules/vega-datasets/data/flights-airport.csv", import.meta.url));
const us = () => json(new URL("../../node_modules/vega-datasets/data/us-10m.json", import.meta.url));
const fashion = () => rows(new URL("../data/fashion.csv", import.meta.url));

async function sheet() {
  const image = Object.assign(new Image(), {src: new URL("../data/fashion.png", import.meta.url)});
  await image.decode();
  return image;
}

/** For each example, what loads its data. The example is called with those, and then a width. */
export const DATA = {
  penguins: [penguins],
  ratings: [movies],
  strips: [movies],
  bubbles: [countries],
  facets: [movies],
  zipcodes: [zipcodes],
  table: [movies],
  server: [movies],
  flights: [flights],
  million: [],
  d3Svg: [movies],
  d3Canvas: [zipcodes],
  clusters: [fashion],
  thumbnails: [fashion, sheet],
  routes: [routes, airports, us]
};
