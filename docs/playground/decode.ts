import {analyse} from "chardet";

/** The code pages on offer. A file does not say which it uses. */
export const CODE_PAGES = [
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "macintosh",
  "shift_jis",
  "gb18030",
  "big5",
  "euc-kr"
];

/** Turns a file's bytes into text, and notes any guess that it made. */
export function decode(bytes: Uint8Array, codePage: string | undefined, notes: string[]): string {
  const starts = (...signature: number[]): boolean => signature.every((byte, k) => bytes[k] === byte);
  if (starts(0x50, 0x4b, 3, 4) || starts(0xd0, 0xcf, 0x11, 0xe0) || starts(0x1f, 0x8b)) {
    throw new Error("This is a workbook or an archive. Save its table as CSV, and drop that.");
  }
  if (starts(0xff, 0xfe, 0, 0) || starts(0, 0, 0xfe, 0xff)) throw new Error("This file is UTF-32. Save it as UTF-8.");

  // UTF-16 with no byte-order mark shows itself by zeros in every other byte.
  const head = bytes.subarray(0, 1000);
  const zeros = (parity: number): boolean =>
    head.filter((byte, k) => !byte && k % 2 === parity).length > head.length / 8;
  const wide = starts(0xff, 0xfe)
    ? "utf-16le"
    : starts(0xfe, 0xff)
      ? "utf-16be"
      : zeros(0) !== zeros(1) && (zeros(1) ? "utf-16le" : "utf-16be");
  if (wide) return new TextDecoder(wide).decode(bytes);
  if (head.filter((byte) => !byte).length > 1 + head.length / 100)
    throw new Error("This is not a text file. Drop a CSV, TSV or JSON file.");
  try {
    return new TextDecoder("utf-8", {fatal: true}).decode(bytes);
  } catch {
    const lenient = new TextDecoder().decode(bytes);
    const [broken, sound] = [/\ufffd/g, /[\u0080-\ufffc]/g].map((pattern) => lenient.match(pattern)?.length ?? 0);
    if (!codePage && sound > 2 * broken) {
      notes.push(`The file is UTF-8 with some damaged characters, which are shown as \ufffd.`);
      return lenient;
    }
    const likely = analyse(bytes.subarray(0, 100_000)).find(
      ({name, confidence}) => confidence > 40 && CODE_PAGES.includes(name.toLowerCase())
    );
    const used = codePage ?? likely?.name.toLowerCase() ?? CODE_PAGES[0];
    notes.push(`The file is not UTF-8, and was read as ${used}. If its labels look wrong, choose another code page.`);
    return new TextDecoder(used).decode(bytes);
  }
}
