// Sets of columns, as BigInts in which bit j stands for column j. Cells are disjoint sets.

import { binomial } from "../pairs/families.js";

/** List a set's columns. */
export const membersOf = (set) => [...set.toString(2)].reverse().flatMap((bit, j) => (bit === "1" ? [j] : []));

export const sizeOf = (set) => set.toString(2).replaceAll("0", "").length;

/** Count a set's columns in each cell. Sets of one type are alike. */
export const typeOf = (set, cells) => cells.map((cell) => sizeOf(set & cell));

export const areAlike = (one, other, cells) => cells.every((cell) => sizeOf(one & cell) === sizeOf(other & cell));

/** The number of sets that are like this one, itself included. */
export const countAlike = (set, cells) => cells.reduce((ways, cell) => ways * binomial(sizeOf(cell), sizeOf(set & cell)), 1n);

export const countTypes = (cells) => cells.reduce((types, cell) => types * (sizeOf(cell) + 1), 1);

/** Cut each cell into its parts inside and outside a set. */
export const cutBy = (set, cells) => cells.flatMap((cell) => [cell & set, cell & ~set]).filter(Boolean);
