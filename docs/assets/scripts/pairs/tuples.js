// The tuples that the two arrays hold on some columns.

import { binomial, plainRow, range, shifted, split } from "./families.js";
import { blocks } from "./listing.js";

/** Return the pair's families on those columns alone. Relaxed tuples are shifted to start from 0. */
export function onColumns({ kind, q, families }, columns) {
  const parts = families.map((family) => restricted(family, columns));
  if (kind !== "relaxed") return parts;
  return parts.flatMap((part) => split(part, 0)).map((part) => shifted(part, q - (part.base[0] % q), q));
}

function restricted({ base, on, classes, terms }, columns) {
  const cut = (row) => Uint8Array.from(columns, (j) => row[j]);
  if (!classes.length) return plainRow(cut(base), terms[0].count);
  const seen = (group) => group.map((j) => columns.indexOf(j)).filter((place) => place >= 0);
  const kept = classes.map((groups) => groups.map(seen).filter((group) => group.length));
  // Choosing among the groups that are out of sight only repeats a tuple.
  kept.forEach((groups, i) => {
    const unseen = classes[i].length - groups.length;
    const choices = ({ choose, count }) =>
      range(groups.length + 1).map((m) => ({
        choose: choose.with(i, m),
        count: count * binomial(unseen, choose[i] - m),
      }));
    terms = added(terms.flatMap(choices));
  });
  return { base: cut(base), on: cut(on), classes: kept, terms };
}

/** Add up the terms of one array that choose alike. */
function added(terms) {
  const totals = new Map();
  for (const { choose, count } of terms.filter((term) => term.count)) {
    const key = `${count > 0n} ${choose}`;
    totals.set(key, { choose, count: count + (totals.get(key)?.count ?? 0n) });
  }
  return [...totals.values()];
}

const differs = ([, first, second]) => first !== second;

/** Return the first [tuple, count, count] on which the arrays differ, if there is one. */
export function firstDifference(pair, columns) {
  for (const block of blocks(onColumns(pair, columns))) {
    if (block.some(differs)) return block.find(differs);
  }
}

/** Count every tuple. Return the first so many, how many there are, and how many of them differ. */
export function compare(pair, columns, shown, report) {
  const found = { tuples: [], all: 0, differing: 0 };
  for (const block of blocks(onColumns(pair, columns), report)) {
    found.tuples.push(...block.slice(0, shown - found.tuples.length));
    found.all += block.length;
    found.differing += block.filter(differs).length;
  }
  return found;
}
