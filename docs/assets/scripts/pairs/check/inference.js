// The parameters that two arrays have, where nobody has said. The rules are those of `verify`.

import { ofSide } from "../families.js";
import { KINDS } from "../kinds.js";
import { Refusal } from "../refusal.js";
import { greatestStrength } from "./agreement.js";
import { targetRows } from "./rows.js";

/** Tell a CPA from an ARPA by its symbols, and for q = 2 by its target row too. */
export function inferKind(q, families) {
  if (families.some(({ base }) => base.some((symbol) => symbol > 1))) return "arpa";
  const [isArpa, isCpa] = ["arpa", "cpa"].map((kind) => targetRows({ kind, q, families }) > 0n);
  if (isArpa && isCpa) throw new Refusal("The first array holds the target rows of an ARPA and a CPA: give the kind.");
  return isCpa || q > 2 ? "cpa" : "arpa";
}

function leastP({ kind, families }) {
  return ofSide(families, 1).reduce((most, { base }) => Math.max(most, KINDS[kind].load(base)), 1);
}

/** Fill in the least p and the greatest k, which is 0 if the arrays differ on one column. */
export function withParameters(pair, report = () => {}) {
  const p = pair.p ?? Math.min(pair.q, Math.max(leastP(pair), pair.k ?? 1));
  return { ...pair, p, k: pair.k ?? greatestStrength(pair, p, report) };
}
