import fc from "fast-check";
import {expect, test} from "vitest";
import {layout} from "../../src/core/index.js";
import {takeWarnings} from "../support/geometry.js";
import {brokenPromises, mixtures} from "../support/mixtures.js";

// RUNS=100 makes this 20,000 cases.
test("any mixture of options keeps every row, no overlap, no crushed dot, the bound and the fences", () =>
  fc.assert(
    fc.property(mixtures, (mixture) => void expect(brokenPromises(mixture, layout, takeWarnings)).toEqual([])),
    {numRuns: 5 * fc.readConfigureGlobal().numRuns}
  ));

test.each([
  {
    chart: {
      shape: "coincident",
      n: 1095,
      extent: [
        [40, 20],
        [620, 370]
      ],
      seed: 2058936068
    },
    series: "rare",
    across: [0.25, 0.48, 0.7],
    replaced: 0.02,
    options: {maxShift: {x: 0}, padding: 2, spread: false, searchWindow: 2, seed: 7}
  },
  {
    chart: {
      shape: "coincident",
      n: 764,
      extent: [
        [10, 10],
        [50, 50]
      ],
      seed: 835977727
    },
    series: "three",
    emphasis: 50,
    across: [0.5],
    down: [0.01],
    options: {maxShift: {x: 0}, padding: 2, searchWindow: 2}
  },
  {
    chart: {
      shape: "collinear",
      n: 10,
      extent: [
        [10, 10],
        [50, 50]
      ],
      seed: 610235246
    },
    piled: 0.05,
    options: {cellSize: 20, hd: 0.1}
  },
  {
    chart: {
      shape: "collinear",
      n: 1157,
      extent: [
        [0, 0],
        [1200, 40]
      ],
      seed: 32379628
    },
    cropped: true,
    emphasis: 3,
    down: [0.25, 0.48, 0.7],
    replaced: 0.02,
    options: {maxShift: {x: 0}, cellSize: 20}
  },
  {
    chart: {
      shape: "collinear",
      n: 1150,
      extent: [
        [0, 0],
        [300, 300]
      ],
      seed: 1162712720
    },
    series: "three",
    replaced: 0.3,
    options: {maxShift: 1, contrast: 0, seed: 7}
  },
  {
    chart: {
      shape: "collinear",
      n: 693,
      extent: [
        [-15.5, -300],
        [14.5, 300]
      ],
      seed: 1519693037
    },
    cropped: true,
    r: "bubbles",
    across: [0.5],
    down: [0.25, 0.48, 0.7],
    replaced: 0.02,
    options: {ld: {density: 0.05, r: 4}}
  }
])("a rare mixture keeps them too: %#", (mixture) => expect(brokenPromises(mixture, layout, takeWarnings)).toEqual([]));
