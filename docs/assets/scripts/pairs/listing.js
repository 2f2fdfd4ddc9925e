// A worker that lists the pair of a compact file as CSV, with the bytes that `export` writes.

const LINES_AT_ONCE = 20000;

function binomial(n, m) {
  let ways = 1;
  for (let i = 1; i <= m; i++) ways = (ways * (n - m + i)) / i;
  return Math.round(ways);
}

/** Return the terms of one array, each with its family, a positive count and its number of rows. */
function termsOf(pair, sign) {
  return pair.families.flatMap(({ base, classes, terms }) =>
    terms
      .map(({ choose, count }) => {
        const ways = classes.reduce((n, groups, i) => n * binomial(groups.length, choose[i]), 1);
        return { base, classes, choose, ways, count: sign * BigInt(count) };
      })
      .filter((term) => term.count > 0n),
  );
}

/** Call `visit` with each row of a term. */
function eachRow({ base, classes, choose }, target, visit) {
  const row = Uint8Array.from(base);
  function pick(i, from, left) {
    if (i === classes.length) return visit(row);
    if (left === 0) return pick(i + 1, 0, choose[i + 1]);
    for (let g = from; g + left <= classes[i].length; g++) {
      for (const j of classes[i][g]) row[j] = target[j];
      pick(i, g + 1, left - 1);
      for (const j of classes[i][g]) row[j] = base[j];
    }
  }
  pick(0, 0, choose[0]);
}

/** Yield one array's lines in numerical order, some thousands at a time. Equal rows add up. */
function* lines(name, terms, target) {
  const q = target.length;
  const length = terms.reduce((sum, term) => sum + term.ways, 0);
  const cells = new Uint8Array(length * q);
  const termOf = new Uint32Array(length);
  let filled = 0;
  terms.forEach((term, t) =>
    eachRow(term, target, (row) => {
      cells.set(row, filled * q);
      termOf[filled++] = t;
    }),
  );
  function compare(a, b) {
    let difference = 0;
    for (let j = 0; j < q && !difference; j++) difference = cells[a * q + j] - cells[b * q + j];
    return difference;
  }
  const order = termOf.map((_, i) => i).sort(compare);
  let count = 0n;
  for (let start = 0; start < length; start += LINES_AT_ONCE) {
    const end = Math.min(start + LINES_AT_ONCE, length);
    let text = "";
    for (let i = start; i < end; i++) {
      const row = order[i];
      count += terms[termOf[row]].count;
      if (i + 1 < length && compare(row, order[i + 1]) === 0) continue;
      text += `${name},${count},${cells.subarray(row * q, row * q + q).join(",")}\n`;
      count = 0n;
    }
    yield { text, rows: end - start };
  }
}

function asCsv(pair, report) {
  const isCpa = pair.kind === "cpa";
  const target = Array.from({ length: pair.q }, (_, j) => (isCpa ? 1 : j));
  const arrays = [termsOf(pair, -1n), termsOf(pair, 1n)];
  const total = arrays.flat().reduce((sum, term) => sum + term.ways, 0);
  const parts = [`array,count,${target.map((_, j) => `c${j}`).join(",")}\n`];
  let done = 0;
  arrays.forEach((terms, side) => {
    for (const { text, rows } of lines((isCpa ? "ND" : "QP")[side], terms, target)) {
      parts.push(new Blob([text]));
      report((done += rows) / total);
    }
  });
  return new Blob(parts, { type: "text/csv" });
}

onmessage = async ({ data: url }) => {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the compact file did not load (${response.status})`);
    postMessage({ blob: asCsv(await response.json(), (done) => postMessage({ done })) });
  } catch (error) {
    postMessage({ error: error.message });
  }
};
