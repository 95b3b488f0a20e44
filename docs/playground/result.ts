import {type Selection, select} from "d3";
import {evaluate} from "plot-unfold/metrics";
import * as Plot from "plot-unfold/plot";
import {type Chart, type Dots, chartCode, chartSvg, download, layoutCsv, toPng} from "./save.js";
import {type Table, findFaults} from "./table.js";
import type {Column} from "./values.js";

export type Box = Selection<HTMLDivElement, unknown, null, undefined>;

/** From this many rows, the layout runs in a worker and the metrics wait to be asked for. */
const MANY_ROWS = 50_000;

/** The most categories on an axis, and in a colour legend. */
const MAX_CATEGORIES = 200;
const MAX_SWATCHES = 30;

const FAULTS_SHOWN = 20;

const whole = (value: number): string => value.toLocaleString("en-US");

/** Shows the chart of three columns, with all that goes with it. */
export function showResult(box: Box, table: Table, x: Column, y: Column, color?: Column): void {
  for (const column of [x, y, color]) if (column?.doubt) throw new Error(column.doubt);
  for (const {name, kind, values} of [x, y]) {
    if (kind === "text" && new Set(values).size > MAX_CATEGORIES)
      throw new Error(`“${name}” is text with over ${MAX_CATEGORIES} values, too many for an axis.`);
  }
  const faults = findFaults(table, x, y, color);
  const drawn = showFaults(box, faults);
  if (!drawn) return;

  let dots: Dots;
  const channel = ({name, values}: Column): {value: unknown[]; label: string} => ({
    value: values.map((value, i) => (faults[i] ? null : value)),
    label: name
  });
  const mark = Plot.unfoldDot(faults, {
    x: channel(x),
    y: channel(y),
    fill: color && {value: color.values, label: color.name, scale: "color"},
    filter: (fault) => !fault,
    tip: true,
    zoom: true,
    worker: drawn > MANY_ROWS,
    render(index, scales, values, dimensions, context, next) {
      dots = values as Dots;
      return next!(index, scales, values, dimensions, context);
    }
  });
  const legend = !!color && (color.kind !== "text" || new Set(color.values).size <= MAX_SWATCHES);
  const axis = ({kind, values}: Column): Plot.ScaleOptions =>
    kind === "text" ? {type: "point", domain: [...new Set(values.filter((_, i) => !faults[i]))].sort()} : {};
  const chart = Plot.plot({
    width: Math.min(760, box.node()!.clientWidth),
    height: 440,
    marginLeft: y.kind === "text" ? 110 : 55,
    x: axis(x),
    y: axis(y),
    color: color && {legend, type: color.kind === "text" ? "categorical" : undefined},
    marks: [mark]
  });
  const drawing = (chart.localName === "svg" ? chart : chart.lastElementChild) as SVGSVGElement;
  const input = Plot.radiusInput(mark);
  box.append("div").attr("class", "controls").node()!.append(chart, input);

  const finish = (): void => {
    const metrics = box.append("div");
    const measure = (): void => showMetrics(metrics, chart, x, y, dots);
    if (drawn > MANY_ROWS) metrics.append("button").text("Measure the layout").on("click", measure);
    else measure();

    const buttons = box.append("div").attr("class", "controls");
    const svg = (): ReturnType<typeof chartSvg> => chartSvg(chart, drawing, legend);
    buttons
      .append("button")
      .text("Save SVG")
      .on("click", () => download("chart.svg", svg().text));
    buttons
      .append("button")
      .text("Save PNG")
      .on("click", async () => download("chart.png", await toPng(svg())));
    buttons
      .append("button")
      .text("Save CSV")
      .on("click", () => download("layout.csv", layoutCsv(table, dots)));
    const code = box
      .append("pre")
      .append("code")
      .text(chartCode(x, y, color, {}));
    select(input).on("input", () => code.text(chartCode(x, y, color, input.value)));
  };
  if (drawn > MANY_ROWS) chart.addEventListener("unfold", finish);
  else finish();
}

/** Says how many rows are drawn, and why the others are not. Returns the first number. */
function showFaults(box: Box, faults: (string | null)[]): number {
  const listed = faults.flatMap((fault, i) => (fault ? [`Row ${whole(i + 1)}: ${fault}.`] : []));
  const drawn = faults.length - listed.length;
  box
    .append("p")
    .attr("role", "status")
    .text(`${whole(drawn)} of ${whole(faults.length)} rows are drawn.`);
  if (listed.length) {
    const details = box.append("details");
    details.append("summary").text(`Rows that can’t be drawn: ${whole(listed.length)}`);
    const more =
      listed.length > FAULTS_SHOWN
        ? [`…and ${whole(listed.length - FAULTS_SHOWN)} more. In the saved CSV they have no dot.`]
        : [];
    details
      .append("ul")
      .selectAll()
      .data([...listed.slice(0, FAULTS_SHOWN), ...more])
      .join("li")
      .text(String);
  }
  return drawn;
}

function showMetrics(box: Box, chart: Chart, xColumn: Column, yColumn: Column, dots: Dots): void {
  const [x, y] = (
    [
      ["x", xColumn],
      ["y", yColumn]
    ] as const
  ).map(([name, {values}]) => values.map(chart.scale(name)!.apply));
  const {overlaps, shift, knn, density, overall, displacement, shape} = evaluate({x, y}, dots);
  const figures = [
    `Pairs that overlap: ${whole(overlaps)}`,
    `Shift: ${shift.mean.toFixed(1)} px on average, ${shift.max.toFixed(1)} px at most`,
    `Neighbours kept: ${knn.toFixed(2)}; overall similarity: ${overall.toFixed(3)} (1 is best)`,
    `Displacement: ${displacement.toFixed(4)}; density: ${density.toFixed(3)}; shape: ${shape.toFixed(1)} (less is better)`
  ];
  box.text("").append("ul").selectAll().data(figures).join("li").text(String);
}
