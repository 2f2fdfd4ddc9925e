// The polynomial T of a basis: 1 at its last point, and −1 and 1 in turn before that.

import { add, reduced } from "./fraction.js";

/** T(x), by Lagrange's formula. */
export function valueAt(x, basis) {
  const terms = basis.map((point) => {
    const others = basis.filter((other) => other !== point);
    const product = (factor) => others.reduce((total, other) => total * BigInt(factor(other)), 1n);
    return [product((other) => BigInt(x) - BigInt(other)), product((other) => Math.abs(point - other))];
  });
  return terms.reduce(add, [0n, 1n]);
}

/** Theorem 5: γ = 2 / (1 + T(q)), on any optimal basis. */
export function gammaAt(q, basis) {
  const [n, d] = valueAt(q, basis);
  return reduced(2n * d, n + d);
}
