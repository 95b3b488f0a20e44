// How much room words take in a chart, and where they break.

/** The height of a line of a chart's text, in pixels. */
export const LINE = 10;

const FONT = {size: 10, family: "system-ui, sans-serif"};

/** Finds lines of up to so many characters. They end at a space, unless one word fills them. */
export function linesOf(length: number): RegExp {
  return new RegExp(`(.{1,${length}})(?: |$)|(.{${length}})`, "gsu");
}

export const LINE_AND_BREAK = "$1$2\n";

export function wrap(text: string, length: number): string {
  return text.replace(linesOf(length), LINE_AND_BREAK).trim();
}

/** Breaks text into the longest lines that fit a width in pixels. */
export function wrapWithin(text: string, width: number): string {
  // No letter is narrower than 2 px.
  let length = Math.min(text.length, Math.floor(width / 2));
  while (length > 1 && sizeOf([wrap(text, length)]).width > width) length = Math.floor(0.9 * length);
  return wrap(text, Math.max(1, length));
}

let ruler: OffscreenCanvasRenderingContext2D | undefined;

/** The size of a box that would hold any one of these texts, in pixels. */
export function sizeOf(texts: string[]): {width: number; height: number} {
  ruler ??= Object.assign(new OffscreenCanvas(1, 1).getContext("2d")!, {font: `${FONT.size}px ${FONT.family}`});
  let [width, height] = [0, 0];
  for (const lines of texts.map((text) => text.split("\n"))) {
    // Plot gives every digit of a tick the width of a zero.
    for (const line of lines) width = Math.max(width, ruler.measureText(line.replace(/\d/g, "0")).width);
    height = Math.max(height, LINE * lines.length);
  }
  return {width: Math.ceil(width), height};
}
