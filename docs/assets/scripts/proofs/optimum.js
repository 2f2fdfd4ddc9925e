// What the polynomial T says of optimal pairs (Theorem C1). The site suggests a basis, and its T is checked here.

import { gammaAt, valueAt } from "../find/polynomial.js";
import { download } from "../page/download.js";
import { range } from "../pairs/families.js";
import { Refusal } from "../pairs/refusal.js";

/** Return γ, and for each array the weights that its rows can have in an optimal pair, apart from the target's. */
export async function optimumOf({ q, p, k }) {
  const path = `data/families/${p}.json`;
  const { families } = JSON.parse(await (await download(new URL(`../../../${path}`, import.meta.url), path)).text());
  const [basis] = families[k - 1].optimal_bases;
  const values = range(p + 1).map((weight) => valueAt(weight, basis));
  if (basis.length !== k + 1 || basis.at(-1) !== p || values.some(([n, d]) => n > d || n < -d)) {
    throw new Refusal(`${path} is damaged: its basis is not optimal.`);
  }
  const weightsWith = (sign) => range(p + 1).filter((weight) => values[weight][0] === sign * values[weight][1]);
  return { gamma: gammaAt(q, basis), weights: { N: weightsWith(-1n), D: weightsWith(1n) } };
}
