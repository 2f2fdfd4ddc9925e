// What tells the three kinds of pair apart: the target row, the rule for rows, and their names.

const count = (row, test) => row.reduce((n, symbol, j) => n + Number(test(symbol, j)), 0);

/** The number added to the target that makes it match the row in most columns. */
function bestShift(row) {
  const q = row.length;
  const matches = new Uint16Array(q);
  row.forEach((symbol, j) => matches[(symbol - j + q) % q]++);
  return matches.indexOf(Math.max(...matches));
}

const ARPA = {
  noun: "ARPA",
  names: ["Q", "P"],
  symbols: (q) => q,
  target: (q) => Uint8Array.from({ length: q }, (_, j) => j),
  load: (row) => new Set(row).size,
  /** Return a test of whether a cell of this row matches the target. */
  matcher: () => (symbol, j) => symbol === j,
};

export const KINDS = {
  arpa: ARPA,
  cpa: {
    noun: "CPA",
    names: ["N", "D"],
    symbols: () => 2,
    target: (q) => new Uint8Array(q).fill(1),
    load: (row) => count(row, (symbol) => symbol !== 0),
    matcher: () => (symbol) => symbol === 1,
  },
  relaxed: {
    ...ARPA,
    noun: "relaxed ARPA",
    matcher(row) {
      const shift = bestShift(row);
      return (symbol, j) => symbol % row.length === (j + shift) % row.length;
    },
  },
};

/** The number of columns in which a row matches the target, or for a relaxed pair its best shift. */
export const weight = (kind, row) => count(row, KINDS[kind].matcher(row));
