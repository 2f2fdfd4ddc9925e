// The smallest optimal pair that the browser can make for a triple past the grid. Its size comes from formulas, before anything is made.

import { compare, parseFraction } from "../find/fraction.js";
import { gammaOf } from "../find/gamma.js";
import { hasPage } from "../find/triple.js";
import { link } from "../page/dom.js";
import { regularTargets } from "../pairs/constructions/regular.js";
import { strengthOneRows, strengthTwoRows } from "../pairs/constructions/windows.js";
import { range } from "../pairs/families.js";
import publication from "../publication.js";
import { findDesign } from "./design.js";

export const MAX_COLUMNS = publication.maxColumns;
export const MAX_P = publication.maxP;

export const canMake = ({ q, p, k }) => 1n <= k && k <= p && p <= q && q <= MAX_COLUMNS && p <= MAX_P;

async function byCopying({ kind, q, p, k }, gamma) {
  const divisors = range(p + 1).filter((m) => m > 1 && q % m === 0 && p % m === 0 && hasPage({ q: q / m, p: p / m, k }));
  const found = await Promise.all(divisors.map((m) => findDesign(`${kind}-${q / m}-${p / m}-${k}`)));
  return found.filter(({ entry }) => compare(parseFraction(entry.gamma), gamma) === 0).map(({ entry, design, source }) => {
    const named = () => link(`arpa/${entry.id}/#${design.label}`, design.label);
    return {
      way: "copied",
      rows: BigInt(design.rows),
      start: source,
      origin: [named(), " with ", link("method/#constructions", `${q / entry.q} copies of each column`)],
      credit: ["the design ", named(), ", and say that its columns are copied"],
    };
  });
}

function byClosedForm({ q, p, k }) {
  if (k === 1) {
    const origin = ["made of ", link("bounds/#simple-bounds", "cyclic windows")];
    return [{ way: "strengthOne", rows: strengthOneRows({ q, p }), origin, credit: [link("cite/#the-whole-catalogue", "the catalogue"), ", and name its cyclic windows"] }];
  }
  const heads = k === 2 ? [...new Set([Math.floor(p / 2), Math.ceil(p / 2)])] : [];
  return heads.filter((a) => q >= p + a).map((a) => ({
    way: "strengthTwo",
    a,
    rows: strengthTwoRows({ q, p, a }),
    origin: ["the ", link("steps/#strength-2", "closed form for strength 2"), `, with a = ${a} and b = ${p - a}`],
    credit: [link("theorems/#c3", "Theorem C3"), ", and give a and b"],
  }));
}

function byBasis({ kind, q }, basis, [n, d]) {
  const [name, anchor, result] =
    kind === "cpa" ? ["regular CPA", "from-a-basis-to-arrays", "Theorem 5"] : ["lift of the regular CPA", "algorithm-1", "Algorithm 1"];
  return {
    way: "regular",
    basis,
    rows: (regularTargets({ kind, q, basis }) * d) / n,
    origin: ["the ", link(`method/#${anchor}`, name), ` of the basis (${basis.join(", ")})${kind === "cpa" ? "" : ", by Algorithm 1"}`],
    credit: [`${result} of `, link("cite/#the-mathematics", "Culus and Toulouse"), ", and give the basis"],
  };
}

async function offersFor(asked, triple) {
  if (asked.p === asked.q) {
    return [[1n, 1n], [{ way: "targetAlone", rows: 1n, origin: ["the target row alone"], credit: [link("cite/#the-mathematics", "the definition")] }]];
  }
  const { value: gamma, bases } = await gammaOf(triple);
  return [gamma, [...(await byCopying(asked, gamma)), ...byClosedForm(asked), ...bases.map((basis) => byBasis(asked, basis, gamma))]];
}

/** Return the pair's `rows` and `targets`, its `origin` and whom to `credit` in words, and the `source` from which a worker makes it. */
export async function smallestOffer(kind, triple) {
  const asked = { kind, q: Number(triple.q), p: Number(triple.p), k: Number(triple.k) };
  const [[n, d], offers] = await offersFor(asked, triple);
  const { rows, origin, credit, start, ...details } = offers.reduce((best, offer) => (offer.rows < best.rows ? offer : best));
  return { rows, targets: (rows * n) / d, origin, credit, source: { ...start, recipe: { ...asked, ...details } } };
}
