// The exact γ of any triple, from the catalogue's bases.

import { loadJson } from "../page/dom.js";
import { add, reduced } from "./fraction.js";

/** Theorem 5: γ = 2 / (1 + Σ_r Π_{s≠r} (q − i_s) / |i_r − i_s|), on any optimal basis. */
function gamma(q, basis) {
  const product = (factors) => factors.reduce((a, b) => a * b, 1n);
  const terms = basis.map((i) => {
    const others = basis.filter((a) => a !== i);
    return [product(others.map((a) => q - a)), product(others.map((a) => (a < i ? i - a : a - i)))];
  });
  const [n, d] = terms.reduce(add, [1n, 1n]);
  return reduced(2n * d, n);
}

/** Return γ as `value`, and the optimal `bases`. q is a BigInt, and the site must hold p. */
export async function gammaOf({ q, p, k }) {
  const { families } = await loadJson(`data/families/${p}.json`);
  const bases = families[Number(k) - 1].optimal_bases;
  return { bases, value: gamma(q, bases[0].map(BigInt)) };
}
