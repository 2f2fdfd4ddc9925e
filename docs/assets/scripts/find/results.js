// The finder's result, as a sortable table.

import { button, element, grouped, link, table, typeset } from "../page/dom.js";
import { decimal, decimalRange, parseFraction, roundedUp } from "./fraction.js";
import { endsOf, statusOf } from "./selection.js";

const SHOWN_AT_FIRST = 100;

const brief = (text) => (text.length > 20 ? element("span", { class: "label" }, `≈ ${decimal(parseFraction(text))}`) : text);
const range = (text) => element("span", { class: "range" }, text);
const factor = (name) => (entry) => `×${roundedUp(endsOf(entry, name)[0])}`;

function status(entry) {
  if (statusOf(entry, "status") === "open") return entry.rests_on_solver ? "open ‡" : "open";
  return entry.rests_on_solver ? "reported ‡" : "proved";
}

function relaxed(entry) {
  return entry.relaxed_gamma ? brief(entry.relaxed_gamma) : range(decimalRange(...endsOf(entry, "relaxed"), 3));
}

function anyRows({ any_rows_lower: lower, any_rows_upper: upper }) {
  return lower === upper ? grouped(upper) : range(`${grouped(lower)} to ${grouped(upper)}`);
}

// Each column's title, what it means, the name that sorts by it, and its cell.
const COLUMNS = [
  ["Entry", "", null, (entry) => link(`arpa/${entry.id}/`, entry.id)],
  ["q", "columns", "q", (entry) => entry.q],
  ["p", "most symbols", "p", (entry) => entry.p],
  ["k", "strength", "k", (entry) => entry.k],
  ["γ", "best share of targets", "gamma", (entry) => entry.gamma],
  ["Decimal", "γ, rounded", null, (entry) => decimal(parseFraction(entry.gamma))],
  ["Rows, optimal", "smallest ARPA known", "rows", (entry) => grouped(entry.optimal_rows_upper)],
  ["Status, optimal", "proved if none has fewer rows", "status", status],
  ["Gap, optimal", "rows over their lower bound", "gap", factor("gap")],
  ["File", "its form", null, (entry) => (entry.has_files ? "CSV" : "compact")],
  ["Rows, any ratio", "fewest of any ARPA", "any_rows", anyRows],
  ["γ_E", "relaxed: best share up to shifts", "relaxed", relaxed],
  ["Gap of γ_E", "upper over lower; ×1 if exact", "relaxed_gap", factor("relaxed_gap")],
];

// The column that shows what a name in the query asks for, where that is not the name's own.
const SHOWN_BY = { any_status: "any_rows", relaxed_status: "relaxed" };

/** A phone shows three columns or so. Those that the query asks for come first there, and q, p and k last. */
function inOrder(state) {
  if (!matchMedia("(max-width: 36em)").matches) return COLUMNS;
  const asked = [state.get("sort")?.replace(/^-/, ""), ...state.keys()].map((name) => SHOWN_BY[name] ?? name);
  function place([, , name]) {
    if (["q", "p", "k"].includes(name)) return asked.length + 1;
    return asked.includes(name) ? asked.indexOf(name) : asked.length;
  }
  const [entry, ...others] = COLUMNS;
  return [entry, ...others.sort((a, b) => place(a) - place(b))];
}

function heading([title, meaning, name], order, sortBy) {
  const note = element("small", {}, meaning);
  if (!name) return element("th", {}, ...typeset(title), note);
  const direction = { [name]: "ascending", [`-${name}`]: "descending" };
  const sorter = element("button", { type: "button" }, ...typeset(title));
  sorter.addEventListener("click", () => sortBy(name));
  return element("th", Object.hasOwn(direction, order) ? { "aria-sort": direction[order] } : {}, sorter, note);
}

/** Return the elements that show the entries which a query has found. */
export function results(entries, state, { sortBy, showAll }) {
  const columns = inOrder(state);
  const shown = state.has("all") ? entries : entries.slice(0, SHOWN_AT_FIRST);
  const listing = table(
    "Matching entries",
    "numbers explained",
    columns.map((column) => heading(column, state.get("sort"), sortBy)),
    shown.map((entry) => columns.map(([, , , cell]) => cell(entry))),
  );
  if (shown.length === entries.length) return [listing];
  return [listing, button(`Show all ${grouped(entries.length)}`, () => showAll(shown.length))];
}
