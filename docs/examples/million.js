import * as Plot from "plot-unfold/plot";

export default function chart(width) {
  // A million steps of a Clifford attractor, as columns.
  const length = 1_000_000;
  const x = new Float64Array(length);
  const y = new Float64Array(length);
  x[0] = 0.1;
  for (let i = 1; i < length; ++i) {
    x[i] = Math.sin(-1.4 * y[i - 1]) + Math.cos(-1.4 * x[i - 1]);
    y[i] = Math.sin(1.6 * x[i - 1]) + 0.7 * Math.cos(1.6 * y[i - 1]);
  }
  return Plot.unfoldDot({length}, {x, y, zoom: true, worker: true}).plot({width, height: width, inset: 10});
}
