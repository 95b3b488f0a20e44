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
