// Whether two arrays hold the same tuples on every k columns, and if not, where they differ.

import { binomial, bySymbol, length, range, shifted, sizes, split } from "../families.js";
import { Trial, trialsNeeded } from "./fingerprint.js";
import { firstDifference, onColumns } from "../tuples.js";

const COUNTING_WORK = 250_000n; // rows visited, as in `verify`
const SETUP_WORK = 500n; // what starting on a set of columns costs, in rows

/** Choose to count wherever that is quick. */
export function methodFor({ q, k, families }) {
  return binomial(q, k) * (length(families) + SETUP_WORK) <= COUNTING_WORK ? "exhaustive" : "randomised";
}

/** Return { columns, tuple, counts } for a tuple on which the arrays differ. A witness is exact. */
export function findDisagreement(pair, method, report) {
  if (method === "exhaustive") return byCounting(pair, report);
  const strength = greatestStrength(pair, pair.k, report);
  return strength < pair.k ? witness(pair, strength + 1) : undefined;
}

/** Return the greatest k ≤ most at which the arrays agree, or 0. It errs with chance below 2^-64. */
export function greatestStrength(pair, most, report) {
  // Fewer than 2^(k + 1) rows cancel on every k columns only if the two arrays are the same.
  const shifts = BigInt(shiftsOf(pair).length);
  const k = Math.min(most, (shifts * length(pair.families)).toString(2).length - 1);
  const [first, second] = sizes(pair.families);
  const trials = trialsNeeded(shifts * (first + second), k);
  const isAnchored = pair.kind === "relaxed" && pair.representatives && first === second;
  const trial = (report) => (isAnchored ? leastWithColumnZero(pair, k, report) : leastImbalance(pair, k, range(pair.q), report));
  const seen = range(trials).map((i) => trial((done) => report((i + done) / trials)));
  return Math.min(most, Math.min(...seen) - 1);
}

/** Relaxed arrays agree up to shifts exactly when their sets of all q shifts agree. */
const shiftsOf = ({ kind, q }) => (kind === "relaxed" ? range(q) : [null]);

function leastImbalance(pair, k, columns, report = () => {}) {
  const { q, families } = pair;
  const trial = new Trial(k, families[0].base.length, 256, columns);
  const shifts = shiftsOf(pair);
  families.forEach((family, done) => {
    for (const shift of shifts) trial.add(shift === null ? family : shifted(family, shift, q));
    report(done / families.length);
  });
  return trial.leastImbalance();
}

/**
 * Arrays that stay the same when their columns are rotated need a test only on the sets with column
 * 0. Shift each row until it has 0 there: the other k − 1 must then agree in the ordinary sense.
 */
function leastWithColumnZero({ q, families }, k, report) {
  const trial = new Trial(k - 1, q, 256, range(q).slice(1));
  families.forEach((family, done) => {
    for (const part of split(family, 0)) trial.add(shifted(part, (q - part.base[0]) % q, q));
    report(done / families.length);
  });
  return 1 + trial.leastImbalance();
}

function* subsets(n, k, chosen = []) {
  if (chosen.length === k) yield chosen;
  else for (let j = (chosen.at(-1) ?? -1) + 1; j + k - chosen.length <= n; j++) yield* subsets(n, k, [...chosen, j]);
}

function byCounting(pair, report) {
  const all = [...subsets(pair.q, pair.k)];
  for (const [done, columns] of all.entries()) {
    const [tuple, ...counts] = firstDifference(pair, columns) ?? [];
    if (tuple) return { columns, tuple: [...tuple], counts };
    report(done / all.length);
  }
}

/** Drop columns while an imbalance remains, and then follow it down to one tuple. */
function witness(pair, k) {
  let columns = range(pair.q);
  for (let step = pair.q; columns.length > k; ) {
    step = Math.max(1, Math.min(step, columns.length - k) >> 1);
    for (let start = columns.length - step; start >= 0; start -= step) {
      const rest = columns.toSpliced(start, step);
      if (rest.length >= k && leastImbalance(pair, k, rest) <= k) columns = rest;
    }
  }
  const isUneven = (families) => leastImbalance({ kind: "arpa", families }, k, range(k)) <= k;
  let families = onColumns(pair, columns);
  for (const place of range(k)) {
    const parts = bySymbol(families, place);
    do families = parts.find(isUneven);
    while (!families); // a trial can miss it
  }
  return { columns, tuple: [...families[0].base], counts: sizes(families) };
}
