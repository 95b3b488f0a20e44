import {autoType, csv, json} from "d3";

// Each address is written out in full, so that the site's build finds the file and copies it.
const rows = (url) => csv(url, autoType);
const penguins = () => json(new URL("../../node_modules/vega-datasets/data/penguins.json", import.meta.url));
const movies = () => json(new URL("../../node_modules/vega-datasets/data/movies.json", import.meta.url));
const flights = () => json(new URL("../../node_modules/vega-datasets/data/flights-200k.json", import.meta.url));
const flightTable = async () =>
  (await import("apache-arrow")).tableFromIPC(
    fetch(new URL("../../node_modules/vega-datasets/data/flights-200k.arrow", import.meta.url))
  );
const flights20k = () => json(new URL("../../node_modules/vega-datasets/data/flights-20k.json", import.meta.url));
const quakes = () => json(new URL("../../node_modules/vega-datasets/data/earthquakes.json", import.meta.url));
const barley = () => json(new URL("../../node_modules/vega-datasets/data/barley.json", import.meta.url));
const zipcodes = () => rows(new URL("../../node_modules/vega-datasets/data/zipcodes.csv", import.meta.url));
const countries = () =>
  rows(new URL("../../node_modules/vega-datasets/data/gapminder-health-income.csv", import.meta.url));
const weather = () => rows(new URL("../../node_modules/vega-datasets/data/seattle-weather.csv", import.meta.url));
const airports = () => rows(new URL("../../node_modules/vega-datasets/data/airports.csv", import.meta.url));
const routes = () => rows(new URL("../../node_modules/vega-datasets/data/flights-airport.csv", import.meta.url));
const us = () => json(new URL("../../node_modules/vega-datasets/data/us-10m.json", import.meta.url));
const fashion = () => rows(new URL("../data/fashion.csv", import.meta.url));

/** Cuts the sheet, which holds 80 images to a row, each 28 pixels square. Returns a function from a row to an address. */
async function images() {
  const sheet = Object.assign(new Image(), {src: new URL("../data/fashion.png", import.meta.url)});
  await sheet.decode();
  const canvas = Object.assign(document.createElement("canvas"), {width: 28, height: 28});
  const context = canvas.getContext("2d", {willReadFrequently: true});
  return (i) => (context.drawImage(sheet, -28 * (i % 80), -28 * Math.floor(i / 80)), canvas.toDataURL());
}

/** For each example, what loads its data. The example is called with those, and then a width. */
export const DATA = {
  delays: [flights20k],
  delaysByTime: [flights20k],
  penguins: [penguins],
  paired: [barley],
  errorBars: [barley],
  highlight: [movies],
  ratings: [movies],
  strips: [movies],
  boxes: [penguins],
  raincloud: [penguins],
  volcano: [],
  bubbles: [countries],
  countries: [countries],
  news: [movies],
  swarmNames: [countries],
  facets: [movies],
  zipcodes: [zipcodes],
  table: [movies],
  server: [movies],
  flights: [flights],
  million: [],
  d3Svg: [movies],
  d3Categories: [penguins],
  d3Swarm: [countries],
  d3Canvas: [zipcodes],
  clusters: [fashion],
  strays: [fashion],
  explorer: [fashion, images],
  linked: [flightTable],
  crossfilter: [weather],
  timeline: [quakes],
  thumbnails: [fashion, images],
  shoes: [fashion, images],
  routes: [routes, airports, us]
};
