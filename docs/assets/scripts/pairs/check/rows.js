// Finding the target rows, and rows with a symbol outside the alphabet.

import { ofSide, range, rowAt, split, sum } from "../families.js";
import { KINDS } from "../kinds.js";

/** The count of a row in a family, whose groups each differ from the base in every column. */
function countOf(row, { base, on, classes, terms }) {
  const groups = classes.map((groups) => groups.filter(([j]) => row[j] === on[j]));
  const chosen = groups.flat(2);
  if (!row.every((symbol, j) => symbol === (chosen.includes(j) ? on[j] : base[j]))) return 0n;
  return sum(terms, ({ choose, count }) => (choose.every((m, i) => m === groups[i].length) ? count : 0n));
}

/** R*, the number of target rows in the first array. */
export function targetRows({ kind, q, families }) {
  const target = KINDS[kind].target(q);
  function targetsFor({ base, on }) {
    if (kind !== "relaxed") return [target];
    return [...new Set([base[0], on[0]])].map((shift) => target.map((j) => (j + shift) % q));
  }
  return -sum(ofSide(families, 0), (family) => sum(targetsFor(family), (row) => countOf(row, family)));
}

/** Return { row, line } for a row of one array that has a symbol outside the alphabet. */
export function outsideAlphabet({ kind, q, families }, side) {
  const isOutside = (symbol) => symbol >= KINDS[kind].symbols(q);
  for (const family of ofSide(families, side).filter(({ base }) => base.some(isOutside))) {
    for (const j of range(q)) {
      const part = split(family, j).find(({ base }) => isOutside(base[j]));
      if (part) return { row: rowAt(part, part.terms[0], 0n), line: family.line };
    }
  }
}
