// The three counting arguments of docs/bounds.md, each of which shows that a number divides R* in every optimal pair.

import { add, lcm, reduced } from "../find/fraction.js";
import { binomial } from "../pairs/families.js";

function valueAt(weight, { factor: [n, d], roots }) {
  return reduced(roots.reduce((product, root) => product * (BigInt(weight) - root), n), d);
}

const isWhole = ([, d]) => d === 1n;
const differByAWhole = (one, [n, d]) => isWhole(add(one, [-n, d]));

/** The number that R* must make whole: the alternating sum of the polynomials at q, with binomial factors. */
export function alternatingSum({ polynomials }, q) {
  const terms = polynomials.map((f, i) => {
    const [n, d] = valueAt(q, f);
    return [(i % 2 ? -n : n) * binomial(polynomials.length - 1, i), d];
  });
  return terms.reduce(add, [0n, 1n]);
}

/** Tell whether an argument holds, given the weights that an optimal pair allows. */
export function divides(divisor, { kind, q, p, k }, { N, D }) {
  const { number, argument, matched: h, polynomials, sameSymbol } = divisor;
  const length = { weights: 1, misses: q - p + 2, symbols: 2 }[argument];
  if (h < 0n || polynomials.length !== length) return false;

  const uses = polynomials.map((f, i) => ({ f, fixedColumns: h + BigInt(i), leastWeight: h + BigInt(i) }));
  if (argument === "symbols") {
    if (kind !== "arpa" || !sameSymbol) return false;
    uses.push({ f: sameSymbol, fixedColumns: h + 2n, leastWeight: h || 1n });
  }
  const wholeAt = [...N, ...D].filter((weight) => argument === "weights" || weight < p);
  const serves = ({ f, fixedColumns, leastWeight }) =>
    fixedColumns + BigInt(f.roots.length) <= k &&
    wholeAt.every((weight) => weight < leastWeight || isWhole(valueAt(weight, f))) &&
    differByAWhole(valueAt(p, f), valueAt(p, polynomials[0]));
  return uses.every(serves) && alternatingSum(divisor, q)[1] % number === 0n;
}

/** Return the least R* and R that the divisors and γ leave to an optimal pair. Any other has a multiple of them. */
export function leastSizes(divisors, [n, d]) {
  const targets = divisors.map(({ number }) => number).reduce(lcm, n);
  return { targets, rows: (targets / n) * d };
}
