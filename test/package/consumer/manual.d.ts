// The names that the manual's examples take as given.
declare const Plot: typeof import("plot-unfold/plot");
declare const d3: typeof import("plot-unfold/d3");
declare const layout: typeof import("plot-unfold/core").layout;
declare const data: {a: number; b: number; c: string}[], cells: object[], stops: object[], pairs: number[][];
declare const X: number[], Y: number[], width: number, height: number, extent: [[number, number], [number, number]];
declare const x: (value: number) => number, y: typeof x, color: (value: string) => string;
declare const nodes: import("plot-unfold/d3").OverlapFreeNode<(typeof data)[0]>[];
declare const chart: ReturnType<typeof Plot.plot>, canvas: HTMLCanvasElement;
declare const signal: AbortSignal, onProgress: (share: number) => void, view: (input: Element) => unknown;
declare const dots: ReturnType<typeof Plot.unfoldDot>;
declare const kept: {dots?: typeof dots; chart?: typeof chart};
declare const before: {x: number[]; y: number[]}, after: ReturnType<typeof layout>;
