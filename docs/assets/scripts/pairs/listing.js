// Listing the rows of families in numerical order, a block at a time and in little memory.

import { SIGNS, bySymbol, eachRow, length, ofSide, plainRow, range } from "./families.js";
import { KINDS } from "./kinds.js";

const BLOCK = 8000n; // rows

/**
 * Yield lists of [row, its count in the first array, its count in the second], each row once.
 * `report` is told the share that is done.
 */
export function* blocks(families, report = () => {}) {
  const total = Number(length(families));
  const parts = [[0, families]];
  let done = 0;
  while (parts.length) {
    const [column, part] = parts.pop();
    const rows = length(part);
    if (rows <= BLOCK || column === part[0].base.length) {
      yield merged(part);
      report((done += Number(rows)) / total);
    } else {
      for (const smaller of bySymbol(part, column).reverse()) parts.push([column + 1, smaller]);
    }
  }
}

function merged(families) {
  const lines = new Map(); // strings with a character for each symbol sort as the rows do
  for (const family of families) {
    for (const term of family.terms) {
      const side = Number(term.count > 0n);
      const count = term.count * SIGNS[side];
      eachRow(family, term, (row) => {
        const key = String.fromCharCode.apply(null, row);
        if (!lines.has(key)) lines.set(key, [row.slice(), 0n, 0n]);
        lines.get(key)[1 + side] += count;
      });
    }
  }
  return [...lines.keys()].sort().map((key) => lines.get(key));
}

/** Return the same arrays as plain rows, each once. */
export function listed(families) {
  const lines = [...blocks(families)].flat();
  return SIGNS.flatMap((sign, side) =>
    lines.filter((line) => line[1 + side]).map((line) => plainRow(line[0], sign * line[1 + side])),
  );
}

/** Return the pair's CSV file, with the bytes that `export` writes. */
export function asCsv({ kind, q, families }, report = () => {}) {
  const parts = [`array,count,${range(q).map((j) => `c${j}`)}\n`];
  const arrays = [0, 1].map((side) => ofSide(families, side));
  const first = Number(length(arrays[0])) / Number(length(families));
  const reports = [(done) => report(done * first), (done) => report(first + done * (1 - first))];
  KINDS[kind].names.forEach((name, side) => {
    for (const block of blocks(arrays[side], reports[side])) {
      const lines = block.map((line) => `${name},${line[1 + side]},${line[0].join()}\n`);
      parts.push(new Blob([lines.join("")]));
    }
  });
  return new Blob(parts, { type: "text/csv" });
}
