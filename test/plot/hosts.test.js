import * as Plot from "@observablehq/plot";
import {sum} from "d3";
import {JSDOM, VirtualConsole} from "jsdom";
import {expect, test} from "vitest";
import {radiusLegend, unfold, unfoldDot} from "../../src/index.js";
import {cloud, plot} from "../support/charts.js";

/** As much of a DOM as frameworks give Plot on a server: elements can be made and joined, but not read. */
class WriteOnly {
  children = [];
  style = {setProperty() {}, removeProperty() {}};
  constructor(ownerDocument, tagName) {
    Object.assign(this, {ownerDocument, tagName});
  }
  setAttribute() {}
  setAttributeNS() {}
  getAttribute() {}
  hasAttribute() {}
  removeAttribute() {}
  addEventListener() {}
  dispatchEvent() {}
  querySelector() {
    return null;
  }
  querySelectorAll() {
    return [];
  }
  append(...nodes) {
    for (const node of nodes) this.appendChild(node);
  }
  appendChild(node) {
    this.children.push(Object.assign(node, {parentNode: this}));
    return node;
  }
  insertBefore(node) {
    return this.appendChild(node);
  }
}

function writeOnlyDocument() {
  const create = (...names) => new WriteOnly(document, names.at(-1));
  const document = {createElement: create, createElementNS: create};
  return Object.assign(document, {documentElement: create("html")});
}

const count = (node, name) => (node.tagName === name) + sum(node.children, (child) => count(child, name));
const EVERYTHING = {x: "x", y: "y", tip: true, zoom: true, brush: "lasso", worker: true, animate: true};

test("a write-only document gets every dot, the specks' ink and a legend", () => {
  for (const dots of [
    unfoldDot(cloud(9000), EVERYTHING),
    Plot.dot(cloud(9000), unfold({x: "x", y: "y", clip: true}))
  ]) {
    const draw = (...more) => plot([dots, more], {document: writeOnlyDocument(), axis: null});
    expect([count(draw(), "circle"), count(draw(), "path")]).toEqual([9000, 1]);
    expect(count(draw(radiusLegend(dots)), "tspan")).toBeGreaterThan(0);
  }
});

test("a test DOM that has a ResizeObserver but no canvas gets every dot at once", () => {
  const {window} = new JSDOM("", {virtualConsole: new VirtualConsole()});
  window.ResizeObserver = class {};
  // As in happy-dom, the class is there though the context is not.
  window.CanvasRenderingContext2D = class {};
  const chart = plot(unfoldDot(cloud(9000), {...EVERYTHING, animate: false}), {document: window.document});
  expect(chart.querySelectorAll("circle").length).toBe(9000);
});
