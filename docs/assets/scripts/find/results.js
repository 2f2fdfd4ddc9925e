// The finder's result, as a sortable table and as CSV.

import { element, link, table } from "../page/dom.js";
import { decimal, decimalRange, parseFraction } from "./fraction.js";

const SHOWN_AT_FIRST = 100;

const grouped = (digits) => BigInt(digits).toLocaleString("en");
const brief = (text) => (text.length > 20 ? `≈ ${decimal(parseFraction(text))}` : text);

function rows({ optimal_rows_lower: lower, optimal_rows_upper: upper, rests_on_solver: solver }) {
  return lower === upper ? `${grouped(upper)}${solver ? " ‡" : ""}` : `${grouped(upper)} (best known)`;
}

function relaxed({ gamma, relaxed_gamma: value, relaxed_lower: lower, relaxed_upper: upper }) {
  return value ? brief(value) : decimalRange(parseFraction(lower ?? gamma), parseFraction(upper ?? "1"), 3);
}

// Each column's title, the name that sorts by it, and its cell.
const COLUMNS = [
  ["Entry", null, (entry) => link(`arpa/${entry.id}/`, entry.id)],
  ["q", "q", (entry) => entry.q],
  ["p", "p", (entry) => entry.p],
  ["k", "k", (entry) => entry.k],
  ["γ", "gamma", (entry) => entry.gamma],
  ["Decimal", null, (entry) => decimal(parseFraction(entry.gamma))],
  ["Relaxed", "relaxed", relaxed],
  ["Rows", "rows", rows],
  ["Files", null, (entry) => (entry.has_files ? "CSV" : "compact")],
];

function heading([title, name], order, sortBy) {
  if (!name) return element("th", {}, title);
  const direction = { [name]: "ascending", [`-${name}`]: "descending" };
  const button = element("button", { type: "button" }, title);
  button.addEventListener("click", () => sortBy(name));
  return element("th", Object.hasOwn(direction, order) ? { "aria-sort": direction[order] } : {}, button);
}

function saveAsCsv(entries) {
  const cell = (value) => (Array.isArray(value) ? JSON.stringify(value) : `${value ?? ""}`);
  const quoted = (text) => (text.includes(",") ? `"${text}"` : text);
  const lines = [Object.keys(entries[0]), ...entries.map(Object.values)];
  const text = lines.map((line) => `${line.map(cell).map(quoted).join(",")}\n`);
  const href = URL.createObjectURL(new Blob(text, { type: "text/csv" }));
  element("a", { href, download: "arpa-entries.csv" }).click();
}

function action(text, act) {
  const button = element("button", { type: "button", class: "plain" }, text);
  button.addEventListener("click", () => act(button));
  return button;
}

/** Return the elements that show the entries. */
export function results(entries, order, sortBy) {
  const listing = (some) =>
    table(
      "Matching entries",
      "numbers",
      COLUMNS.map((column) => heading(column, order, sortBy)),
      some.map((entry) => COLUMNS.map(([, , cell]) => cell(entry))),
    );
  const first = listing(entries.slice(0, SHOWN_AT_FIRST));
  const showAll = action(`Show all ${grouped(entries.length)}`, (button) => {
    first.replaceWith(listing(entries));
    button.remove();
  });
  const save = action("Download as CSV", () => saveAsCsv(entries));
  return [first, ...(entries.length > SHOWN_AT_FIRST ? [showAll, " "] : []), save];
}
