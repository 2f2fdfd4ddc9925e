// The catalogue's own JSON is read directly, with no guessing. Its records are first rewritten as the files that it publishes.

import { Refusal } from "../refusal.js";
import { parsed } from "./json.js";
import { quoted } from "./source.js";

const FORMAT = /"format"\s*:\s*"(arpa-[^"]*)"/;

function ofOrbits({ q, p, k, orbits }) {
  const families = Array.from(orbits ?? [], (orbit) => ({ base: orbit?.row, classes: [], terms: [{ choose: [], count: orbit?.count }] }));
  return { format: "arpa-compact/2", kind: "relaxed", symmetry: "affine", q, p, k, families };
}

export function holdsProof(text) {
  return text.match(FORMAT)?.[1].startsWith("arpa-proof/") ?? /["']trees["']\s*:/.test(text);
}

/** Return a pair's JSON, or nothing for a text in no format of the catalogue. Any other such format is refused by what it is. */
export function asPublished(text) {
  const format = text.match(FORMAT)?.[1];
  if (holdsProof(text)) throw new Refusal("This is a proof, not a pair: choose it alone.");
  if (!format) return undefined;
  if (/^arpa-(pair|compact)\//.test(format)) return text;
  if (format.endsWith("record/1")) return JSON.stringify(parsed(text).pair ?? {});
  if (format === "arpa-orbits/1") return JSON.stringify(ofOrbits(parsed(text)));
  if (format.includes("certificate")) throw new Refusal("This is a certificate for γ_E, not a pair. The command arpa-catalog verify checks it.");
  const what = format.includes("bound") ? "a solver's report" : "values of the catalogue";
  throw new Refusal(`This file holds ${what}, in the format ${quoted(format, 40)}, and no arrays. Take one of a design's files.`);
}
