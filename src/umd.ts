// The script-tag and AMD build.
import * as d3Names from "./d3/names.js";
import * as plotNames from "./plot/names.js";

export * from "./d3/names.js";
export * from "./index.js";

declare const define: unknown;

/** Adds our names to a global, now or whenever its script defines it. Nothing that it has is replaced. */
function extend(name: string, names: object): void {
  const scope = globalThis as unknown as Record<string, Record<string, unknown> | undefined>;
  const add = (library: Record<string, unknown>): void => {
    for (const [key, value] of Object.entries(names)) if (!(key in library)) Reflect.set(library, key, value);
  };
  if (scope[name]) return add(scope[name]);
  Reflect.defineProperty(scope, name, {
    configurable: true,
    get: () => undefined,
    set(value) {
      Object.defineProperty(scope, name, {value, configurable: true, enumerable: true, writable: true});
      if (value && typeof value === "object") add(value);
    }
  });
}

if (!(typeof define === "function" && (define as {amd?: unknown}).amd)) {
  extend("Plot", plotNames);
  extend("d3", d3Names);
}
