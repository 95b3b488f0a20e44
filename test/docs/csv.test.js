import {autoType, csvParse} from "d3";
import {expect, test} from "vitest";
import {GUARD, SavedTable} from "../../docs/playground/csv.js";
import {findFaults, readTable} from "../../docs/playground/table.js";

/** Saves a file with its first two columns as x and y, and dots that are numbered from 1. */
function save(file) {
  const table = readTable(Buffer.from(file));
  const numbers = [1, 2, 3, 4, 5, 6];
  const saved = new SavedTable(table, findFaults(table, ...table.columns.slice(0, 2)));
  return saved.toCsv({x: numbers, y: numbers, r: numbers}).slice(1);
}

test("a saved column of numbers has only numbers, and what was taken out of it is kept beside it", () => {
  const rows = csvParse(save("a,b,c\nNA,1,1\n2,2,about 2\n3,3,3,more\n-4,4,-\n5,5,5"), autoType);
  expect(rows.map(({a, c, dot_x, no_dot, unread}) => [a, c, dot_x, no_dot, unread])).toEqual([
    [null, 1, null, "“a” is missing", null],
    [2, null, 1, null, "c: about 2"],
    [3, 3, null, "it has more cells than the header", "more"],
    [-4, null, 2, null, null],
    [5, 5, 3, null, null]
  ]);
});

test("a column in doubt is saved as the file has it", () => {
  expect(csvParse(save("a,b,day\n1,2,01/02/2024"))[0].day).toBe("01/02/2024");
});

test("formulas are guarded, and the guard comes off exactly", () => {
  const texts = ["=a", "'=a", "'a", "+ve", "@b", "-c"];
  const cells = csvParse(save(["a,b,c", ...texts.map((text) => `1,2,${text}`)].join("\n")), ({c}) => c);
  expect(cells.join(" ")).toBe("'=a ''=a 'a '+ve '@b '-c");
  expect(cells.map((cell) => cell.replace(GUARD, ""))).toEqual(texts);
});

test("every column has a name of its own, which D3 can read", () => {
  expect(Object.keys(csvParse(save("__proto__,dot_x,no_dot\n1,2,3"))[0]).join()).toBe(
    "__proto__ 2,dot_x,no_dot,dot_x 2,dot_y,dot_r,no_dot 2,unread"
  );
});
