// Whether the rows of the second array keep to p. docs/method.md has the two bounds on a family.

import { eachRow, length, ofSide, range, rowAt } from "../families.js";
import { KINDS } from "../kinds.js";

const MOST_LISTED_CELLS = 20_000_000; // where neither bound settles it

const ascending = (numbers) => numbers.toSorted((a, b) => a - b);
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** A chosen column adds at most one symbol, or one 1, to those of the base. */
function boundByGain(kind, { base, classes }) {
  const sizes = classes.map((groups) => ascending(groups.map((group) => group.length)).reverse());
  return (choose) => KINDS[kind].load(base) + total(sizes.flatMap((largest, i) => largest.slice(0, choose[i])));
}

/** A column adds no symbol if it holds the symbol of a column that is on target. */
function boundByLoss({ base, on, classes }) {
  const groups = classes.flat();
  const grouped = groups.flat();
  const loose = range(base.length).filter((j) => !grouped.includes(j));
  const parts = [...groups, loose.filter((j) => base[j] !== on[j]), loose.filter((j) => base[j] === on[j])];
  const partOfSymbol = new Map(parts.flatMap((columns, part) => columns.map((j) => [on[j], part])));
  const arcs = parts.map((columns) => columns.map((j) => partOfSymbol.get(base[j])).filter((to) => to !== undefined));

  // What a part that is off target surely costs: its widest path to the columns that are always on.
  const losses = parts.map((_, part) => (part === parts.length - 1 ? Infinity : 0));
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    arcs.forEach((ends, from) => {
      const widths = ends.map((to) => Math.min(losses[to], ends.filter((end) => end === to).length));
      hasGrown ||= widths.some((width) => width > losses[from]);
      losses[from] = Math.max(losses[from], ...widths);
    });
  }
  const byClass = classes.map((some) => ascending(some.map((group) => losses[groups.indexOf(group)])));
  const leastLoss = (losses, chosen) => losses[losses.length - chosen - 1] ?? 0;
  return (choose) => base.length - Math.max(losses.at(-2), ...byClass.map((losses, i) => leastLoss(losses, choose[i])));
}

/** Keep the terms that no bound clears. */
function suspectPart(kind, p, family) {
  const keep = (terms, bound) => terms.filter(({ choose }) => bound(choose) > p);
  const terms = keep(family.terms, boundByGain(kind, family));
  const canLose = terms.length && family.classes.length && kind !== "cpa";
  return { ...family, terms: canLose ? keep(terms, boundByLoss(family)) : terms };
}

/** Return { row, line } for a row with more than p symbols or ones, or `isUndecided`, or nothing. */
export function tooHeavy({ kind, q, p, families }) {
  if (p === q) return {};
  const isHeavy = (row) => KINDS[kind].load(row) > p;
  const suspects = ofSide(families, 1).map((family) => suspectPart(kind, p, family)).filter(({ terms }) => terms.length);
  for (const family of suspects) {
    const row = family.terms.map((term) => rowAt(family, term, 0n)).find(isHeavy);
    if (row) return { row, line: family.line };
  }
  if (length(suspects) > MOST_LISTED_CELLS / q) return { isUndecided: true };
  let heavy;
  for (const family of suspects) {
    for (const term of family.terms) eachRow(family, term, (row) => (heavy ??= isHeavy(row) ? row.slice() : undefined));
  }
  return { row: heavy };
}
