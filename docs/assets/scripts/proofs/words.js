// The phrases in which a proof is told.

import { grouped } from "../page/dom.js";
import { membersOf, sizeOf } from "./sets.js";

export const signed = (number) => grouped(number).replace("-", "−");
export const counted = (number, noun) => `${signed(number)} ${noun}${Number(number) === 1 ? "" : "s"}`;
export const listed = (items, word = "and") => [items.slice(0, -1).join(", "), items.at(-1)].filter((part) => `${part ?? ""}`).join(` ${word} `);

export function pairsOf({ kind, q, p, k, isOptimal }) {
  return `${isOptimal ? "optimal " : ""}(${q}, ${p}, ${k}) ${kind.toUpperCase()}`;
}

export const claimOf = (claim) => `every ${pairsOf(claim)} has at least ${counted(claim.lower, "row")}`;

/** List columns, with runs of three or more as in 4–7. */
function inRuns(members) {
  const runs = [];
  for (const j of members) {
    if (runs.at(-1)?.at(-1) === j - 1) runs.at(-1).push(j);
    else runs.push([j]);
  }
  return runs.flatMap((run) => (run.length > 2 ? [`${run[0]}–${run.at(-1)}`] : run)).join(", ");
}

const columns = (number) => (number > 1 ? "columns" : "column");

/** Describe the sets that are like this one, apart from the mark: the columns that they all hold, and those that vary. */
function partsOf(set, cells, q, some) {
  const fixed = cells.filter((cell) => (cell & set) === cell).flatMap(membersOf).filter((j) => j < q).sort((a, b) => a - b);
  const varying = cells.filter((cell) => cell & set && cell & ~set).map((cell) => {
    const taken = sizeOf(cell & set);
    return `${some} ${taken > 1 ? `${taken} ` : ""}${columns(taken)} among ${inRuns(membersOf(cell))}`;
  });
  return [...(fixed.length ? [`${columns(fixed.length)} ${inRuns(fixed)}`] : []), ...varying];
}

const hasMark = (set, q) => ((set >> BigInt(q)) & 1n) === 1n;

/** Say for what a row gets the score of a leaf's item. */
export function scoredFor(set, cells, q) {
  const ones = listed(partsOf(set, cells, q, "each"));
  if (!ones) return hasMark(set, q) ? "A marked row" : "A row";
  return `Ones in ${ones}${hasMark(set, q) ? ", if marked" : ""}`;
}

/** Say what a limit assumes. */
export function assumptionOf({ array, weight, set, number, isUpper, cells }, q) {
  const row = hasMark(set, q) ? "marked row" : "row";
  const amount = isUpper && number === 0n ? `no ${row}s` : `${isUpper ? "at most" : "at least"} ${counted(number, row)}`;
  const ones = listed(partsOf(set, cells, q, "any given"));
  return `${array} has ${amount} of weight ${weight}${ones && ` with ones in ${ones}`}`;
}

export const fractionOf = ([n, d]) => `${signed(n)}${d === 1n ? "" : `/${grouped(d)}`}`;

/** Spell a polynomial in w by its roots. */
export function polynomialOf({ factor: [n, d], roots }) {
  const factors = roots.map((root) => (root ? `(w ${root < 0n ? "+" : "−"} ${root < 0n ? -root : root})` : "w")).join("");
  return `${n === 1n && factors ? "" : signed(n)}${factors}${d === 1n ? "" : `/${grouped(d)}`}`;
}
