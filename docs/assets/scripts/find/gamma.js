// The exact γ of any triple, from the catalogue's bases.

import { loadJson } from "../page/dom.js";
import { gammaAt } from "./polynomial.js";

/** Return γ as `value`, and the optimal `bases`. q is a BigInt, and the site must hold p. */
export async function gammaOf({ q, p, k }) {
  const { families } = await loadJson(`data/families/${p}.json`);
  const bases = families[Number(k) - 1].optimal_bases;
  return { bases, value: gammaAt(q, bases[0]) };
}
