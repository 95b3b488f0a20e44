import {readFileSync} from "node:fs";
import {JSDOM} from "jsdom";
import chart from "./server.js";

export default {
  load() {
    const movies = JSON.parse(readFileSync("node_modules/vega-datasets/data/movies.json", "utf8"));
    const {outerHTML} = chart(movies, 520, new JSDOM("").window.document);
    // Plot counts its clip paths from 1 in each process, so these would clash with those of charts drawn in the page.
    return outerHTML.replaceAll("plot-clip-", "server-clip-");
  }
};
