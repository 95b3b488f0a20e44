/**
 * Numbers the distinct pairs (x, y) in order of first sight. It serves for
 * coincident rows and for grids that hold only the cells in use. A Map would
 * need a string or a nested Map for each pair, at several times the cost.
 */
export class PairTable {
  size = 0;
  /** The pairs, interleaved: pair i is at 2i and 2i + 1. */
  keys: Float64Array;
  private slots: Int32Array;
  private readonly probe = new Float64Array(2);
  private readonly bits = new Int32Array(this.probe.buffer);

  constructor(expected = 64) {
    const capacity = 2 ** Math.ceil(Math.log2(expected + 1));
    this.keys = new Float64Array(2 * capacity);
    this.slots = new Int32Array(2 * capacity);
  }

  /** The pair's number, which is new if the pair is. */
  add(x: number, y: number): number {
    const slot = this.slot(x, y);
    if (this.slots[slot]) return this.slots[slot] - 1;
    this.slots[slot] = this.size + 1;
    const i = this.size++;
    this.keys[2 * i] = x;
    this.keys[2 * i + 1] = y;
    if (2 * this.size === this.keys.length) this.grow();
    return i;
  }

  /** The pair's number, or -1 if it has not been added. */
  find(x: number, y: number): number {
    return this.slots[this.slot(x, y)] - 1;
  }

  private slot(x: number, y: number): number {
    const {slots, keys, probe, bits} = this;
    const mask = slots.length - 1;
    probe[0] = x;
    probe[1] = y;
    for (let slot = hashWords(bits[0], bits[1], bits[2], bits[3]) & mask; ; slot = (slot + 1) & mask) {
      const at = 2 * slots[slot] - 2;
      if (at < 0 || (keys[at] === x && keys[at + 1] === y)) return slot;
    }
  }

  private grow(): void {
    const keys = (this.keys = doubled(this.keys));
    const {slots} = this;
    this.slots = new Int32Array(keys.length);
    for (let k = 0; k < slots.length; ++k) {
      if (slots[k]) this.slots[this.slot(keys[2 * slots[k] - 2], keys[2 * slots[k] - 1])] = slots[k];
    }
  }
}

/** A hash of the four 32-bit halves of two numbers. It drops the top bits, so that -0 is 0. */
export function hashWords(a: number, b: number, c: number, d: number): number {
  let hash = Math.imul((a ^ b) & 0x7fffffff, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ (c << 1), 0x85ebca6b) ^ (d << 1);
  hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
  return hash ^ (hash >>> 15);
}

/** A copy of the array with as much room again. */
export function doubled<T extends Int32Array | Float64Array>(array: T): T {
  const copy = new (array.constructor as new (length: number) => T)(2 * array.length);
  copy.set(array);
  return copy;
}
