import {select} from "d3";
import type {Adjusted} from "./code.js";
import {CODE_PAGES} from "./decode.js";
import {type Box, attempt} from "./parts.js";
import {showResult} from "./result.js";
import {type Choices, MAX_BYTES, checkSize, readTable} from "./table.js";
import type {Column} from "./values.js";

/** What a person has done with a file. It outlasts a new reading of it, and a new version. */
interface Work {
  file: File;
  choices: Choices;
  /** The columns chosen for x, y and colour. Null is none. */
  names: (string | null | undefined)[];
  /** The last chart's axes, and what was done to it. */
  last?: {axes: Column[]; adjusted: Adjusted};
}

/** It is kept outside the page, so that it is still there when a person comes back from another page of the manual. */
let work: Work | undefined;

/** Adds a labelled menu. `onChange` gets the number of the chosen item. */
function menu(parent: Box, label: string, items: string[], chosen: number, onChange: (k: number) => void): void {
  const node = parent.append("label").text(label).append("select").attr("aria-label", label);
  node.selectAll().data(items).join("option").text(String);
  node.property("selectedIndex", chosen).on("change", () => onChange(node.property("selectedIndex")));
}

export default function playground(root: HTMLDivElement): void {
  const page = select(root);
  const drop = page
    .append("label")
    .attr("class", "drop")
    .text(`Drop a CSV, TSV or JSON file of up to ${MAX_BYTES / 1e6} MB here, or `);
  const picker = drop.append("input").attr("type", "file").node()!;
  const shownName = drop.append("span");
  const [settings, body] = [page.append("div"), page.append("div")];

  function open(file?: File): void {
    if (!file) return;
    const own = (work = work?.file.name === file.name ? {...work, file} : {file, choices: {}, names: []});
    shownName.text(file.name);
    settings.text("");
    attempt(body, async (box) => {
      checkSize(file.size);
      const buffer = await file.arrayBuffer().catch(() => null);
      if (!buffer) throw new Error(`“${file.name}” can’t be read. Is it a folder?`);
      if (!box.node()!.isConnected) return;
      const read = (): void => attempt(box, (table) => showTable(table, new Uint8Array(buffer), own));
      showChoices(settings, own.choices, read);
      read();
    });
  }

  open(work?.file);
  picker.addEventListener("change", () => {
    open(picker.files?.[0]);
    // A browser sends no event for the file that a picker has already, though it may have been edited.
    picker.value = "";
  });
  // A file dropped beside the box would otherwise replace the page.
  page.on("dragover drop", (event: DragEvent) => {
    event.preventDefault();
    if (event.type === "drop") open(event.dataTransfer?.files[0]);
  });
}

function showChoices(parent: Box, choices: Choices, onChange: () => void): void {
  const box = parent.append("div").attr("class", "controls");
  const choice = <Name extends keyof Choices>(
    label: string,
    name: Name,
    values: Choices[Name][],
    texts = values.map(String)
  ): void =>
    menu(box, label, ["automatic", ...texts], values.indexOf(choices[name]) + 1, (k) => {
      choices[name] = values[k - 1];
      onChange();
    });
  const rows = Array.from({length: 21}, (_, k) => k);
  choice("Decimal mark", "decimal", [".", ","], ["point", "comma"]);
  choice("Date order", "dateOrder", ["day first", "month first"]);
  choice("Serial dates", "serialDates", [true, false], ["dates", "numbers"]);
  choice("Code page", "codePage", CODE_PAGES);
  choice("Header row", "header", rows, ["none", ...rows.slice(1).map(String)]);
}

function showTable(parent: Box, bytes: Uint8Array, work: Work): void {
  const {choices, names} = work;
  const table = readTable(bytes, choices);
  const {columns} = table;
  for (const note of table.notes) parent.append("p").attr("role", "note").text(note);
  const measures = [...columns.filter(({kind}) => kind !== "text"), ...columns];
  const category = columns.find(({kind, values}) => kind === "text" && new Set(values).size <= 10);
  const picked = [measures[0], measures.find((column) => column !== measures[0]) ?? measures[0], category].map(
    (usual, k) => (names[k] === null ? undefined : (columns.find(({name}) => name === names[k]) ?? usual))
  );

  const controls = parent.append("div").attr("class", "controls");
  const result = parent.append("div");
  const draw = (): void => {
    const [x, y, color] = picked as [Column, Column, Column?];
    // A view and dot sizes suit only the places that they were chosen for.
    const isSame = work.last?.axes.every((column, k) => hasSameValues(column, picked[k]!));
    const {adjusted} = (work.last = {axes: [x, y], adjusted: isSame ? {...work.last!.adjusted} : {}});
    attempt(result, (box) => showResult(box, table, {x, y, color}, adjusted));
  };
  ["x", "y", "Colour"].forEach((label, k) => {
    const items = k < 2 ? columns : [undefined, ...columns];
    menu(
      controls,
      label,
      items.map((column) => column?.name ?? "none"),
      items.indexOf(picked[k]),
      (chosen) => {
        picked[k] = items[chosen];
        names[k] = picked[k]?.name ?? null;
        draw();
      }
    );
  });
  draw();
}

function hasSameValues({values: these}: Column, {values: those}: Column): boolean {
  return these.length === those.length && these.every((value, i) => value?.valueOf() === those[i]?.valueOf());
}
