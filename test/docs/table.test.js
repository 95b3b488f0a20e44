import {expect, test} from "vitest";
import {findFaults, readTable} from "../../docs/playground/table.js";

const read = (text, choices) => readTable(typeof text === "string" ? Buffer.from(text) : text, choices);
const contents = ({columns}) => columns.map(({name, kind, values, doubt}) => ({name, kind, values, doubt}));
const column = (cells, choices) => read(["a\tb", ...cells.map((cell) => `${cell}\tx`)].join("\n"), choices).columns[0];

const CLEAN = 'city,day,mass\nKöln,2024-01-15,1234.5\n"Paris, TX",2024-02-03,-0.25\nZürich,2024-11-05,7\n';
const GERMAN = "city;day;mass\r\nKöln;15.01.2024;1.234,5\r\nParis, TX;03.02.2024;-0,25\r\nZürich;05.11.2024;7\r\n";
const RECORDS = [
  {city: "Köln", day: "2024-01-15", mass: 1234.5},
  {city: "Paris, TX", day: "2024-02-03", mass: -0.25},
  {city: "Zürich", day: "2024-11-05", mass: "7"}
];

test("a clean file", () => {
  expect(contents(read(CLEAN))).toEqual([
    {name: "city", kind: "text", values: ["Köln", "Paris, TX", "Zürich"]},
    {name: "day", kind: "date", values: ["2024-01-15", "2024-02-03", "2024-11-05"].map((day) => new Date(day))},
    {name: "mass", kind: "number", values: [1234.5, -0.25, 7]}
  ]);
});

test.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["a Windows code page", Buffer.from(CLEAN, "latin1")],
  ["semicolons with decimal commas", GERMAN],
  ["a line that names the delimiter", `sep=;\r\n${GERMAN}`],
  ["tabs", GERMAN.replaceAll(";", "\t")],
  ["old Mac line ends", CLEAN.replaceAll("\n", "\r")],
  ["empty rows", CLEAN.replaceAll("\n", "\n\n,,\n")],
  ["an empty last column", CLEAN.replaceAll("\n", ",\n")],
  ["a title above the header", `Masses, 2024\nA report\n\n${CLEAN}`],
  ["a padded title and a sum", `Masses;;\n${GERMAN}Total;;1.241,25`],
  ["spaces around cells", CLEAN.replace("city,day,", "city , day, ")],
  ["decomposed accents", CLEAN.normalize("NFD")],
  ["JSON", JSON.stringify(RECORDS)],
  [
    "JSON under a name, with a comment and a fence",
    `\`\`\`json\n// masses\n${JSON.stringify({rows: RECORDS})}\n\`\`\``
  ],
  ["JSON lines", RECORDS.map((row) => JSON.stringify(row)).join("\n")]
])("%s gives the same table", (_, file) => expect(contents(read(file))).toEqual(contents(read(CLEAN))));

test.each([
  "2024/3/28",
  "28/03/2024",
  "3/28/2024",
  "3/28/24",
  "28-Mar-24",
  "28 March 2024",
  "Mar 28, 2024",
  "2024-03-28 00:00",
  "2024-03-28T02:00:00+02:00",
  "3/28/2024 12:00 AM"
])("the date %s", (text) => {
  expect(column([text])).toMatchObject({values: [new Date("2024-03-28")], doubt: undefined});
});

test.each([
  ["$1,234.50", 1234.5],
  ["1 234,5 €", 1234.5],
  ["1'234.5", 1234.5],
  ["(12)", -12],
  ["−3", -3],
  ["45%", 45],
  ["1.5E-3", 0.0015],
  ["１２", 12]
])("the number %s", (text, value) => {
  expect(column([text]).values).toEqual([value]);
});

test("what could be read in two ways is in doubt, until the file or the person says which", () => {
  expect(column(["1,234"]).doubt).toMatch("1,234 could have a decimal mark or a thousands mark");
  expect(read("a;b\n1.234;2").columns[0].doubt).toMatch("1.234");
  expect(read("a;b\n1.234;2,5").columns[0]).toMatchObject({values: [1234], doubt: undefined});
  expect(column(["1,234"], {decimal: ","})).toMatchObject({values: [1.234], doubt: undefined});
  expect(column(["01/02/2024"]).doubt).toMatch("day or its month first");
  expect(column(["01/02/2024", "01/13/2024"]).values[0]).toEqual(new Date("2024-01-02"));
  expect(column(["01/02/2024"], {dateOrder: "day first"}).values).toEqual([new Date("2024-02-01")]);
});

test("guesses are noted, and can be overruled", () => {
  const cyrillic = Buffer.from([...Buffer.from("a,b\n"), 0xcc, 0xe8, 0xf0, ...Buffer.from(",1")]);
  expect(read(cyrillic).notes).toEqual([expect.stringMatching(/not UTF-8/)]);
  expect(read(cyrillic, {codePage: "windows-1251"}).columns[0].values).toEqual(["Мир"]);
  expect(read(Buffer.concat([Buffer.from("a,b\nöüé"), Buffer.of(0xff), Buffer.from(",1")])).columns[0].values).toEqual([
    "öüé\ufffd"
  ]);
  expect(read("1,2\n3,4")).toMatchObject({length: 2, notes: [expect.stringMatching(/no header/)]});
  expect(read("1,2\n3,4", {header: 1}).columns.map(({name}) => name)).toEqual(["1", "2"]);
});

