// What src/plot/adapter.ts assumes, asked of Plot alone. A failure here names what a new version has changed.
import * as Plot from "@observablehq/plot";
import {interpolateNumber} from "d3";
import {expect, test} from "vitest";
import {plot} from "../support/charts.js";

const rows = [
  {x: 1, y: 2, f: "a"},
  {x: 3, y: 4, f: "b"}
];
const XY = {x: "x", y: "y"};

/** Draws a dot mark beside some others, and returns the arguments of each call of its render. */
function rendersOf(options, others = [], wrap = (same) => same) {
  const calls = [];
  const render = (...args) => (calls.push(args), args[5](...args));
  plot([Plot.dot(rows, wrap({...XY, ...options, render})), others]);
  return calls.map(([index, , values, , context]) => ({index, values, context}));
}

function send(chart, type) {
  const {MouseEvent} = chart.ownerDocument.defaultView;
  chart.dispatchEvent(Object.assign(new MouseEvent(type), {pointerType: "mouse"}));
}

const faceted = () => Plot.dot(rows, {...XY, fx: "f"});
const deriving = (update) => Plot.initializer({}, (data, facets, channels) => update(channels));

test("a mark keeps its constant options as fields, and is named by its label", () => {
  const mark = Plot.dot(rows, {...XY, r: 2, stroke: "red", strokeWidth: 3, dx: 4});
  expect(mark).toMatchObject({
    ariaLabel: "dot",
    r: 2,
    stroke: "red",
    strokeWidth: 3,
    dx: 4,
    channels: {x: {scale: "x"}}
  });
  expect(Plot.axisX().map((each) => each?.ariaLabel)).toContain("x-axis tick");
});

test("a transform is given its mark and the chart's options, and an initializer that it assigns is run", () => {
  let seen;
  function transform(data, facets, options) {
    this.initializer = () => ((seen = options.marks.flat(Infinity).includes(this)), {});
    return {data, facets};
  }
  rendersOf({transform});
  expect(seen).toBe(true);
});

test("Plot.auto alone asks its options for a mark", () => {
  const asks = (name) => {
    let isAsked = false;
    Plot[name](rows, Object.defineProperty({...XY}, "mark", {get: () => void (isAsked = true)}));
    return isAsked;
  };
  expect(["auto", "dot", "text", "boxX", "crosshair"].filter(asks)).toEqual(["auto"]);
});

test("getMarkState has a later mark's rows and channels in an initializer, and its values in a render", () => {
  const other = faceted();
  let state;
  const initializer = (...args) => ((state = args[5].getMarkState(other)), {});
  const [{context}] = rendersOf({initializer}, other);
  expect([state.data, state.facets.map((I) => [...I]), [...state.channels.x.value]]).toEqual([
    rows,
    [[0], [1]],
    [1, 3]
  ]);
  expect(context.getMarkState(other).values.x.length).toBe(2);
});

test("a mark whose initializer returns an fx channel is faceted, and each index names its facet", () => {
  const options = deriving(() => ({facets: [[1], [0]], channels: {fx: {value: [], filter: null}}}));
  expect(rendersOf(options, faceted()).map(({index}) => [index[0], index.fi, index.fx])).toEqual([
    [1, 0, "a"],
    [0, 1, "b"]
  ]);
});

test("the pointer transform alone sets pointerSticky, and renders at once with no rows", () => {
  const [[plain], [pointing]] = [rendersOf({}), rendersOf({}, [], Plot.pointer)];
  expect([plain.context.pointerSticky, pointing.context.pointerSticky, pointing.index.length]).toEqual([
    undefined,
    false,
    0
  ]);
});

test("a tip shows a channel's source, and leaves out one whose source is null", () => {
  const update = ({x}) => ({channels: {x: {value: [70, 80], source: x}, y: {value: [50, 60], source: null}}});
  const chart = plot(Plot.tip(rows, {...XY, ...deriving(update)}));
  expect(chart.querySelector("[aria-label=tip]").textContent.replace(/[\s\u200b]/g, "")).toBe("x1x3");
});

test("a column with no scale reaches a render as it is, beside its channel", () => {
  const value = Float64Array.of(70, 80);
  const [{values}] = rendersOf(deriving(() => ({channels: {x: {value}}})));
  expect(values.x).toBe(value);
  expect(values.channels.x.value).toBe(value);
});

test("a dot projects its values beforehand, and a line does not", () => {
  const asks = (mark) => {
    let isAsked = false;
    const projection = {stream: () => ((isAsked = true), {point() {}})};
    mark.project({x: {scale: "x"}, y: {scale: "y"}}, {x: [], y: []}, {projection});
    return isAsked;
  };
  expect([Plot.dot(rows, XY), Plot.line(rows, XY)].map(asks)).toEqual([true, false]);
});

test("a linear scale is D3's own, with its interpolator of numbers", () => {
  let x;
  rendersOf({initializer: (data, facets, channels, scales) => (({x} = scales), {})});
  expect([x.type, x.interpolate(), x.clamp(), x.range()]).toEqual(["linear", interpolateNumber, false, [40, 620]]);
});

test.each(["dot", "text", "vector"])("each element of a %s is bound to its row", (name) => {
  const {children} = plot(Plot[name](rows, {...XY, reverse: true})).querySelector(`[aria-label=${name}]`);
  expect(Array.from(children, (node) => node.__data__)).toEqual([1, 0]);
});

