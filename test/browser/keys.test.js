/* global Plot, cloud, show, chart, dots, heard, axe */
import {createRequire} from "node:module";
import {least} from "d3";
import {expect, test} from "vitest";
import {centreOf, circlesOf, idle, tipText, useBrowser} from "../support/browser.js";

const open = useBrowser();

async function draw(options, n = 300) {
  const page = await open();
  await page.evaluate(
    ([options, n]) => {
      window.dots = Plot.unfoldDot(cloud(n), {x: "x", y: "y", channels: {id: "id"}, ...options});
      show({marks: [dots]});
      window.heard = [];
      chart.addEventListener("dotclick", ({detail}) => heard.push(detail.index));
    },
    [options, n]
  );
  await press(page, "Tab");
  return page;
}

async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await idle(page);
  }
}

const spoken = (page) => page.locator("[aria-live]").textContent();
const ring = (page) => centreOf(page.locator(".unfold-focus"));
const clicked = async (page) => (await press(page, "Enter"), page.evaluate(() => heard.at(-1)));

test.each([{}, {renderer: "canvas"}, {tip: "x"}])(
  "with %o, keys take the tip from dot to dot, and it is spoken",
  async (options) => {
    const circles = await circlesOf(await draw({tip: true}));
    const page = await draw({tip: true, ...options});
    await press(page, "Enter");
    let at = least(circles, (d) => Math.hypot(d.x - 330, d.y - 195));
    expect(await clicked(page)).toBe(at.row);
    for (const [key, name, sign, far] of [
      ["ArrowRight", "x", 1],
      ["ArrowUp", "y", -1],
      ["Shift+ArrowLeft", "x", -1, true],
      ["Shift+ArrowDown", "y", 1, true]
    ]) {
      await press(page, key);
      const next = circles[await clicked(page)];
      expect(sign * (next[name] - at[name])).toBeGreaterThan(far ? 25 : 0);
      expect(Math.hypot(next.x - at.x, next.y - at.y)).toBeLessThan(far ? 55 : 20);
      await expect.poll(() => spoken(page)).toMatch(new RegExp(`id ${next.row}(,|$)`));
      expect(await tipText(page)).toContain(`id${next.row}`);
      at = next;
    }
    await press(page, "Escape");
    expect(await page.locator("[aria-label=tip] text, .unfold-focus").count()).toBe(0);
  }
);

test("Space adds a row to the selection or takes it out, and Escape leaves before it clears", async () => {
  const page = await draw({brush: true});
  const value = () => page.evaluate(() => chart.value.map((d) => d.id));
  await press(page, "Enter");
  expect(await spoken(page)).toMatch(/^x -?[\d.]+, y -?[\d.]+$/);
  await press(page, "Space");
  const first = await clicked(page);
  await press(page, "ArrowLeft", "Space");
  expect([await value(), await spoken(page)]).toEqual([[first, await clicked(page)], "2 selected"]);
  await press(page, "Space", "Escape");
  expect(await value()).toEqual([first]);
  await press(page, "Escape");
  expect([await value(), await spoken(page)]).toEqual([[], "0 selected"]);
});

test("the mouse takes the tip from the keyboard, whose ring goes too", async () => {
  const page = await draw({tip: true});
  await press(page, "Enter");
  expect(await page.locator(".unfold-focus").count()).toBe(1);
  const {x, y, row} = (await circlesOf(page))[7];
  await page.mouse.move(x, y);
  await expect.poll(() => tipText(page)).toContain(`id${row}`);
  expect(await page.locator(".unfold-focus").count()).toBe(0);
});

test("the arrows cross facets", async () => {
  const page = await draw({tip: true, fx: "group"});
  await press(page, "Enter", ...Array(6).fill("Shift+ArrowRight"));
  expect((await clicked(page)) % 3).toEqual(2);
  expect((await ring(page))[0]).toBeGreaterThan(440);
});

test("until Enter the arrows pan, and after it they pan when they must", async () => {
  const page = await draw({zoom: true, tip: true});
  const centre = () => page.evaluate(() => dots.view.x);
  await page.evaluate(() => dots.zoomTo({x: 0, y: 0, k: 12}));
  await press(page, "ArrowRight");
  const panned = await centre();
  await press(page, "Enter");
  expect(panned).toBeGreaterThan(0);
  expect(await centre()).toEqual(panned);
  await press(page, ...Array(9).fill("Shift+ArrowRight"));
  expect(await centre()).toBeGreaterThan(panned);
  expect(await tipText(page)).toContain(`id${await clicked(page)}`);
  expect((await ring(page))[0]).toBeLessThan(620);
});

test.each([
  [{}, 0],
  [{tip: true, zoom: true, brush: true, fx: "group"}, 1],
  [{brush: "lasso", renderer: "canvas"}, 1]
])("with %o, a chart has %i tab stops, and axe finds nothing that plain dots don't have", async (options, stops) => {
  const faultsIn = async (page) => {
    await page.addScriptTag({path: createRequire(import.meta.url).resolve("axe-core")});
    const {violations} = await page.evaluate(() => axe.run(chart));
    return violations.flatMap(({id, nodes}) => nodes.map(({html}) => `${id} ${/aria-label="(.*?)"/.exec(html)?.[1]}`));
  };
  const plain = await open();
  await plain.evaluate((fx) => void show({marks: [Plot.dot(cloud(9), {x: "x", y: "y", fx, tip: true})]}), options.fx);
  const theirs = await faultsIn(plain);
  const page = await draw(options);
  await press(page, "Enter");
  expect((await faultsIn(page)).filter((fault) => !theirs.includes(fault))).toEqual([]);
  expect(await page.locator("[tabindex]").count()).toBe(stops);
  expect(await page.getByRole("application", {name: "Scatterplot of 300 dots, y by x"}).count()).toBe(stops);
});
