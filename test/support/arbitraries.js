import {randomLcg} from "d3";
import fc from "fast-check";
import {SHAPES, points} from "./shapes.js";

const FRAMES = [
  [
    [0, 0],
    [300, 300]
  ],
  [
    [40, 20],
    [620, 370]
  ],
  [
    [0, 0],
    [1200, 40]
  ],
  [
    [-15.5, -300],
    [14.5, 300]
  ],
  [
    [10, 10],
    [50, 50]
  ]
];

/** The recipe of a chart, which is short to print when a property fails. `make` cooks it. */
export const charts = (most = 1200) =>
  fc.record({
    shape: fc.constantFrom(...Object.keys(SHAPES)),
    n: fc.oneof(fc.nat(6), fc.nat(150), fc.nat(most)),
    extent: fc.constantFrom(...FRAMES),
    seed: fc.nat()
  });

export const make = ({shape, n, extent, seed}) => points(shape, n, extent, seed);

/** Radii from `largest` down through `decades` powers of ten. */
export function radii(n, seed, largest, decades) {
  const random = randomLcg(seed + 1);
  return Float64Array.from({length: n}, () => largest * 10 ** (-decades * random()));
}
