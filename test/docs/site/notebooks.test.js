import {readdirSync} from "node:fs";
import {expect, test} from "vitest";
import {useBrowser} from "../../support/browser.js";

const open = useBrowser("notebooks/.observable/dist");
const CHARTS = {"index.html": 4, "legend.html": 1, "d3.html": 1, "updates.html": 1};

test.each(readdirSync("notebooks").filter((name) => name.endsWith(".html")))("%s draws its charts", async (path) => {
  const page = await open({path});
  await expect
    .poll(() => page.locator("svg:has(circle, image[href^=data])").count(), {timeout: 60_000})
    .toBe(CHARTS[path]);
  expect(await page.locator(".observablehq--error").count()).toBe(0);
});

test("the legend is a reactive input", async () => {
  const page = await open({path: "legend.html"});
  const shown = () => page.locator("#cell-5 .observablehq--string, #cell-5").last().textContent();
  await expect.poll(shown, {timeout: 60_000}).toMatch('"hd"');
  const before = await shown();
  await page.getByRole("slider").last().press("ArrowRight");
  await expect.poll(shown).not.toBe(before);
});

test("the slider draws a new chart in place of the old", async () => {
  const page = await open({path: "updates.html"});
  const count = () => page.locator("circle").count();
  await expect.poll(count, {timeout: 60_000}).toBeGreaterThan(100);
  const before = await count();
  await page.locator("input[type=range]").press("ArrowLeft");
  await expect.poll(count).toBeGreaterThan(before);
  expect(await page.locator(".observablehq--error").count()).toBe(0);
});
