import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import * as Plot from "../../src/plot/index.js";
import {document, expectApart, glyphs} from "../support/charts.js";

test("the manual's first example runs as it is", () => {
  const [, code] = /```js\n([^]*?)```/.exec(readFileSync("docs/index.md", "utf8"));
  Object.assign(globalThis, {window: document.defaultView});
  new Function("Plot", "document", code.replace('import * as Plot from "plot-unfold/plot";', ""))(Plot, document);
  delete globalThis.window;
  expect(glyphs(document.body).length).toBe(4000);
  expectApart(glyphs(document.body));
});
