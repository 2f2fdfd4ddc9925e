// From text to a pair: { kind, q, p, k, families }, where p and k may still be unknown.

import { length, sizes } from "../families.js";
import { KINDS } from "../kinds.js";
import { listed } from "../listing.js";
import { Refusal } from "../refusal.js";
import { readJson } from "./json.js";
import { asPublished } from "./records.js";
import { Source } from "./source.js";
import { ALONE, readRows } from "./steps.js";

const MOST_LISTED = 20_000; // rows of a compact pair. A longer one stays in its families.

function requireParameters({ q, p, k }) {
  const inOrder = [1, k, p, q].filter((value) => value !== undefined);
  if (inOrder.every((value, i) => i === 0 || inOrder[i - 1] <= value)) return;
  const values = Object.entries({ k, p, q }).filter(([, value]) => value !== undefined);
  throw new Refusal(`A pair needs 1 ≤ k ≤ p ≤ q, but here ${values.map((item) => item.join(" = ")).join(", ")}.`);
}

/** Return a long pair of orbits without writing them out, and for any other text nothing. */
export function readOrbits(text) {
  const pair = text.startsWith('{"format":"arpa-compact/2"') && readJson(text, true);
  if (pair && pair.families.length * pair.maps.length > MOST_LISTED) return { ...pair, isListed: false };
}

/** List a pair that was made as families, if it is short. */
export function listedIfShort(pair) {
  const isListed = length(pair.families) <= MOST_LISTED;
  return { ...pair, isListed, families: isListed ? listed(pair.families) : pair.families };
}

/** Read a text, or one or two files, each a { text, name }. What is `given` in the page's fields goes before what they say. */
export function read(input, given = {}) {
  const files = Array.isArray(input) ? input : [{ text: input }];
  if (files.every(({ text }) => !text.trim())) throw new Refusal("There is nothing to check: paste a pair, or choose a file.");
  const own = files.map(({ text }) => asPublished(text));
  const isJson = own.some(Boolean);
  if (isJson && files.length > 1) throw new Source(files[own.findIndex(Boolean)].name).refusal(ALONE);
  const stated = isJson ? readJson(own[0]) : readRows(files, given);
  const { kind = stated.kind, p = stated.p, k = stated.k } = given;
  const pair = { ...stated, kind, p, k, isListed: true };
  const missing = sizes(pair.families).indexOf(0n);
  if (missing >= 0) throw new Refusal(`The ${["first", "second"][missing]} array has no rows.`);
  requireParameters(pair);
  if (isJson) {
    pair.isListed = length(pair.families) <= Math.max(MOST_LISTED, pair.families.length);
    if (pair.isListed) pair.families = listed(pair.families);
    else if (pair.kind !== stated.kind) {
      throw new Refusal(`The pair is too large to check as any kind but its own, ${KINDS[stated.kind].noun}.`);
    }
  }
  return pair;
}
