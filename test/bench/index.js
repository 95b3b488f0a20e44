// Usage: npm run bench -- [section…] [folder of x,y CSV files]
import {existsSync} from "node:fs";
import {cpus} from "node:os";
import {browser} from "./browser.js";
import {colours} from "./colours.js";
import {labels} from "./labels.js";
import {rivals, scaling, speed} from "./layout.js";
import {opacity} from "./opacity.js";
import {parts} from "./parts.js";
import {shifts} from "./shifts.js";
import {size} from "./size.js";
import {swarms} from "./swarms.js";
import {updates} from "./updates.js";

// A trial inherits the peak memory of this process, so the sections that work in it come after those that measure memory.
const SECTIONS = {speed, scaling, rivals, opacity, colours, shifts, swarms, updates, browser, labels, parts, size};

const words = process.argv.slice(2);
const named = words.filter((word) => Object.hasOwn(SECTIONS, word));
const [folder, extra] = words.filter((word) => !named.includes(word));
if (extra || (folder && !existsSync(folder))) {
  console.error(
    `"${extra ?? folder}" is neither a section (${Object.keys(SECTIONS).join(", ")}) nor the one folder of CSV files`
  );
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of named.length
  ? Object.keys(SECTIONS).filter((each) => named.includes(each))
  : folder
    ? ["rivals"]
    : Object.keys(SECTIONS))
  await SECTIONS[name](folder);
