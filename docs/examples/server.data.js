import {readFileSync} from "node:fs";
import {JSDOM} from "jsdom";
import chart from "./server.js";

export default {
  load() {
    const movies = JSON.parse(readFileSync("node_modules/vega-datasets/data/movies.json", "utf8"));
    return chart(movies, 520, new JSDOM("").window.document).outerHTML;
  }
};