test("a tip's transform can wrap its pointer, which reads its rows on each move, and sets the value through the context", () => {
  const [candidates, values] = [[], []];
  function transform(data, facets) {
    const {render} = this;
    this.render = (index, scales, columns, dimensions, context) =>
      render.call(this, candidates, scales, columns, dimensions, {
        ...context,
        dispatchValue: (row) => values.push(row)
      });
    return {data, facets};
  }
  // A pointer that is no tip comes first, so that Plot shows each at once, and not in the next frame.
  const chart = plot([
    Plot.dot([[0, 0]], Plot.pointer()),
    Plot.dot(rows, {...XY, tip: {transform, maxRadius: Infinity}})
  ]);
  for (const row of [1, 0]) {
    candidates[0] = row;
    send(chart, "pointermove");
  }
  expect(values).toEqual([null, rows[1], rows[0]]);
});

test("a mark has titles for as long as it has no tip", () => {
  function render(...args) {
    this.tip = null;
    return args.pop()(...args);
  }
  const titlesOf = (options) =>
    plot(Plot.dot(rows, {...XY, title: "f", tip: true, ...options})).querySelectorAll("title");
  expect([titlesOf({}).length, titlesOf({render}).length]).toEqual([0, 2]);
});

test("the pointer transform heeds events that are sent to the SVG, and a second press frees it", () => {
  const chart = plot(Plot.dot(rows, Plot.pointer({...XY, maxRadius: Infinity})));
  const types = ["move", "leave", "move", "down", "leave", "down"];
  const shown = types.map((type) => (send(chart, `pointer${type}`), chart.querySelectorAll("circle").length));
  expect(shown).toEqual([1, 0, 1, 1, 1, 0]);
});

test("a mark's render is looked up as it is drawn, and the nodes of its facets share a group that has its offset", () => {
  const [later, nodes] = [Plot.dot(rows, {...XY, fx: "f", dx: 7}), []];
  const watch = () => {
    const {render} = later;
    later.render = (...args) => nodes[nodes.push(render.apply(later, args)) - 1];
    return {};
  };
  const chart = plot([Plot.dot(rows, {...XY, ...deriving(watch)}), later]);
  expect([...chart.lastChild.children]).toEqual(nodes);
  expect(chart.lastChild.getAttribute("transform")).toMatch(/^translate\(7/);
});

test("all the marks of a chart have one context, so its dispatchValue can be replaced for them all", () => {
  const values = [];
  const initializer = (...args) => ((args[5].dispatchValue = (row) => values.push(row)), {});
  const chart = plot([Plot.dot(rows, {initializer}), Plot.dot([rows[0]], Plot.pointer({...XY, maxRadius: Infinity}))]);
  send(chart, "pointermove");
  expect([values.at(-1), chart.value]).toEqual([rows[0], undefined]);
});

test("initializers run in the marks' order, and a rule's filter is one, which returns its rows", () => {
  const [before, after] = [0, 0].map(() => Plot.ruleX([1, 2], {filter: (d) => d > 1}));
  let seen;
  const initializer = (...args) => ((seen = [before, after].map((mark) => args[5].getMarkState(mark))), {});
  plot([before, Plot.dot(rows, {...XY, initializer}), after]);
  const {data, facets, channels} = seen[1];
  const rowsOf = (state) => [...state.facets[0]];
  expect([seen[0], seen[1], after.initializer(data, facets, channels)].map(rowsOf)).toEqual([[1], [0, 1], [1]]);
  expect(seen[1].values).toBeUndefined();
});

test("a rule runs between its ends, or else the frame's sides, less its insets", () => {
  const marks = [Plot.ruleX([1], {insetTop: 7}), Plot.ruleX([1], {y1: 2, y2: 4, insetBottom: 3})];
  const chart = plot(marks, {height: 100, margin: 10, y: {domain: [0, 8]}, axis: null});
  const ends = Array.from(chart.querySelectorAll("line"), (line) =>
    ["y1", "y2"].map((name) => +line.getAttribute(name))
  );
  expect(ends).toEqual([
    [17, 90],
    [70, 47]
  ]);
});

test("a scale's transform comes before percent, and that before interval; it keeps its interval and its label", () => {
  const read = (x) => {
    let seen;
    const render = (_, {x: scale}, {channels}) => (
      (seen = [channels.x.value[0], `${scale.label}`, !!scale.interval]),
      null
    );
    plot(Plot.dot([{x: 1.25}], {x: "x", render}), {x: {type: "linear", ...x}});
    return seen;
  };
  expect(read({interval: 1})).toEqual([1, "x", true]);
  expect(read({interval: 1, percent: true})).toEqual([125, "x (%)", true]);
  expect(read({percent: true, transform: (x) => -x})[0]).toBe(-1.25);
});

test("an axis mark's title is a mark of its own, with a text channel", () => {
  const axis = Plot.axisX({label: "Age"});
  const [{context}] = rendersOf({}, axis);
  const title = axis.find((mark) => mark?.ariaLabel === "x-axis label");
  expect(context.getMarkState(title).channels.text.value).toEqual(["Age →"]);
});

test("a projection is clipped to the frame, and is otherwise the same with no clip", () => {
  const project = (clip, ...place) => {
    let pixel;
    const mark = (...args) => void args[4].projection.stream({point: (...at) => (pixel = at)}).point(...place);
    const domain = {
      type: "MultiPoint",
      coordinates: [
        [0, 0],
        [9, 9]
      ]
    };
    plot(mark, {height: 300, projection: {type: "mercator", domain, clip}});
    return pixel;
  };
  expect(project(false, 3, 4)).toEqual(project(undefined, 3, 4));
  expect([project(undefined, 90, 4), project(false, 90, 4)?.length]).toEqual([undefined, 2]);
});

test("a chart is 640 by 400 px by default, with the margins by which steps are reckoned", () => {
  const {x, y} = Object.fromEntries(["x", "y"].map((name) => [name, plot(Plot.dot(rows, XY)).scale(name).range]));
  expect([x, y]).toEqual([
    [40, 620],
    [370, 20]
  ]);
});
