// A pair as a file in the format arpa-compact/1, with a family on each line.

const BLOCK = 2000; // families

function lineOf({ base, classes, terms }) {
  return JSON.stringify({ base: [...base], classes, terms: terms.map(({ choose, count }) => ({ choose, count: `${count}` })) });
}

/** Guess the file's bytes from some of its lines. */
export function compactBytes({ families }) {
  const stride = 2 * Math.floor(families.length / BLOCK) + 1;
  const some = families.filter((_, i) => i % stride === 0);
  return Math.round((some.reduce((bytes, family) => bytes + lineOf(family).length + 2, 0) * families.length) / some.length);
}

export function asCompact({ kind, q, p, k, families }, report = () => {}) {
  const parts = [JSON.stringify({ format: "arpa-compact/1", kind, q, p, k, families: [] }).replace("]}", "")];
  for (let start = 0; start < families.length; start += BLOCK) {
    parts.push(new Blob([start ? ",\n" : "\n", families.slice(start, start + BLOCK).map(lineOf).join(",\n")]));
    report(start / families.length);
  }
  return new Blob([...parts, "\n]}\n"], { type: "application/json" });
}
