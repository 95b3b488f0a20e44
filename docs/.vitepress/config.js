import {fileURLToPath} from "node:url";
import {defineConfig} from "vitepress";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Resolves the package to its build. An example imported with ?plain gets stand-ins that unfold nothing. */
const resolvePackage = {
  name: "plot-unfold",
  enforce: "pre",
  resolveId(source, importer) {
    const [, entry] = /^plot-unfold\/(\w+)$/.exec(source) ?? [];
    if (entry) return path(/\?plain/.test(importer) ? `theme/plain/${entry}.js` : `../../dist/${entry}/index.js`);
  }
};

const section = (text, folder, pages) => ({
  text,
  items: Object.entries(pages).map(([page, text]) => ({text, link: `/${folder}${page}`}))
});

export default defineConfig({
  title: "plot-unfold",
  description: "Overlap-free scatterplots for Observable Plot and D3",
  head: [["link", {rel: "icon", href: "data:,"}]],
  vite: {plugins: [resolvePackage], build: {target: "es2022", chunkSizeWarningLimit: 1000}},
  themeConfig: {
    search: {provider: "local"},
    nav: [
      {text: "Gallery", link: "/gallery/plot"},
      {text: "Playground", link: "/playground"}
    ],
    sidebar: [
      section("Guide", "", {
        "": "Getting started",
        updates: "Charts that change",
        apps: "Building an app",
        export: "Export",
        method: "How it works",
        limits: "Limits",
        benchmarks: "Benchmarks",
        playground: "Playground"
      }),
      section("Gallery", "gallery/", {
        plot: "Everyday charts",
        large: "Large data",
        d3: "D3",
        apps: "Interactive examples",
        applications: "Examples from the paper"
      }),
      section("Reference", "reference/", {
        options: "Options",
        plot: "Plot",
        legend: "Radius legend",
        d3: "D3",
        core: "Core and worker",
        metrics: "Metrics"
      }),
      section("Project", "", {development: "Development", credits: "Credits"})
    ]
  }
});
