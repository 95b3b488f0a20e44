/**
 * A linear congruential generator of numbers in [0, 1), as d3.randomLcg. The core
 * has its own because it must import nothing, to be copied into a worker.
 */
export function seededRandom(seed: number): () => number {
  const state = Uint32Array.of(seed + (seed % 1) * 2 ** 32);
  return () => {
    state[0] = Math.imul(state[0], 1664525) + 1013904223;
    return state[0] / 2 ** 32;
  };
}
