// Picks k columns of a pair, and counts in the page's own tables the tuples that each array holds.

import { element, table } from "../page/dom.js";

function read(array, q) {
  return [...array.tBodies[0].rows].map(({ cells }) => ({
    cells: [...cells].slice(1, q + 1),
    count: BigInt(cells[q + 1]?.dataset.count ?? 1),
  }));
}

/** Map each tuple on the columns to its count in each array. Relaxed tuples start from 0. */
function tally(arrays, columns, modulus) {
  const counts = new Map();
  arrays.forEach((rows, side) => {
    for (const { cells, count } of rows) {
      const symbols = columns.map((j) => Number(cells[j].textContent));
      const tuple = symbols.map((s) => (modulus ? (s - symbols[0] + modulus) % modulus : s)).join(" ");
      if (!counts.has(tuple)) counts.set(tuple, [0n, 0n]);
      counts.get(tuple)[side] += count;
    }
  });
  return [...counts].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
}

function addControl(pair) {
  const k = Number(pair.dataset.k);
  const tables = [...pair.querySelectorAll("table.array")];
  const headings = tables.map((array) => array.querySelectorAll("th:not(.times)"));
  const q = headings[0].length;
  const modulus = "shifts" in pair.dataset ? q : 0;
  const arrays = tables.map((array) => read(array, q));
  const boxes = Array.from({ length: q }, () => element("input", { type: "checkbox" }));
  const verdict = element("p", { role: "status" });
  const counts = element("div");
  let picked = [...Array(k).keys()];

  function show() {
    const columns = picked.toSorted((a, b) => a - b);
    boxes.forEach((box, j) => (box.checked = picked.includes(j)));
    for (const cells of [...headings, ...arrays.flat().map((row) => row.cells)]) {
      cells.forEach((cell, j) => cell.classList.toggle("picked", picked.includes(j)));
    }
    if (picked.length < k) {
      verdict.textContent = `Pick ${k - picked.length} more.`;
      counts.replaceChildren();
      return;
    }
    const tuples = tally(arrays, columns, modulus);
    const agree = tuples.every(([, [first, second]]) => first === second);
    verdict.textContent = `On column${k > 1 ? "s" : ""} ${columns.join(", ")} the arrays hold ${
      agree ? "the same tuples, equally often" : "different tuples"}${modulus ? ", up to a shift" : ""}.`;
    const names = ["Tuple", ...tables.map(({ caption }) => `In ${caption.textContent}`)];
    const header = names.map((name) => element("th", {}, name));
    counts.replaceChildren(table("Tuples", "numbers tuples", header, tuples.map((tuple) => tuple.flat())));
  }

  boxes.forEach((box, j) =>
    box.addEventListener("change", () => {
      picked = box.checked ? [...picked, j].slice(-k) : picked.filter((other) => other !== j);
      show();
    }),
  );
  const legend = element("legend", {}, `Compare on ${k} column${k > 1 ? "s" : ""}`);
  const labels = boxes.map((box, j) => element("label", {}, box, ` ${j}`));
  pair.append(element("div", { class: "compare" }, element("fieldset", {}, legend, ...labels), verdict, counts));
  show();
}

export const enhance = (pairs) => pairs.forEach(addControl);
