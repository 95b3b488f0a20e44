/** The options that plain dots are given, beyond the example's own, while it is drawn. */
export let tuning;

/** Draws an example with small dots of an opacity, if there is one. */
export function withOpacity(opacity, draw) {
  tuning = opacity ? {r: 1, fillOpacity: opacity} : undefined;
  try {
    return draw();
  } finally {
    tuning = undefined;
  }
}
