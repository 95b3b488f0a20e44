// Brute force, so that nothing here shares a fault with the indexes of the product.

/** A pair of circles that are nearer than `gap`, as text, or null. Rows with no radius are passed over. */
export function findOverlap(x, y, r, gap = 0, slack = 1e-9) {
  const rows = Array.from(x, (_, i) => i).filter((i) => !isNaN(x[i] - r[i]));
  rows.sort((i, j) => x[i] - r[i] - (x[j] - r[j]));
  const [X, Y, R] = [x, y, r].map((column) => Float64Array.from(rows, (i) => column[i]));
  for (let i = 0; i < X.length; ++i) {
    // Each is tried against every later one, up to the first that starts a pixel or more to its right.
    for (let j = i + 1; j < X.length && X[j] - R[j] <= X[i] + R[i] + gap + 1; ++j) {
      const reach = (R[i] + R[j] + gap) * (1 - slack);
      if (Math.abs(Y[i] - Y[j]) < reach && Math.hypot(X[i] - X[j], Y[i] - Y[j]) < reach)
        return [i, j].map((k) => `${rows[k]}: (${X[k]}, ${Y[k]}) r ${R[k]}`).join(" overlaps ");
    }
  }
  return null;
}

export function nearestDistance(x, y, i) {
  let least = Infinity;
  for (let j = 0; j < x.length; ++j) if (j !== i) least = Math.min(least, Math.hypot(x[i] - x[j], y[i] - y[j]));
  return least;
}

export function shifts(before, after) {
  return Array.from(before.x, (x, i) => Math.hypot(x - after.x[i], before.y[i] - after.y[i]));
}

export function ink(r) {
  return r.reduce((sum, radius) => sum + Math.PI * radius * radius, 0);
}

export function isInside([[x0, y0], [x1, y1]], x, y) {
  return x >= x0 - 1e-6 && x <= x1 + 1e-6 && y >= y0 - 1e-6 && y <= y1 + 1e-6;
}

/** The warnings so far, which then no longer fail the test. */
export function takeWarnings() {
  return console.warn.mock.calls.splice(0).map(([message]) => message);
}

/**
 * How far the worst dot is past the default bound along one axis. That is `bound`; or, where the values are all 16 px
 * apart, halfway to the next and a tenth of the axis at most.
 */
export function excessShift(home, placed, length, bound) {
  const values = [...new Set(home)].sort((a, b) => a - b);
  const gap = values.reduce((least, value, k) => (k ? Math.min(least, value - values[k - 1]) : least), Infinity);
  const most = gap >= 16 && gap < Infinity ? Math.max(bound, Math.min(gap / 2, length / 10)) : bound;
  return home.reduce((worst, at, i) => Math.max(worst, Math.abs(placed[i] - at) - most), -most);
}

/** The least that any of some rows' radii under a pixel is, as a share of the third smallest among the eight of them nearest to it. */
export function leastBesideNeighbours({x, y}, r, rows) {
  const largest = rows.reduce((most, i) => Math.max(most, r[i]), 0);
  let least = 1;
  for (const i of rows.length > 8 ? rows : []) {
    if (r[i] >= Math.min(1, least * largest)) continue;
    const nearest = [];
    for (const j of rows) {
      const square = (x[j] - x[i]) ** 2 + (y[j] - y[i]) ** 2;
      if (j === i || square >= nearest[7]?.[0]) continue;
      nearest[Math.min(8, nearest.length)] = [square, r[j]];
      nearest.sort((a, b) => a[0] - b[0]).splice(8);
    }
    least = Math.min(least, r[i] / nearest.map(([, own]) => own).sort((a, b) => a - b)[2]);
  }
  return least;
}
