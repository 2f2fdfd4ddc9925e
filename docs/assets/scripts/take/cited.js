// What is cited of an entry, and which of the catalogue's theorems that rests on.

import { itemsIn } from "./items.js";

const CERTIFICATE = 1; // the theorem behind every γ

// The theorem behind a design, by the type of its recipe.
const OF_RECIPES = {
  steps: 2,
  "strength-two": 3,
  extension: 4,
  extensions: 4,
  unrepeated: 5,
  slopes: 11,
  foldover: 12,
  "even-strength": 13,
  carried: 14,
  step: 22,
};

/** A relaxed pair may also be carried over as it is, with no copies of its columns. That needs no theorem. */
function behindDesign({ recipe }, q) {
  const isAsItWas = recipe.type === "carried" && recipe.source.startsWith(`relaxed-${q}-`);
  return !isAsItWas && OF_RECIPES[recipe.type];
}

const boundsOnRows = (entry) => [entry.fewest_rows, entry.fewest_rows_cpa].flatMap(Object.values);

function behindBounds(entry) {
  const reasons = [...boundsOnRows(entry).map(({ proof }) => proof.reason), entry.relaxed.reason].join(" ");
  return [
    ...[...reasons.matchAll(/Theorem C(\d+)/g)].map(([, number]) => Number(number)),
    entry.relaxed.block_weights && 10,
  ];
}

/** Return the numbers of the theorems behind an entry's γ and bounds, and if asked behind all its designs. */
export function theoremsOf(entry, { designs }) {
  const records = [...boundsOnRows(entry), entry.relaxed].map(({ design }) => design);
  const cited = entry.designs.filter(({ label }) => designs || records.includes(label));
  return [CERTIFICATE, ...behindBounds(entry), ...cited.map((design) => behindDesign(design, entry.q))].filter(Boolean);
}

/** Pick from an entry's file of citations. It has the entry, each design, the bounds, and last the paper. */
export function itemsOf(entry, file, style, { designs, bounds }) {
  const [own, ...rest] = itemsIn(file, style).slice(0, -1);
  const { length } = entry.designs;
  return [own, ...(designs ? rest.slice(0, length) : []), ...(bounds ? rest.slice(length) : [])];
}

/** Return each theorem's citation by its number, from the page of the theorems. A worker cannot read that. */
export function theoremsIn(html, style) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const numbered = [...page.querySelectorAll("[data-theorem]")].map((fold) => {
    const place = fold.dataset.styles.split(" ").indexOf(style);
    return [fold.dataset.theorem, ...itemsIn(fold.querySelectorAll("pre")[place].textContent, style)];
  });
  return Object.fromEntries(numbered);
}
