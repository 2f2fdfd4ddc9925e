// The count that refutes a case. A word's score depends only on its type, so a table has one score for each type.

import { range } from "../pairs/families.js";
import { Fault } from "./cases.js";
import { areAlike, countAlike, countTypes, sizeOf, typeOf } from "./sets.js";

export const MAX_TYPES = 2 ** 17;

/** The types of some cells, numbered so that one more one in cell c adds `strides[c]`. */
class Types {
  constructor(cells) {
    this.cells = cells;
    this.sizes = cells.map(sizeOf);
    this.strides = cells.map((_, c) => countTypes(cells.slice(0, c)));
    this.length = countTypes(cells);
  }

  numberOf(set) {
    return typeOf(set, this.cells).reduce((number, ones, c) => number + ones * this.strides[c], 0);
  }

  /** Return for each type its ones in the cells that lie within a set. */
  onesIn(set) {
    const add = (ones, cell, c) => range(this.sizes[c] + 1).flatMap((more) => (cell & set ? ones.map((n) => n + more) : ones));
    return this.cells.reduce(add, [0]);
  }

  /** Return for each type the sum of each item's factor times the word's matches. */
  scores(items) {
    const table = new Array(this.length).fill(0n);
    for (const { set, factor } of items) table[this.numberOf(set)] += factor;
    // Within a cell, t ones hold C(t, s) sets of s columns. Pascal's rule makes those sums by addition alone.
    this.sizes.forEach((size, c) => {
      const stride = this.strides[c];
      for (let start = 0; start < table.length; start += stride * (size + 1)) {
        for (let round = 1; round <= size; round++) {
          for (let at = start + stride * (size + 1) - 1; at >= start + stride * round; at--) table[at] += table[at - stride];
        }
      }
    });
    return table;
  }
}

function isLegal({ leaf, limits, cells }, k) {
  const columns = cells.reduce((all, cell) => all | cell);
  const exists = (set) => (set & columns) === set;
  const isCovered = (set, limit) => limit && exists(limit.set) && areAlike(set, limit.set, limit.cells);
  return (
    leaf.equations.every(({ set }) => exists(set) && sizeOf(set) <= k) &&
    leaf.limits.every(({ index, set, factor }) => factor > 0n && exists(set) && isCovered(set, limits[index]))
  );
}

/** Return a test of whether an array can hold the words of a type. `allowed` has the weights that it can hold. */
function holding(types, weights, { q, p }, allowed) {
  const [marks, atZero, atOne] = [1n << BigInt(q), 1n, 2n].map((column) => types.onesIn(column));
  return (array, type) => {
    if (!allowed[array].includes(weights[type])) return false;
    if (!marks[type]) return true;
    return !atZero[type] && (array === "N" || weights[type] < p || atOne[type] > 0);
  };
}

/** Return what a leaf's limit adds to the score of a match, and the least that it adds over all rows. */
export function worthOf({ index, set, factor }, { limits, cells }) {
  const score = limits[index].isUpper ? -factor : factor;
  return { set, score, least: score * limits[index].number * countAlike(set, cells) };
}

/** Return the `least` total of the scores, and the `best` score in each array, if so many rows cannot reach that total. */
export function refutation(which, claim, allowed, rows) {
  const { leaf, limits, cells, number } = which;
  if (countTypes(cells) > MAX_TYPES) throw new Fault(`node ${number} has over ${MAX_TYPES.toLocaleString("en")} types of word`);
  if (!isLegal(which, claim.k)) throw new Fault(`node ${number} uses an equation or a limit that its case does not have`);

  const types = new Types(cells);
  const weights = types.onesIn((1n << BigInt(claim.q)) - 1n);
  const ofEquations = types.scores(leaf.equations);
  const scores = { N: ofEquations.map((score) => -score), D: ofEquations };
  let least = 0n;
  for (const index of new Set(leaf.limits.map((item) => item.index))) {
    const { array, weight } = limits[index];
    const items = leaf.limits.filter((item) => item.index === index).map((item) => worthOf(item, which));
    types.scores(items.map(({ set, score }) => ({ set, factor: score }))).forEach((score, type) => {
      if (weights[type] === weight) scores[array][type] += score;
    });
    for (const item of items) least += item.least;
  }

  const holds = holding(types, weights, claim, allowed);
  const bestIn = (array) => scores[array].filter((_, type) => holds(array, type)).reduce((a, b) => (a > b ? a : b));
  const best = { N: bestIn("N"), D: bestIn("D") };
  const most = best.N + best.D > 0n ? rows * (best.N + best.D) : 0n;
  if (most >= least) throw new Fault(`node ${number} does not refute its case`);
  return { least, best, most };
}
