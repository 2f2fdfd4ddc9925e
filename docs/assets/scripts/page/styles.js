// A citation in each style. It comes from the entry's files when it is unfolded.

import { fileOf, itemsIn, placeOf } from "../take/items.js";
import { enhance as addCopyButtons } from "./copy.js";
import { element, loadText } from "./dom.js";
import { persistently } from "./failure.js";

const STYLES = { txt: "Plain text", bib: "BibTeX", ris: "RIS", json: "CSL-JSON" };

async function citation(key, style) {
  const [keyed, file] = await Promise.all(["bib", style].map((suffix) => loadText(new URL(`cite.${suffix}`, location.href))));
  const item = itemsIn(file, style)[placeOf(key, keyed, "bib")]; // plain text has no keys, but the same order
  const block = element("pre", { class: "copyable" }, fileOf([item], style).slice(0, -1));
  addCopyButtons([block]);
  return block;
}

function fold(key, style, name) {
  const place = element("div");
  const details = element("details", { class: "quiet" }, element("summary", {}, name), place);
  const fill = async () => place.replaceChildren(await citation(key, style));
  details.addEventListener("toggle", () => persistently(place, fill), { once: true });
  return details;
}

export function enhance(citations) {
  for (const citation of citations) {
    const key = citation.dataset.key ?? `arpa-catalogue:${citation.closest(".design").id}`;
    citation.replaceChildren(...Object.entries(STYLES).map((style) => fold(key, ...style)));
    const asked = citation.parentElement.closest("details[name=cite]:not(:has(pre))");
    const showPlainText = () => asked.open && (citation.firstChild.open = true);
    asked?.addEventListener("toggle", showPlainText);
    if (asked) showPlainText();
  }
}
