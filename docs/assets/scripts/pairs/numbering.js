// Any row of an array by its number, without listing those before it.

import { SIGNS, ofSide, rowAt, ways } from "./families.js";
import { KINDS, weight } from "./kinds.js";

/** One array's rows, without their repeats. With `byWeight`, the best matches come first. */
export class Numbering {
  constructor({ kind, families }, side, byWeight) {
    Object.assign(this, { kind, side, length: 0n });
    this.terms = ofSide(families, side).flatMap((family) => family.terms.map((term) => ({ family, term })));
    if (byWeight) {
      for (const item of this.terms) item.weight = weight(kind, rowAt(item.family, item.term, 0n));
      this.terms.sort((a, b) => b.weight - a.weight);
    }
    for (const item of this.terms) {
      item.start = this.length;
      this.length += ways(item.family, item.term);
    }
  }

  /** Return the row's symbols, its count, and which of its cells match the target. */
  at(index) {
    let [low, high] = [0, this.terms.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.terms[middle].start <= index) low = middle;
      else high = middle;
    }
    const { family, term, start } = this.terms[low];
    const symbols = [...rowAt(family, term, index - start)];
    const matches = symbols.map(KINDS[this.kind].matcher(symbols));
    return { symbols, matches, count: term.count * SIGNS[this.side] };
  }

  /** Return so many rows from an index on, or as many as are left. */
  page(start, size) {
    const left = Number(this.length - start);
    return Array.from({ length: Math.max(0, Math.min(size, left)) }, (_, i) => this.at(start + BigInt(i)));
  }

  /** Return so many rows at even steps, the first and the last among them, or all if that is fewer. */
  sample(size) {
    if (this.length <= size) return this.page(0n, size);
    return Array.from({ length: size }, (_, i) => this.at((BigInt(i) * (this.length - 1n)) / BigInt(size - 1)));
  }
}
