// The closed forms for strength 1, in docs/bounds.md, and for strength 2, in docs/steps.md.

import { gcd } from "../../find/fraction.js";
import { plainRow, range } from "../families.js";

/** The number of windows of a size in so many columns. */
const countWindows = (columns, size) => columns / gcd(columns, size);

/** Return the cyclic runs of a size in a list of columns, each of which starts where the last one ended. */
function windows(columns, size) {
  return range(countWindows(columns.length, size)).map((w) => range(size).map((i) => columns[(w * size + i) % columns.length]));
}

/** Return the row that matches the target on some columns, holds 0 on some others, and the filler on the rest. */
function rowOf(q, filler, matching, zeros = []) {
  const row = new Uint8Array(q).fill(filler);
  for (const j of zeros) row[j] = 0;
  for (const j of matching) row[j] = j;
  return row;
}

export const strengthOneRows = ({ q, p }) => BigInt(countWindows(q, p));

export function strengthOne({ q, p }) {
  const second = windows(range(q), p).map((window) => rowOf(q, window[0], window));
  const raised = range(q).map((j) => second.map((row) => row[j]).sort((a, b) => (b === j) - (a === j)));
  const first = second.map((_, i) => Uint8Array.from(raised, (column) => column[i]));
  return [...first.map((row) => plainRow(row, -1n)), ...second.map((row) => plainRow(row, 1n))];
}

export const strengthTwoRows = ({ q, p, a }) => BigInt(2 * countWindows(q - a, p - a) * countWindows(q - p + a, a));

export function strengthTwo({ q, p, a }) {
  const b = p - a;
  const [head, rest] = [range(a), range(q).slice(a)];
  const [mu, nu] = [b / gcd(q - a, b), a / gcd(q - b, a)];
  const outer = windows(rest, b);
  const matching = (columns, count) => plainRow(rowOf(q, 0, columns), BigInt(count));

  function fourRows(one, other) {
    const both = [...one, ...other];
    const row = (columns, count) => plainRow(rowOf(q, Math.min(...both), columns, both), count);
    return [row(both, 1n), row([], 1n), row(one, -1n), row(other, -1n)];
  }

  return [
    matching(range(q), -2 * mu * nu),
    matching(head, -2 * nu * (outer.length - mu)),
    ...outer.map((one) => matching([...head, ...one], 2 * nu)),
    ...outer.flatMap((one) => windows(rest.filter((j) => !one.includes(j)), a).flatMap((other) => fourRows(one, other))),
  ];
}
