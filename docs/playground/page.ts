import {select} from "d3";
import {CODE_PAGES} from "./decode.js";
import {type Box, showResult} from "./result.js";
import {type Choices, MAX_BYTES, checkSize, readTable} from "./table.js";

/** Adds a labelled menu. `onChange` gets the number of the chosen item. */
function menu(parent: Box, label: string, items: string[], chosen: number, onChange: (k: number) => void): void {
  const node = parent.append("label").text(label).append("select").attr("aria-label", label);
  node.selectAll().data(items).join("option").text(String);
  node.property("selectedIndex", chosen).on("change", () => onChange(node.property("selectedIndex")));
}

/** Runs an action, and shows its error in place of its result. */
function attempt(box: Box, action: () => void): void {
  box.text("");
  try {
    action();
  } catch (error) {
    box
      .append("p")
      .attr("role", "alert")
      .text((error as Error).message);
  }
}

export default function playground(root: HTMLDivElement): void {
  const page = select(root);
  const drop = page
    .append("label")
    .attr("class", "drop")
    .text(`Drop a CSV, TSV or JSON file of up to ${MAX_BYTES / 1e6} MB here, or `);
  const picker = drop.append("input").attr("type", "file").node()!;
  const [settings, body] = [page.append("div"), page.append("div")];
  let latest: File | undefined;

  async function open(file?: File): Promise<void> {
    if (!file) return;
    latest = file;
    settings.text("");
    attempt(body, () => checkSize(file.size));
    if (file.size > MAX_BYTES) return;
    const buffer = await file.arrayBuffer().catch(() => null);
    if (file !== latest) return;
    const choices: Choices = {};
    /** The names chosen for x, y and colour, which outlast a new reading of the file. */
    const names: (string | undefined)[] = [];
    const read = (): void =>
      attempt(body, () => {
        if (!buffer) throw new Error(`“${file.name}” can’t be read. Is it a folder?`);
        showTable(body, new Uint8Array(buffer), choices, names);
      });
    showChoices(settings, choices, read);
    read();
  }

  picker.addEventListener("change", () => void open(picker.files?.[0]));
  // A file dropped beside the box would otherwise replace the page.
  page.on("dragover drop", (event: DragEvent) => {
    event.preventDefault();
    if (event.type === "drop") void open(event.dataTransfer?.files[0]);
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
    menu(box, label, ["automatic", ...texts], 0, (k) => {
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

function showTable(parent: Box, bytes: Uint8Array, choices: Choices, names: (string | undefined)[]): void {
  const table = readTable(bytes, choices);
  const {columns} = table;
  for (const note of table.notes) parent.append("p").attr("role", "note").text(note);
  const measures = [...columns.filter(({kind}) => kind !== "text"), ...columns];
  const category = columns.find(({kind, values}) => kind === "text" && new Set(values).size <= 10);
  const picked = [measures[0], measures.find((column) => column !== measures[0]) ?? measures[0], category].map(
    (usual, k) => columns.find(({name}) => name === names[k]) ?? usual
  );

  const controls = parent.append("div").attr("class", "controls");
  const result = parent.append("div");
  const draw = (): void => attempt(result, () => showResult(result, table, picked[0]!, picked[1]!, picked[2]));
  ["x", "y", "Colour"].forEach((label, k) => {
    const items = k < 2 ? columns : [undefined, ...columns];
    menu(
      controls,
      label,
      items.map((column) => column?.name ?? "none"),
      items.indexOf(picked[k]),
      (chosen) => {
        picked[k] = items[chosen];
        names[k] = picked[k]?.name;
        draw();
      }
    );
  });
  draw();
}
