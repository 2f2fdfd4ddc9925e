// The phrases in which a proof is told.

import { grouped } from "../page/dom.js";
import { countAlike, membersOf, sizeOf } from "./sets.js";

export const signed = (number) => grouped(number).replace("-", "−");
export const counted = (number, noun) => `${signed(number)} ${noun}${Number(number) === 1 ? "" : "s"}`;
export const listed = (items, word = "and") => [items.slice(0, -1).join(", "), items.at(-1)].filter((part) => `${part}`).join(` ${word} `);

export function pairsOf({ kind, q, p, k, isOptimal }) {
  return `${isOptimal ? "optimal " : ""}(${q}, ${p}, ${k}) ${kind.toUpperCase()}`;
}

export const claimOf = (claim) => `every ${pairsOf(claim)} has at least ${counted(claim.lower, "row")}`;

/** Name columns, with runs of three or more as in 4–7. */
function columns(members) {
  const runs = [];
  for (const j of members) {
    if (runs.at(-1)?.at(-1) === j - 1) runs.at(-1).push(j);
    else runs.push([j]);
  }
  const names = runs.flatMap((run) => (run.length > 2 ? [`${run[0]}–${run.at(-1)}`] : run));
  return `column${members.length > 1 ? "s" : ""} ${names.join(", ")}`;
}

/** Describe the sets that are like this one: the cells that they all hold, and what they take of the others. */
export function setsLike(set, cells, q) {
  const held = cells.filter((cell) => (cell & set) === cell).flatMap(membersOf);
  const fixed = held.filter((j) => j < q).sort((a, b) => a - b);
  const shared = cells.filter((cell) => cell & set && cell & ~set);
  return listed([
    ...(fixed.length ? [columns(fixed)] : []),
    ...shared.map((cell) => `${sizeOf(cell & set)} of the ${columns(membersOf(cell))}`),
    ...(held.includes(q) ? ["the mark"] : []),
  ]);
}

/** Say what a limit assumes. */
export function assumptionOf({ array, weight, set, number, isUpper, cells }, q) {
  const amount = isUpper && number === 0n ? "no rows" : `${isUpper ? "at most" : "at least"} ${counted(number, "row")}`;
  const ones = set > 0n ? ` with ones in ${setsLike(set, cells, q)}` : "";
  return `${array} has ${amount} of weight ${weight}${ones}${countAlike(set, cells) > 1n ? ", for each such choice" : ""}`;
}

export const fractionOf = ([n, d]) => `${signed(n)}${d === 1n ? "" : `/${grouped(d)}`}`;

/** Spell a polynomial in w by its roots. */
export function polynomialOf({ factor: [n, d], roots }) {
  const factors = roots.map((root) => (root ? `(w ${root < 0n ? "+" : "−"} ${root < 0n ? -root : root})` : "w")).join("");
  return `${n === 1n && factors ? "" : signed(n)}${factors}${d === 1n ? "" : `/${grouped(d)}`}`;
}
