import {defineConfig} from "vitest/config";
import {workerScript} from "./rollup.config.js";

const shared = {
  testTimeout: 180_000,
  hookTimeout: 300_000,
  expect: {poll: {timeout: 15_000}},
  setupFiles: ["test/support/setup.js"]
};
const project = (name, include, more = {}) => ({plugins: [workerScript()], test: {name, include, ...shared, ...more}});

export default defineConfig({
  test: {
    projects: [
      project("unit", ["test/{core,d3,labels,source,metrics,plot,worker,docs}/*.test.js"]),
      project("oldest Plot", ["test/plot/**/*.test.js"], {alias: {"@observablehq/plot": "plot-oldest"}}),
      project("package", ["test/package/*.test.js"]),
      project("browser", ["test/browser/*.test.js"]),
      project("engines", ["test/engines/*.test.js"]),
      project("site", ["test/docs/site/*.test.js"], {globalSetup: "test/docs/site/build.js"})
    ]
  }
});
