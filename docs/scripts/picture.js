// Draws the pictures of the README and the manual. Run `npm run build` first.
/* global Plot, d3 */
import {fileURLToPath} from "node:url";
import {launch} from "../../test/support/chromium.js";
import {dataset} from "../../test/support/data.js";
import {loadScripts, serve} from "../../test/support/server.js";

const DATA = JSON.stringify({
  zipcodes: dataset("zipcodes.csv").map(({longitude: x, latitude: y}) => ({x, y})),
  flights: dataset("flights-20k.json").map(({distance: x, delay: y, date}) => ({
    x,
    y,
    late: date.slice(11) >= "12:00"
  })),
  films: dataset("movies.json").map((d) => ({
    rating: d["IMDB Rating"],
    votes: d["IMDB Votes"],
    genre: d["Major Genre"]
  }))
});

/** For each picture: the titles of its columns, and its charts, row by row. This runs in the page. */
function pictures({zipcodes, flights, films}) {
  const fill = "#14337d";
  const xy = {x: "x", y: "y", fill};
  const faint = {...xy, r: 1, fillOpacity: 0.3};
  const map = (options) => Plot.dot(zipcodes, options).plot({width: 560, height: 350, projection: "albers-usa"});
  const axes = {x: {label: "Distance (miles)", ticks: 4}, y: {label: "Delay (minutes)", ticks: 5}};
  const delays = (options, width = 400) => Plot.dot(flights, options).plot({width, height: 300, ...axes});
  const color = {range: ["#1d4ed8", "#f59e0b"]};
  const byTime = (options) =>
    Plot.dot(flights, options).plot({
      width: 560,
      height: 300,
      ...axes,
      y: {...axes.y, domain: [-60, 120]},
      color,
      clip: true
    });
  const late = {fill: "late"};
  const normal = d3.randomNormal.source(d3.randomLcg(0.1))();
  const ends = {domain: [-4, 4]};
  const cloud = (n) =>
    Plot.dot(
      d3.range(n).map(() => ({x: normal(), y: normal()})),
      Plot.unfold(xy)
    ).plot({width: 380, height: 380, axis: null, clip: true, x: ends, y: ends});

  const rated = films.filter((d) => d.rating && ["Action", "Comedy", "Drama", "Horror"].includes(d.genre));
  const frame = {height: 300, marginLeft: 55, x: {label: "Rating"}};
  const swarms = (options, axis, width = 400) =>
    Plot.dot(rated, options).plot({...frame, width, [axis]: {label: null}});
  const swarm = {x: "rating", fill};
  const byGenre = {...swarm, y: "genre"};

  const voted = films.filter((d) => d.rating && d.votes);
  const [x, y] = [
    [0, 400_000],
    [1, 10]
  ].map((domain) => ({domain}));
  const votes = (options) =>
    Plot.dot(voted, options).plot({
      width: 400,
      height: 300,
      inset: 14,
      x: {...x, label: "Votes", tickFormat: "~s"},
      y: {...y, label: "Rating"}
    });
  const film = {x: "votes", y: "rating", fill};
  const [toX, toY] = ["x", "y"].map(votes(film).scale);
  const nodes = voted.map((d) => ({x: toX.apply(d.votes), y: toY.apply(d.rating)}));
  d3.forceSimulation(nodes)
    .force(
      "x",
      d3.forceX((d) => d.x)
    )
    .force(
      "y",
      d3.forceY((d) => d.y)
    )
    .force("collide", d3.forceCollide(1))
    .stop()
    .tick(300);
  const collided = {x: nodes.map((d) => toX.invert(d.x)), y: nodes.map((d) => toY.invert(d.y)), r: 1, fill};

  const bins = Plot.hexbin({fill: "count"}, {x: "x", y: "y", binWidth: 8});
  return {
    "before-after": [
      ["Plain", "Plain, with tuned opacity", "Unfolded, with no options"],
      [
        ...[xy, faint, Plot.unfold(xy)].map(map),
        ...[xy, faint, Plot.unfold(xy)].map((options) => delays(options, 560)),
        ...[{...xy, ...late}, {...faint, ...late}, Plot.unfold({...xy, ...late})].map(byTime),
        ...[byGenre, {...byGenre, r: 1, fillOpacity: 0.3}, Plot.unfold(byGenre)].map((options) =>
          swarms(options, "y", 560)
        )
      ]
    ],
    sizes: [["300 rows", "3,000 rows", "30,000 rows"], [300, 3000, 30_000].map(cloud)],
    "beside-opacity": [
      ["r: 1, fillOpacity: 0.3", "unfold"],
      [delays(faint), delays(Plot.unfold(xy))]
    ],
    "beside-hexbin": [
      ["hexbin", "unfold"],
      [
        Plot.dot(flights, bins).plot({
          width: 400,
          height: 300,
          ...axes,
          color: {type: "log", scheme: "blues", range: [0.3, 1]}
        }),
        delays(Plot.unfold(xy))
      ]
    ],
    "beside-dodge": [
      ["dodgeY, r: 1", "unfold"],
      [
        swarms(Plot.dodgeY({...swarm, fy: "genre", anchor: "middle", r: 1, padding: 0}), "fy"),
        swarms(Plot.unfold(byGenre), "y")
      ]
    ],
    "beside-collide": [
      ["forceCollide(1)", "unfold"],
      [votes(collided), votes(Plot.unfold(film))]
    ]
  };
}

const [browser, server] = await Promise.all([launch(), serve()]);
for (const [wanted, deviceScaleFactor, size] of [
  ["before", 1, 24],
  ["beside", 2, 14],
  ["sizes", 2, 18]
]) {
  const page = await browser.newPage({viewport: {width: 1700, height: 720}, deviceScaleFactor});
  await loadScripts(page, server.url);
  await page.evaluate(`window.pictures = (${pictures})(${DATA}), null`);
  for (const name of await page.evaluate(() => Object.keys(window.pictures))) {
    if (!name.startsWith(wanted)) continue;
    await page.evaluate(
      ([name, size]) => {
        const [titles, charts] = window.pictures[name];
        const style = `display: inline-grid; grid-template-columns: repeat(${titles.length}, max-content); padding: 10px; font: ${size}px system-ui`;
        const grid = d3.select("body").html("").append("main").attr("style", style);
        for (const title of titles) grid.append("b").style("text-align", "center").text(title);
        grid.node().append(...charts);
      },
      [name, size]
    );
    await page.locator("main").screenshot({path: fileURLToPath(new URL(`../public/${name}.png`, import.meta.url))});
  }
}
await browser.close();
server.close();
