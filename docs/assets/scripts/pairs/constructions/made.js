// A pair that has no file: it is made from a recipe, which view/offers.js chooses.

import { plainRow, range } from "../families.js";
import { KINDS } from "../kinds.js";
import { regular } from "./regular.js";
import { strengthOne, strengthTwo } from "./windows.js";

/** Take m copies of each column of a pair. In an ARPA, copy t writes the symbol s as s·m + t. */
function copied({ kind, q }, source) {
  const m = q / source.q;
  const on = KINDS[kind].target(q);
  const symbol = (s, t) => (kind === "cpa" ? s : s * m + t);
  const copiesOf = (group) => group.flatMap((j) => range(m).map((t) => j * m + t));
  return source.families.map(({ base, classes, terms }) => {
    const longer = on.map((_, j) => symbol(base[Math.floor(j / m)], j % m));
    return { base: longer, on: classes.length ? on : longer, classes: classes.map((groups) => groups.map(copiesOf)), terms };
  });
}

/** Let a construction of ARPAs, row by row, give CPAs too: with ones where the ARPA matches the target. */
const ofEitherKind = (construction) => (recipe) =>
  construction(recipe).map((family) => {
    const { base, terms } = family;
    return recipe.kind === "cpa" ? plainRow(base.map((symbol, j) => symbol === j), terms[0].count) : family;
  });

const targetAlone = ({ kind, q }) => [-1n, 1n].map((count) => plainRow(KINDS[kind].target(q), count));

const WAYS = { copied, regular, strengthOne: ofEitherKind(strengthOne), strengthTwo: ofEitherKind(strengthTwo), targetAlone };

/** Return the pair of a recipe. One that copies columns needs the pair that it starts from. */
export function made(recipe, source) {
  const { kind, q, p, k, way } = recipe;
  return { kind, q, p, k, families: WAYS[way](recipe, source) };
}