test("columns of one name, or of an awkward one, are kept apart", () => {
  expect(read("a,a,__proto__,\n1,2,3,4").columns.map(({name, values}) => [name, ...values])).toEqual([
    ["a", 1],
    ["a 2", 2],
    ["__proto__", 3],
    ["column 4", 4]
  ]);
});

test("each row that can't be drawn has its reason", () => {
  const table = read("a,b\n1,2\nn/a,2\n1,about 2\n1,2,3\n4,5\n6");
  expect(findFaults(table, ...table.columns)).toEqual([
    null,
    "“a” is missing",
    "“b” has “about 2”, which is not a number",
    "it has more cells than the header",
    null,
    "“b” is missing"
  ]);
});

test.each([
  ["", "is empty"],
  ["a,b\n", "no rows"],
  ["a\n1\n2", "fewer than two columns"],
  ['a,b\n1,2\n"3,4\n5,6', "Line 3 has a quote"],
  ['[{"a": 1},]', "not valid JSON"],
  ['{"a": [{}], "b": [{}]}', "several tables (a, b)"],
  ["PK\x03\x04", "workbook"],
  [`${"a,".repeat(2000)}\n${"1,".repeat(2000)}`, "the limit is 1000"]
])("file %# is refused, with its cause", (file, message) => expect(() => read(file)).toThrow(message));

test("numbers with a unit are numbers, with a note, and another unit is a fault", () => {
  const table = read("wait,rank\n5.0 min,1st\n7.5 min,2nd\n12min,3rd\n2 h,4th\n");
  const [wait, rank] = table.columns;
  expect([wait.values, rank.kind, table.notes]).toEqual([
    [5, 7.5, 12, null],
    "text",
    ["“wait” is read as numbers, in “min”."]
  ]);
  expect(findFaults(table, wait, wait)[3]).toMatch("“2 h”");
});

test("a spreadsheet's serial dates are dates by their name or by choice, and never pass in silence", () => {
  const file = "day,price\n45306,45306\n45325.5,45310\n";
  const {columns, notes} = read(file);
  expect(columns.map(({values}) => values[1])).toEqual([new Date("2024-02-03T12:00Z"), 45310]);
  expect(notes).toEqual([expect.stringMatching(/“day”.*dates/), expect.stringMatching(/“price”.*Serial dates/)]);
  for (const serialDates of [true, false])
    expect(read(file, {serialDates}).columns.map(({kind}) => kind === "date")).toEqual([serialDates, serialDates]);
});

test.each([
  ["city,day,mass\n,yyyy-mm-dd,tonnes\nKöln,2024-01-15,7", "yyyy-mm-dd, tonnes"],
  ["city,day,mass\n(name),(date),(kg)\nKöln,2024-01-15,7", "(name), (date), (kg)"],
  ["site,wind,mass\nname,knots,tonnes\nKöln,3,7", "name, knots, tonnes"],
  ["site,mass\nname,mmHg\nKöln,7", "name, mmHg"],
  ["city,mass\n,-\nKöln,7", "-"],
  ["height,mass\ncm,kg\n180,7", "cm, kg"]
])("a row of units is passed over, with a note: %j", (file, units) => {
  const {columns, notes} = read(file);
  expect(columns.at(-1)).toMatchObject({name: "mass", values: [7]});
  expect(notes).toEqual([`The row under the header, “${units}”, was taken for units, and passed over.`]);
});

test.each(["NA,NA", "Bonn,NA", "NA,NA,NA", "Bonn,unknown,unknown"])("a first row of %s is a row", (first) => {
  const width = first.split(",").length;
  const rows = ["city,mass,age", first, "Köln,7,1", "Ulm,8,2"].map((row) => row.split(",").slice(0, width));
  const {columns, notes} = read(rows.join("\n"));
  expect([columns[1].name, columns[1].values, notes]).toEqual(["mass", [null, 7, 8], []]);
});

test("a year of two digits has a note on its century", () => {
  expect(column(["13/01/50"]).note).toMatch("1969 to 2068");
  expect(column(["13/01/1950"]).note).toBeUndefined();
});

test("times of day are times", () => {
  const {values, format} = column(["08:30", "1:05 pm", "23:59", "25:00"]);
  expect([format, ...values.map((time) => time && time / 60_000)]).toEqual(["%H:%M", 510, 785, 1439, null]);
});

test.each([
  [
    ["March", "Jan", "Sept", "feb"],
    ["Jan", "feb", "March", "Sept"]
  ],
  [
    ["Sun", "Monday", "Fri"],
    ["Monday", "Fri", "Sun"]
  ],
  [["May", "Anna"], undefined]
])("%j have the calendar's order, if any", (cells, order) => expect(column(cells).order).toEqual(order));

test.each([
  ["overtime_pay", "number"],
  ["candidates", "number"],
  ["order_date", "date"],
  ["createdAt", "date"]
])("numbers like serial dates under the name %s are of the kind %s", (name, kind) =>
  expect(read(`${name},b\n45306,1`).columns[0].kind).toBe(kind)
);

test("the letter of a seat is no unit", () =>
  expect(
    [
      ["1A", "2A", "3B"],
      ["1 A", "2 A"],
      ["1m", "2m"]
    ].map((cells) => column(cells).kind)
  ).toEqual(["text", "number", "number"]));
