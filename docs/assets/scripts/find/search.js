// A theme's search matches words in any order, and by prefix, so it cannot tell 5 3 2 from 21 5 3.
// When the query is a triple or a label, Enter leads to the entry itself, under any theme.

import { ROOT, element, link } from "../page/dom.js";
import { hasPage, parseTriple, pathOf } from "./triple.js";

function jump(event) {
  const [field] = event.composedPath();
  const isSearch = field instanceof HTMLInputElement && !field.closest("article");
  const triple = isSearch && event.key === "Enter" && parseTriple(field.value);
  if (!triple) return;
  event.preventDefault();
  event.stopPropagation();
  location.assign(new URL(pathOf(triple), ROOT));
}

function hit(triple) {
  const { q, p, k, label } = triple;
  const title = element("h1", {}, hasPage(triple) ? label || `ARPA (${q}, ${p}, ${k})` : `γ(${q}, ${p}, ${k})`);
  const anchor = link(pathOf(triple), element("article", { class: "md-search-result__article md-typeset" }, title));
  anchor.className = "md-search-result__link";
  return element("li", { class: "md-search-result__item" }, anchor);
}

/** Under Material, also show the entry in place of the results. */
function preview(search, query, results) {
  search.setAttribute("aria-label", "Search"); // the theme leaves the dialog unnamed
  const exact = element("ol", { class: "md-search-result__list exact" });
  results.before(exact);
  const update = () => {
    const triple = parseTriple(query.value);
    exact.replaceChildren(...(triple ? [hit(triple)] : []));
  };
  query.addEventListener("input", update);
  query.form.addEventListener("reset", () => exact.replaceChildren());
  update();
}

export function enhance() {
  addEventListener("keydown", jump, { capture: true });
  const parts = [".md-search", ".md-search [name=query]", ".md-search-result__list"];
  const found = parts.map((selector) => document.querySelector(selector));
  if (found.every(Boolean)) preview(...found);
}
