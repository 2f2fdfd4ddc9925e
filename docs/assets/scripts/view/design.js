// A labelled design: what its entry says of it, and where a worker finds its rows.

import { parseTriple } from "../find/triple.js";
import { ROOT, loadJson } from "../page/dom.js";

function leading(entry, { isRelaxed, isCpa }) {
  if (!isRelaxed) return entry[isCpa ? "fewest_rows_cpa" : "fewest_rows"].optimal.design;
  if (entry.relaxed.design.startsWith("relaxed")) return entry.relaxed.design;
  throw new Error(`The entry ${entry.id} has no relaxed design: none is known that beats ${entry.relaxed.design}.`);
}

/** Return { entry, design, source }, or throw an error for the reader. */
export async function findDesign(text) {
  const triple = parseTriple(text);
  if (!triple) throw new Error(`“${text}” is not a label such as arpa-5-3-2a.`);
  const id = `${triple.q}-${triple.p}-${triple.k}`;
  const entry = await loadJson(`arpa/${id}/entry.json`);
  const label = triple.label || leading(entry, triple);
  const design = entry.designs.find((design) => design.label === label);
  if (!design) {
    const labels = entry.designs.map((design) => design.label).join(", ");
    throw new Error(`This release has no design ${label}. The entry ${id} has ${labels}.`);
  }
  const file = design.files.csv ?? design.compact;
  if (!file) throw new Error(`${label} has no file on this site.`);
  const url = new URL(`arpa/${id}/${file}`, ROOT).href;
  return { entry, design, source: { url, given: { kind: design.kind, p: entry.p, k: entry.k } } };
}
