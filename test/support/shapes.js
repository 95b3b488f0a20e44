import {randomLcg, randomNormal} from "d3";

/** Each makes a function from a row to a point in the unit square. */
export const SHAPES = {
  uniform: (random) => () => [random(), random()],
  clustered(random) {
    const normal = randomNormal.source(random)();
    const centres = Array.from({length: 12}, () => [
      0.125 + 0.75 * random(),
      0.125 + 0.75 * random(),
      0.01 + random() / 16
    ]);
    return (i) => [0, 1].map((k) => Math.max(0, Math.min(1, centres[i % 12][k] + centres[i % 12][2] * normal())));
  },
  lattice(random) {
    const steps = 1 + Math.floor(random() ** 2 * 60);
    return () => [Math.round(random() * steps) / steps, Math.round(random() * random() * steps) / steps];
  },
  collinear(random) {
    const [from, to] = [
      [
        [0, 0.5],
        [1, 0.5]
      ],
      [
        [0, 0],
        [1, 1]
      ],
      [
        [0, 0],
        [0, 1]
      ],
      [
        [0.1, 0.3],
        [0.9, 0.5]
      ]
    ][Math.floor(4 * random())];
    return () => {
      const t = random();
      return [0, 1].map((k) => from[k] + t * (to[k] - from[k]));
    };
  },
  coincident(random) {
    const point = [0, 1].map(() => Math.round(4 * random()) / 4);
    return () => point;
  },
  "one pixel": (random) => (i) => (i % 100 === 99 ? [random(), random()] : [0.5 + random() / 800, 0.5 + random() / 800])
};

export const SQUARE = [
  [0, 0],
  [800, 800]
];

/** Columns of n points of a shape, in a frame. */
export function points(shape, n, [[x0, y0], [x1, y1]] = SQUARE, seed = 0.42) {
  const point = SHAPES[shape](randomLcg(seed));
  const x = new Float64Array(n);
  const y = new Float64Array(n);
  for (let i = 0; i < n; ++i) {
    const [u, v] = point(i);
    x[i] = x0 + u * (x1 - x0);
    y[i] = y0 + v * (y1 - y0);
  }
  return {x, y};
}
