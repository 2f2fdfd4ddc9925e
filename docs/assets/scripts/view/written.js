// Adds the comparison on k columns to a short pair whose tables the build has written.

import { SIGNS, plainRow } from "../pairs/families.js";
import { compare } from "../pairs/tuples.js";
import { Comparison, MOST_SHOWN } from "./compare.js";

function read(frame) {
  const tables = [...frame.querySelectorAll("table.array")];
  const q = tables[0].querySelectorAll("th:not(.times)").length;
  const families = tables.flatMap((table, side) =>
    [...table.tBodies[0].rows].map(({ cells }) => {
      const row = Uint8Array.from([...cells].slice(1, q + 1), (cell) => cell.textContent);
      return plainRow(row, SIGNS[side] * BigInt(cells[q + 1]?.dataset.count ?? 1));
    }),
  );
  return { kind: frame.dataset.kind, q, k: Number(frame.dataset.k), families };
}

function addComparison(frame) {
  const pair = read(frame);
  const count = (columns) => columns && comparison.show(columns, compare(pair, columns, MOST_SHOWN));
  const comparison = new Comparison(pair, frame, count);
  frame.append(comparison.element);
  comparison.update();
}

/** A pair above the window waits until the reader comes back to it, so that the page holds still. */
export function enhance(frames) {
  const observer = new IntersectionObserver((changes) => {
    for (const { target } of changes.filter((change) => change.isIntersecting)) {
      observer.unobserve(target);
      addComparison(target);
    }
  });
  for (const frame of frames) {
    if (frame.offsetHeight && frame.getBoundingClientRect().bottom < 0) observer.observe(frame);
    else addComparison(frame);
  }
}
