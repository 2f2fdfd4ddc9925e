// The checker, for every kind of pair. It words each fault as `arpa-catalog verify` does.

import { sizes } from "../families.js";
import { KINDS } from "../kinds.js";
import { Refusal } from "../refusal.js";
import { findDisagreement, methodFor } from "./agreement.js";
import { tooHeavy } from "./load.js";
import { outsideAlphabet, targetRows } from "./rows.js";

const spell = (row) => row.join(" ");
const at = (line) => (line ? `line ${line}: ` : "");

function* problemsOfRows(pair, heavy) {
  const { kind, q, p } = pair;
  const { names, symbols, target, load } = KINDS[kind];
  for (const [side, name] of names.entries()) {
    const { row, line } = outsideAlphabet(pair, side) ?? {};
    if (row) yield ["alphabet", `${at(line)}${name} has a symbol outside 0 … ${symbols(q) - 1} in the row ${spell(row)}`];
  }
  if (!targetRows(pair)) {
    const shifts = kind === "relaxed" ? " or any shift of it" : "";
    yield ["target", `${names[0]} does not hold the target row ${spell(target(q))}${shifts}`];
  }
  const { row, line } = heavy;
  if (row) {
    const excess = kind === "cpa" ? `has ${load(row)} ones` : `uses ${load(row)} symbols`;
    yield ["rows_of_second", `${at(line)}${names[1]} ${excess} in the row ${spell(row)}, but p = ${p}`];
  }
  const [first, second] = sizes(pair.families);
  if (first !== second) yield ["equal_sizes", `${names[0]} has ${first} rows, but ${names[1]} has ${second}`];
}

export function inWords(kind, { columns, tuple, counts }) {
  const [first, second] = KINDS[kind].names;
  const place = `column${columns.length > 1 ? "s" : ""} ${columns.join(", ")}`;
  const shifts = kind === "relaxed" ? ", up to a shift," : "";
  return `on ${place} the tuple ${spell(tuple)}${shifts} has count ${counts[0]} in ${first} but ${counts[1]} in ${second}`;
}

/** An affine map keeps each condition on the rows of a relaxed pair, so one row can clear its orbit. */
function isClearedByOrbits({ representatives, ...pair }) {
  if (!representatives || pair.kind !== "relaxed") return false;
  const few = { ...pair, families: representatives };
  const heavy = tooHeavy(few);
  return !heavy.isUndecided && problemsOfRows(few, heavy).next().done;
}

/** Check a pair against the definition of its kind, naming one fault for each condition. */
export function check(pair, report = () => {}) {
  const isCleared = isClearedByOrbits(pair);
  const heavy = isCleared ? {} : tooHeavy(pair);
  const faults = isCleared ? [] : [...problemsOfRows(pair, heavy)];
  const problems = faults.map(([condition, message]) => ({ condition, message }));
  const method = methodFor(pair);
  const witness = findDisagreement(pair, method, report);
  if (witness) problems.push({ condition: "agreement", message: inWords(pair.kind, witness), witness });
  if (heavy.isUndecided && !problems.length) {
    throw new Refusal(`The pair is too large to list, and it cannot be told otherwise whether its rows keep to p = ${pair.p}.`);
  }
  return { method, problems };
}
