// Bounds on γ_E for any triple: the catalogue's, or past the grid those of formulas and of copied columns.
// The page on relaxed ARPAs proves the formulas.

import { MAX_Q, loadJson } from "../page/dom.js";
import { compare, parseFraction, reduced } from "./fraction.js";
import { gammaOf } from "./gamma.js";
import { hasPage } from "./triple.js";

const MAX_FACTORED = 10n ** 15n; // below 2^53, and quick by trial division

const gamma = async (q, p, k) => (await gammaOf({ q, p, k })).value;
const pairsOf = (n) => (n * (n - 1n)) / 2n;

/** U(q, p): an upper bound for strength 2, which is met if q is an odd prime. */
const strengthTwo = (q, p) => reduced((q / p) * pairsOf(p) + pairsOf(q % p), pairsOf(q));

/** γ_E(k + 1, k, k) for even k, which is 2/(2^k + C(k, k/2)). */
function evenStrength(k) {
  let central = 1n;
  for (let i = 1n; i <= k / 2n; i++) central = (central * (k + 1n - i)) / i;
  return reduced(2n, 2n ** k + central);
}

function primeFactors(number) {
  const factors = [];
  let rest = Number(number);
  for (let divisor = 2; divisor * divisor <= rest; divisor += divisor > 2 ? 2 : 1) {
    for (; rest % divisor === 0; rest /= divisor) factors.push(divisor);
  }
  return [...factors, ...(rest > 1 ? [rest] : [])].map(BigInt);
}

/** Return the ratio of the pair for each prime factor of q, with its columns copied. */
function fromPrimes({ q, p, k }) {
  if (k !== 2n || q > MAX_FACTORED) return [];
  return primeFactors(q).flatMap((prime) => {
    const symbols = p / (q / prime);
    return symbols >= 2n ? [strengthTwo(prime, symbols)] : [];
  });
}

async function fromFoldover({ q, p, k }) {
  const runs = q / (q - p);
  return k % 2n && k < runs ? [await gamma(runs - 1n, runs - 2n, k - 1n)] : [];
}

function fromEvenStrength({ q, p, k }) {
  const isCopy = k % 2n === 0n && q % (k + 1n) === 0n && p * (k + 1n) >= q * k;
  return isCopy ? [evenStrength(k)] : [];
}

/** Return the ratio of each entry whose pair serves once its columns are copied (Theorem C14). */
async function fromEntries({ q, p, k }) {
  const sources = Array.from({ length: MAX_Q }, (_, i) => BigInt(i + 1)).filter((n) => q % n === 0n).map((n) => ({ q: n, p: (p * n) / q, k }));
  const entries = await Promise.all(sources.filter(hasPage).map(({ q, p }) => loadJson(`arpa/${q}-${p}-${k}/entry.json`)));
  return entries.map(({ relaxed }) => parseFraction(relaxed.lower));
}

function upperBound({ q, p, k }) {
  if (k === 2n) return strengthTwo(q, p);
  if (k % 2n === 0n && q === k + 1n) return evenStrength(k);
  return gamma(q - 1n, p - 1n, k - 1n);
}

/** Return a lower and an upper bound, for p < q. The site must hold p. */
export async function relaxedBounds(triple) {
  const { q, p, k } = triple;
  if (k === 1n) return [[1n, 1n], [1n, 1n]];
  const { relaxed } = hasPage(triple) ? await loadJson(`arpa/${q}-${p}-${k}/entry.json`) : {};
  if (relaxed) return [relaxed.lower, relaxed.upper].map(parseFraction);
  const constructed = [...fromPrimes(triple), ...(await fromFoldover(triple)), ...fromEvenStrength(triple), ...(await fromEntries(triple))];
  return [[await gamma(q, p, k), ...constructed].sort(compare).at(-1), await upperBound(triple)];
}
