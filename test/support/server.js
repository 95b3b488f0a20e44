import {readFile} from "node:fs/promises";
import {createServer} from "node:http";
import {extname, join, normalize} from "node:path";
import {fileURLToPath} from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
  ".css": "text/css",
  ".svg": "image/svg+xml"
};

/**
 * Serves a folder on the loopback address. The path /blank is an empty page, with each `script` of its query, and
 * /strict is one with a strict security policy.
 */
export async function serve(folder = ROOT) {
  const server = createServer(async (request, response) => {
    const {pathname, searchParams} = new URL(request.url, "http://localhost");
    const path = normalize(decodeURIComponent(pathname)).replace(/[\\/]$/, "/index.html");
    const scripts = searchParams.getAll("script").map((source) => `<script src="${encodeURI(source)}"></script>`);
    if (/^.(blank|strict|favicon.ico)$/.test(path)) {
      return response
        .writeHead(200, {
          "content-type": "text/html",
          ...(/strict/.test(path) && {"content-security-policy": "default-src 'self'"})
        })
        .end(`<!doctype html><meta charset="utf-8">${scripts.join("")}<body style="margin:0">`);
    }
    const body = await readFile(join(folder, path)).catch(() => null);
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, {"content-type": type, "cache-control": "max-age=3600"}).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections()};
}

export const SCRIPTS = {
  d3: "/node_modules/d3/dist/d3.min.js",
  plot: "/node_modules/@observablehq/plot/dist/plot.umd.min.js",
  oldestPlot: "/node_modules/plot-oldest/dist/plot.umd.min.js",
  unfold: "/dist/plot-unfold.umd.min.js"
};

/** Loads scripts in a blank page, and gives it `cloud(n)` for rows and `show(options)` to add a chart. */
export async function loadScripts(page, url, names = ["d3", "plot", "unfold"]) {
  await page.goto(`${url}/blank?${new URLSearchParams(names.map((name) => ["script", SCRIPTS[name] ?? name]))}`);
  await page.evaluate(() => {
    const {d3, Plot} = window;
    window.cloud = (n) => {
      const normal = d3.randomNormal.source(d3.randomLcg(0.25))();
      return Array.from({length: n}, (_, id) => ({
        id,
        x: normal() * (1 + (id % 3) / 2) + 3 * (id % 3),
        y: normal() + (id % 2),
        group: "abc"[id % 3]
      }));
    };
    window.show = (options) => (window.chart = document.body.appendChild(Plot.plot({height: 400, ...options})));
  });
}
