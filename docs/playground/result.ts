import {select} from "d3";
import {toPng, toSvg} from "../export/page.js";
import {type Adjusted, CSV_NAME, type Channels, MANY_ROWS, PIXEL_RATIO, prepareCode} from "./code.js";
import {SavedTable} from "./csv.js";
import {type Box, attempt, download} from "./parts.js";
import {showFaults, showMetrics} from "./reports.js";
import {type Drawing, runCode} from "./run.js";
import {type Table, findFaults} from "./table.js";
import type {Column} from "./values.js";

const WIDEST = 760;

/** Shows the chart of three columns, with all that goes with it. It keeps `adjusted` up to date. */
export async function showResult(box: Box, table: Table, {x, y, color}: Channels, adjusted: Adjusted): Promise<void> {
  const columns = color ? [x, y, color] : [x, y];
  for (const {doubt} of columns) if (doubt) throw new Error(doubt);
  const faults = findFaults(table, x, y, color);
  const drawn = faults.filter((fault) => !fault).length;
  if (!drawn) return showFaults(box, faults);

  const saved = new SavedTable(table, faults, columns);
  const keepDrawn = (column: Column): Column => ({...column, values: column.values.filter((_, i) => !faults[i])});
  const codeFor = prepareCode(
    {x: keepDrawn(x), y: keepDrawn(y), color: color && keepDrawn(color)},
    saved,
    Math.min(WIDEST, box.node()!.clientWidth)
  );
  // Only now is it sure that the rows fit a chart.
  showFaults(box, faults);
  const draw = async (how: Adjusted, body: Element): Promise<Drawing> => {
    const drawing = await runCode(codeFor(how), saved.records(), body);
    await drawing.dots.settled();
    return drawing;
  };
  const shown = await draw(adjusted, box.append("div").attr("class", "chart").node()!);
  // A chart that has been replaced has stopped its work, and may have no dots.
  if (!box.node()!.isConnected) return;
  const {chart, dots} = shown;
  // A zoom lays out only the rows in view, so the whole chart is then drawn again, off the page.
  let offPage: Promise<Drawing> | undefined;
  const unzoomed = async (): Promise<Drawing> => {
    await dots.settled();
    return dots.view ? (offPage ??= draw({sizes: adjusted.sizes}, document.createElement("div"))) : shown;
  };
  // A picture is drawn by the code that is offered, so it has nothing that the code lacks, such as the legend's brush.
  const picture = async (save: (figure: Element) => Blob | Promise<Blob>): Promise<Blob> => {
    const unseen = box.append("div").attr("class", "chart unseen").attr("inert", true);
    try {
      return await save((await draw(adjusted, unseen.node()!)).chart);
    } finally {
      unseen.remove();
    }
  };

  const hint = box.append("div").attr("class", "controls");
  hint.append("span").text("Scroll or pinch to zoom, and drag to pan.");
  const [metrics, buttons, saving] = ["metrics", "controls", "saving"].map((name) =>
    box.append("div").attr("class", name)
  );
  const code = box.append("pre").attr("tabindex", 0).append("code");
  const adjust = (change: Adjusted): void => void code.text(codeFor(Object.assign(adjusted, change)));
  // The reader may have zoomed while a worker was busy.
  adjust({view: dots.view});
  select(chart)
    .on("viewchange", ({detail}) => adjust({view: detail}))
    .on("radiusinput", ({detail}) => {
      offPage = undefined;
      adjust({sizes: detail});
    });
  addButton(hint, "Reset zoom", () => {
    void dots.zoomTo(null);
    adjust({view: null});
  });

  const measure = (): void => attempt(metrics, async (own) => showMetrics(own, await unzoomed()));
  if (drawn > MANY_ROWS) addButton(metrics, "Measure the layout", measure);
  else measure();

  const files: [kind: string, name: string, make: () => Promise<BlobPart>][] = [
    ["SVG", "chart.svg", () => picture(toSvg)],
    ["PNG", "chart.png", () => picture((figure) => toPng(figure, 96 * PIXEL_RATIO))],
    ["CSV", CSV_NAME, async () => saved.toCsv((await unzoomed()).places())]
  ];
  for (const [kind, name, make] of files)
    addButton(buttons, `Save ${kind}`, () => attempt(saving, async () => download(name, await make())));
}

function addButton(parent: Box, label: string, onClick: () => void): void {
  parent.append("button").text(label).on("click", onClick);
}
