export * from "d3";
export * from "./names.js";
