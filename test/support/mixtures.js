// Every option of the layout in one random mixture, and the promises that each such layout must keep.
import {max, randomLcg, range} from "d3";
import fc from "fast-check";
import {charts, make, radii} from "./arbitraries.js";
import {findOverlap, isInside, leastBesideNeighbours} from "./geometry.js";

/** One of some values, or, so many times as often, none. */
const rarely = (odds, ...values) =>
  fc.oneof({weight: odds, arbitrary: fc.constant(undefined)}, fc.constantFrom(...values));
const shares = rarely(2, [0.5], [0.01], [0.499, 0.503], [0.25, 0.48, 0.7]);

export const mixtures = fc.record({
  chart: charts(1200),
  piled: rarely(3, 0.05, 0.4),
  cropped: rarely(4, true),
  r: rarely(1, 0.6, 6, "bubbles", "bubbles", "decades"),
  series: rarely(1, "three", "rare"),
  emphasis: rarely(4, 3, 50),
  across: shares,
  down: shares,
  replaced: rarely(2, 0.02, 0.3),
  options: fc.record({
    maxShift: rarely(2, 1, 4, 40, {x: 0}, {y: 0.5}, {x: 20, y: 2}),
    bandwidth: rarely(2, [40, 0], [0, 25], [30, 30]),
    shrink: rarely(9, false),
    padding: rarely(4, 0.5, 2),
    contrast: rarely(3, 0, 1),
    spread: rarely(6, false),
    method: rarely(9, "paper"),
    cellSize: rarely(9, 3, 20),
    minPerCell: rarely(19, 7),
    searchWindow: rarely(9, 2),
    hd: rarely(9, 0.1),
    ld: rarely(9, {density: 0.05, r: 4}),
    seed: rarely(1, 7)
  })
});

/** The rows and the options of a mixture. `kept` picks the rows of one of the charts of an update. */
function cook({chart, piled, cropped, r, series, emphasis, across, down, options}, kept) {
  const all = make(chart);
  const [[left, top], [right, bottom]] = chart.extent;
  const key = range(chart.n).filter(kept);
  const [x, y] = ["x", "y"].map((name, k) => {
    const [band, start, end] = [options.bandwidth?.[k], chart.extent[0][k], chart.extent[1][k]];
    const centre = (at) => Math.min(end, start + band * (0.5 + Math.floor((at - start) / band)));
    return key.map((i) => all[name][i < piled * chart.n ? 0 : i]).map((at) => (band ? centre(at) : at));
  });
  const sizes = radii(chart.n, chart.seed, 6, r === "bubbles" ? 1 : 5);
  return {
    home: {x, y},
    options: {
      ...options,
      key,
      maxShift: options.shrink === false ? undefined : options.maxShift,
      extent: cropped ? [chart.extent[0], [left + 0.6 * (right - left), top + 0.7 * (bottom - top)]] : chart.extent,
      r: typeof r === "string" ? key.map((i) => sizes[i]) : r,
      z: series && key.map((i) => (series === "three" ? i % 3 : i % 40 ? 0 : i % 200)),
      emphasis: emphasis && key.map((i) => i % emphasis === 0),
      fences: {x: across?.map((t) => left + t * (right - left)), y: down?.map((t) => top + t * (bottom - top))}
    }
  };
}

/** Lays a mixture out, and returns the promises that it breaks, as text. `takeWarnings` returns those given so far. */
export function brokenPromises(mixture, layout, takeWarnings) {
  const random = randomLcg(mixture.chart.seed);
  const faults = [];
  let previous;
  for (const share of mixture.replaced ? [mixture.replaced, mixture.replaced] : [0]) {
    const {home, options} = cook(mixture, () => random() >= share);
    previous = layout(home.x, home.y, {...options, previous});
    faults.push(...judge(home, previous, options, takeWarnings().join()));
  }
  return faults.filter(Boolean);
}

function* judge(home, dots, options, warnings) {
  const {extent, bandwidth, maxShift, fences, shrink = true, method} = options;
  const {x, y, r, rPack} = dots;
  const rows = range(home.x.length);
  const inside = rows.filter((i) => isInside(extent, home.x[i], home.y[i]));
  const isGiven = Array.isArray(options.r) || !shrink;
  const isRare = (i) => options.z?.[i] >= 40;
  const count = (what, test, among = rows) => among.some(test) && `${among.filter(test).length} ${what}`;

  yield count("rows have no dot", (i) => !(r[i] > 0 && isFinite(x[i] + y[i])));
  yield findOverlap(x, y, r) ?? findOverlap(x, y, rPack);
  if (!/left it/.test(warnings)) yield count("dots left the frame", (i) => !isInside(extent, x[i], y[i]), inside);
  if (Array.isArray(options.r))
    yield count("radii lost their proportion", (i) => Math.abs(r[i] / options.r[i] / dots.factor - 1) > 1e-9, inside);
  if (!shrink) yield dots.factor !== 1 && `the factor is ${dots.factor}`;
  if (!isGiven && method !== "paper") {
    const least = leastBesideNeighbours(
      dots,
      rPack,
      inside.filter((i) => !options.emphasis?.[i] && !isRare(i))
    );
    // Under a tight bound, or on the paper's cells, size follows density over a pixel or two.
    yield least < (maxShift || options.cellSize ? 0.1 : 0.25) && `a dot has ${least} of its neighbours' radius`;
  }

  if (typeof maxShift === "number")
    yield count("dots passed maxShift", (i) => Math.hypot(x[i] - home.x[i], y[i] - home.y[i]) > maxShift + 1e-8);
  for (const [k, name] of ["x", "y"].entries()) {
    const hasCrossed = (i) =>
      fences[name]?.some(
        (at) => Math.abs(home[name][i] - at) > 2e-6 && (home[name][i] - at) * (dots[name][i] - at) < 0
      );
    if (!(isGiven && /crossed|left it/.test(warnings)))
      yield count(`dots crossed a fence along ${name}`, hasCrossed, shrink ? rows : inside);

    const length = extent[1][k] - extent[0][k];
    const usual = Math.min(10, 0.03 * length) * Math.max(1, (typeof options.r === "number" ? options.r : 3) / 3);
    const hasSteps = new Set(inside.map((i) => home[name][i])).size <= length / 16 + 2 + 0.04 * inside.length;
    const byDefault = bandwidth?.[k]
      ? bandwidth[k] / 2
      : isGiven
        ? Infinity
        : Math.max(usual, hasSteps ? length / 10 : 0);
    const given = maxShift?.[name] ?? (typeof maxShift === "number" ? maxShift : undefined);
    const bound = given ?? (method === "paper" || !shrink ? Infinity : byDefault);
    const shift = max(rows, (i) => Math.abs(dots[name][i] - home[name][i]));
    yield shift > bound + 1e-8 && `a dot moved ${shift} px along ${name}, past its bound of ${bound}`;
  }
}
