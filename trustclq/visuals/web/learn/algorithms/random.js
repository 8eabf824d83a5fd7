// SplitMix64, with the same draws as `solvers/rng.py`, so that a seed means the same run.

const wrapped = (number) => BigInt.asUintN(64, number);

export class SplitMix64 {
  constructor(seed) {
    this.state = BigUint64Array.of(BigInt(seed));
  }

  /** Return the upper 32 bits of the next word. */
  next() {
    this.state[0] += 0x9e3779b97f4a7c15n;
    let mixed = this.state[0];
    mixed = wrapped((mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = wrapped((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    return Number((mixed ^ (mixed >> 31n)) >> 32n);
  }

  /** Return a number from 0 up to 1, which is never 1 itself. */
  fraction() {
    return this.next() / 2 ** 32;
  }

  /** Return a whole number from 0 to `limit - 1`. It is exact for a limit below two million. */
  below(limit) {
    return Math.floor(this.fraction() * limit);
  }

  oneOf(items) {
    return items[this.below(items.length)];
  }

  shuffled(items) {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }
}

/** Return a generator whose draws depend on both a seed and a text. */
export function randomFor(seed, text) {
  let mixed = BigInt(seed);
  for (const letter of text)
    mixed = wrapped((mixed ^ BigInt(letter.codePointAt(0))) * 0x100000001b3n);
  return new SplitMix64(mixed);
}
