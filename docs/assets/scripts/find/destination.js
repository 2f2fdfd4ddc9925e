// Where the text in a jump box leads: to an entry, to a design, or with a value to the finder.

import { hasPage, parseTriple, pathOf } from "./triple.js";

const VALUE = /^[≈=]?\s*(\d+\s*\/\s*[1-9]\d*|0?\.\d+|\d\.\d+e-\d+)$/;

/** Return the places that the text may mean, each as { title, path }, the likeliest first. */
export function destinations(text) {
  const value = text.trim().match(VALUE)?.[1].replace(/\s/g, "");
  if (value) {
    const found = (name, symbol) => ({ title: `Entries with ${symbol} = ${value}`, path: `find/?${name}=${value}` });
    return [found("gamma", "γ"), found("relaxed", "γ_E")];
  }
  const triple = parseTriple(text);
  if (!triple) return [];
  const { q, p, k, label } = triple;
  return [{ title: hasPage(triple) ? label || `ARPA (${q}, ${p}, ${k})` : `γ(${q}, ${p}, ${k})`, path: pathOf(triple) }];
}

export const leadsNowhere = (text) =>
  `“${text}” is not three whole numbers such as 5 3 2, a label such as arpa-5-3-2a, or a value such as 1/6.`;
