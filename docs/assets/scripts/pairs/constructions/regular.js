// The regular CPA of a basis, and its lift to an ARPA by Algorithm 1, as docs/method.md states them.

import { lcm, reduced } from "../../find/fraction.js";
import { binomial, range } from "../families.js";
import { KINDS } from "../kinds.js";

const times = ([n, d], factor) => reduced(n * factor, d);

/** Return the signed count of a word by its weight, as a fraction. The row of ones has −1. */
function countsOf(q, basis) {
  const counts = basis.map((i) => {
    const others = basis.filter((a) => a !== i);
    const product = (factor) => others.reduce((total, a) => total * BigInt(factor(a)), 1n);
    return [i, reduced(product((a) => (a < i ? q - a : a - q)), product((a) => Math.abs(i - a)) * binomial(q, i))];
  });
  return new Map([...counts, [q, [-1n, 1n]]]);
}

/** Return rows that start with a prefix, and then match the target or hold the filler. Each count goes with a number of matches. */
function rowsAfter(prefix, filler, counts) {
  return { prefix, filler, counts };
}

/** For each c: the rows g(J) with min J = c, and the rows g^c(J). */
function lifted(q, basis, z) {
  const p = basis.at(-1);
  const lighter = basis.slice(0, -1);
  const share = (i, ways) => times([z.get(i)[0], z.get(i)[1] * binomial(q - 1 - i, p - i)], ways);
  return range(q - p + 1).flatMap((c) => {
    const constant = (symbol) => new Array(c + 1).fill(symbol);
    const own = [[p - 1, z.get(p)], ...(c ? [] : [[q - 1, z.get(q)]])];
    if (c === q - p) return [rowsAfter(constant(c), c, own)];
    own.push(...lighter.filter(Boolean).map((i) => [i - 1, share(i, binomial(q - c - 1 - i, p - i))]));
    const later = lighter.map((i) => [i, share(i, binomial(q - c - 2 - i, p - 1 - i))]);
    return [rowsAfter(constant(c + 1), c, later), rowsAfter(constant(c), c, own)];
  });
}

/** Return the parts of the pair, and the least factor that makes all their counts whole, which is R*. */
function described(kind, q, basis) {
  const z = countsOf(q, basis);
  const parts = kind === "cpa" ? [rowsAfter([], 0, [...z])] : lifted(q, basis, z);
  return { parts, targets: parts.flatMap(({ counts }) => counts.map(([, [, d]]) => d)).reduce(lcm) };
}

export const regularTargets = ({ kind, q, basis }) => described(kind, q, basis).targets;

export function regular({ kind, q, basis }) {
  const { parts, targets } = described(kind, q, basis);
  const on = KINDS[kind].target(q);
  return parts.map(({ prefix, filler, counts }) => ({
    base: Uint8Array.from(range(q), (j) => prefix[j] ?? filler),
    on,
    classes: [range(q).slice(prefix.length).map((j) => [j])],
    terms: counts.map(([matches, [n, d]]) => ({ choose: [matches], count: (n * targets) / d })),
  }));
}
