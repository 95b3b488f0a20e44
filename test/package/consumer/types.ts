// What a TypeScript user writes. It must compile with no casts.
import * as Host from "@observablehq/plot";
import {overlapFree, unfold} from "plot-unfold";
import {drawRadii, layout, polarPack, settle, transcribe} from "plot-unfold/core";
import * as d3 from "plot-unfold/d3";
import {evaluate} from "plot-unfold/metrics";
import * as Plot from "plot-unfold/plot";
import {layoutAsync} from "plot-unfold/worker";

const data = [{a: 1, b: 2, c: "x"}];

Host.dot(data, unfold({x: "a", y: "b", fill: "c", r: 4, symbol: "star", tip: true, method: "paper"})).plot();
Host.dot(data, unfold({shrink: false}, {x: "a", y: (d: {b: number}) => d.b}));
Host.dot(data, unfold({x: "a", y: (d) => d.b, frameAnchor: "top"}));
Host.image(data, unfold({x: "a", y: "b", src: "c"}));
Host.text(data, unfold({x: "a", y: "b", text: "c"}));
Host.crosshair(data, unfold({x: "a", y: "b"}));
Host.dot(data, unfold(Host.hexbin({r: "count"}, {x: "a", y: "b"})));
Host.tip(data, Host.pointer(unfold({x: "a", y: "b"})));

const dots = Plot.unfoldDot(data, {...Plot.samplePath({x: "a", y: "b", z: "c"}), zoom: true});
const legend = Plot.radiusLegend(dots, {frameAnchor: "top-left"});
const chart = Plot.plot({marks: [dots, legend, Plot.radiusLegend(Plot.dot(data, Plot.unfold({...legend.value})))]});
await dots.animateTo(0);
Plot.unfoldDot(data, {x: "a", y: "b", ...Plot.radiusInput(chart).value}).plot();

Host.dot(data, unfold({x: "a", anchor: "bottom"}));
Host.dot(data, unfold({anchor: "bottom"}, {x: "a"}));
Host.dot(data, unfold("bottom", {x: "a"}));
Host.vector(data, unfold({x: "a", y: "b", anchor: "start"}));

const maybe = <T>(value: T): T | undefined => value;
Host.dot(data, unfold({x: "a", previous: maybe(chart)}));
Plot.unfoldDot(data, {previous: maybe(chart), view: maybe(dots.view), selected: maybe(data), emphasis: (d) => d.a > 1});
chart.addEventListener("radiusinput", (event) => event.detail.ld.r.toFixed());
chart.addEventListener("viewchange", (event) => dots.zoomTo(event.detail));
chart.addEventListener("dotclick", ({detail}) => dots.highlight([data[detail.index]]));
chart.addEventListener("input", (event) => event.type);
const onClick = ({detail}: CustomEvent<Plot.ChartEvents["dotclick"]>) => dots.settled().then(() => detail.index);
chart.addEventListener("dotclick", onClick);
chart.removeEventListener("dotclick", onClick);
// @ts-expect-error a view may be null
chart.addEventListener("viewchange", (event) => event.detail.k);

const x = d3.scaleLinear([0, 1], [0, 100]);
const nodes = d3
  .overlapFree<(typeof data)[0]>()
  .x((d) => x(d.a))
  .extent([
    [0, 0],
    [9, 9]
  ])
  .padding(1)(data);
export const padding: number | undefined = overlapFree()
  .x((d) => d.a)
  .padding();
d3.dotRenderer(document.createElement("canvas"), nodes, {fill: (d) => d.data.c}).draw({
  transform: d3.zoomIdentity,
  r: d3.radiusInput(nodes).radii
});

const result = layout([1, null], new Float32Array(2), {
  extent: [
    [0, 0],
    [9, 9]
  ]
});
const circles = transcribe(result.x, result.y);
const packed = polarPack(circles.x, circles.y, circles.rPack);
export const r: Float64Array = drawRadii({...circles, ...settle(packed.x, packed.y, circles.rPack)}, {hd: 0.5});
export const shift: number = evaluate(result, await layoutAsync([1], [1], {onProgress: (share) => share.toFixed()}))
  .shift.p99;

// @ts-expect-error there is no such method
unfold({method: "fastest"}, {});
// @ts-expect-error rows have no such field
d3.overlapFree<{a: number}>().x((d) => d.b);
