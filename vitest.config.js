import {availableParallelism} from "node:os";
import {defineConfig} from "vitest/config";
import {useCompiled} from "./test/support/compile.js";

const shared = {
  testTimeout: 180_000,
  hookTimeout: 300_000,
  expect: {poll: {timeout: 15_000}},
  setupFiles: ["test/support/setup.js"],
  // Files share a process, so that Plot and jsdom are loaded once, and the layout's code stays warm.
  isolate: false
};
const CHROMIUM = "test/support/chromium.js";
/** These take half the time of the tests that need no browser, so the quick run leaves them out. */
const SLOW = ["core/{crowds,motion,swarms}", "plot/{legend,paint,zeros}", "source/laterPlot"].map(
  (name) => `test/${name}.test.js`
);
/** These test our own sums, and ask nothing of Plot that the others don't. */
const OURS = ["badInput", "bound", "boxes", "legend", "note", "options", "paint", "previous", "swarms", "zeros"].map(
  (name) => `test/plot/${name}.test.js`
);
const project = (name, include, {plot = "newest", ...more} = {}) => ({
  plugins: [useCompiled(plot)],
  test: {name, include, ...shared, ...more}
});

export default defineConfig({
  test: {
    globalSetup: "test/support/compile.js",
    // By default a core is left idle, which on two is half the machine.
    maxWorkers: Math.min(8, availableParallelism()),
    projects: [
      project("unit", ["test/{core,d3,labels,source,metrics,plot,worker,docs}/*.test.js"], {exclude: SLOW}),
      project("slow", SLOW),
      project("oldest Plot", ["test/plot/**/*.test.js"], {plot: "oldest", exclude: OURS}),
      project("package", ["test/package/*.test.js"], {globalSetup: CHROMIUM}),
      project("browser", ["test/browser/*.test.js"], {globalSetup: CHROMIUM}),
      project("engines", ["test/engines/*.test.js"]),
      project("site", ["test/docs/site/*.test.js"], {globalSetup: [CHROMIUM, "test/docs/site/build.js"]})
    ]
  }
});
