export * from "@observablehq/plot";
export * from "./names.js";
