// What the parts of the page have in common.
import type {Selection} from "d3";

export type Box = Selection<HTMLDivElement, unknown, null, undefined>;

export const whole = (value: number): string => value.toLocaleString("en-US");

/**
 * Fills a parent anew, with what an action shows or with its error. The action has a box of its own, so that one which
 * ends late can't write over the next.
 */
export function attempt(parent: Box, action: (box: Box) => void | Promise<void>): void {
  const box = parent.text("").append("div").attr("aria-busy", true);
  void (async () => action(box))()
    .catch((error: Error) => box.append("p").attr("role", "alert").text(error.message))
    .finally(() => box.attr("aria-busy", null));
}

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  Object.assign(document.createElement("a"), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
