import {autoType, csvParse} from "d3";
import {expect, test} from "vitest";
import {GUARD, SavedTable} from "../../docs/playground/csv.js";
import {findFaults, readTable} from "../../docs/playground/table.js";

/** Saves a file with its first two columns as x and y, and dots that are numbered from 1. */
function save(file) {
  const table = readTable(Buffer.from(file));
  const numbers = [1, 2, 3, 4, 5, 6];
  const plotted = table.columns.slice(0, 2);
  const saved = new SavedTable(table, findFaults(table, ...plotted), plotted);
  return saved.toCsv({x: numbers, y: numbers, r: numbers}).slice(1);
}

test("the plotted values, the dots and the faults stand beside the file's own cells", () => {
  const rows = csvParse(save("a,b,c\nNA,1,1\n$2,2,about 2\n3,3,3,more\n-4,4,-\n5,5,5"), autoType);
  expect(rows.map(({a, c, plot_x, dot_x, no_dot, unread}) => [a, c, plot_x, dot_x, no_dot, unread])).toEqual([
    ["NA", 1, null, null, "“a” is missing", null],
    ["$2", "about 2", 2, 1, null, null],
    [3, 3, 3, null, "it has more cells than the header", "more"],
    [-4, "-", -4, 2, null, null],
    [5, 5, 5, 3, null, null]
  ]);
});

test.each([
  "00501",
  "1234567890123456789",
  "+49 (30) 123-456",
  "01/02/2024",
  "1.50",
  " two  spaces ",
  "-5 min",
  "-1e-3",
  "'a"
])("%j goes out as it came in, plotted or not", (cell) => {
  const [{a, c}] = csvParse(save(`a;b;c\n${cell};2;${cell}\n7;2;7`));
  expect([a, c]).toEqual([cell, cell]);
});

test.each(["=a", " =1+1", "+ve", "@b", "-1+cmd|'/C'!A0", "-2+SUM(A1)"])("the formula %j is guarded", (cell) =>
  expect(csvParse(save(`a;b;c\n1;2;${cell}`))[0].c).toBe(`'${cell}`)
);

test("the guard comes off a plotted name exactly", () => {
  const texts = ["=a", "'=a", "'a", "+ve", "@b", "-c"];
  const cells = csvParse(save(["a,b", ...texts.map((text) => `${text},2`)].join("\n")), (d) => d.plot_x);
  expect(cells.join(" ")).toBe("'=a ''=a 'a '+ve '@b '-c");
  expect(cells.map((cell) => cell.replace(GUARD, ""))).toEqual(texts);
});

test("every column has a name of its own, which D3 can read", () => {
  expect(Object.keys(csvParse(save("__proto__,dot_x,no_dot\n1,2,3"))[0]).join()).toBe(
    "__proto__ 2,dot_x,no_dot,plot_x,plot_y,dot_x 2,dot_y,dot_r,no_dot 2,unread"
  );
});
