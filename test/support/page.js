// What a reader does in a page, and sees there.
import {max} from "d3";
import {PNG} from "pngjs";

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, {steps: 3});
  await page.mouse.up();
}

export async function centreOf(locator) {
  const {x, y, width, height} = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Each circle's row, and its centre and radius on screen. */
export async function circlesOf(page, selector = "[aria-label=dot] circle") {
  // As text, they leave the page ten times as fast.
  const text = await page.evaluate((selector) => {
    const matrices = new Map();
    const circles = Array.from(document.querySelectorAll(selector), (node) => {
      const holder = node.hasAttribute("transform") ? node : node.parentNode;
      const {a, e, f} = matrices.get(holder) ?? matrices.set(holder, holder.getScreenCTM()).get(holder);
      const [x, y, r] = ["cx", "cy", "r"].map((name) => +node.getAttribute(name));
      return {row: node.__data__, x: a * x + e, y: a * y + f, r: a * r};
    });
    return JSON.stringify(circles, (_, value) => (typeof value === "number" && !isFinite(value) ? `${value}` : value));
  }, selector);
  return JSON.parse(text);
}

/** Waits until the chart has finished its work on the picture. */
export function idle(page) {
  return page.waitForFunction(() => !document.querySelector("[aria-busy]"));
}

function inkIn({data}) {
  let sum = 0;
  for (let at = 0; at < data.length; at += 4) sum += 1 - data[at] / 255;
  return sum;
}

/** The ink on screen in a box, in CSS px², for black dots on white. */
export async function inkOnScreen(page, clip) {
  const image = PNG.sync.read(await page.screenshot({clip}));
  return inkIn(image) * (clip.width / image.width) ** 2;
}

/** The same for several boxes, from one screenshot. Their sides must lie on the screen's pixels. */
export async function inksOnScreen(page, boxes) {
  const [right, bottom] = [max(boxes, (box) => box.x + box.width), max(boxes, (box) => box.y + box.height)];
  const screen = PNG.sync.read(await page.screenshot({clip: {x: 0, y: 0, width: right, height: bottom}}));
  const ratio = screen.width / right;
  return boxes.map((box) => {
    const [x, y, width, height] = [box.x, box.y, box.width, box.height].map((length) => length * ratio);
    const part = new PNG({width, height});
    PNG.bitblt(screen, part, x, y, width, height);
    return inkIn(part) / ratio ** 2;
  });
}

/** The text of the tip, once it has one. */
export async function tipText(page) {
  const tip = page.locator("[aria-label=tip] text");
  await tip.waitFor();
  return (await tip.textContent()).replace(/[\s\u200b]/g, "");
}
