// The rows of a pair with their counts, in tables like those that the build writes.

import { button, element, folded, inBrief } from "../page/dom.js";
import { KINDS } from "../pairs/kinds.js";

export const PAGE = 25; // rows of each array

function line({ symbols, matches, count }) {
  const isTarget = matches.every(Boolean);
  const star = isTarget ? element("span", { role: "img", "aria-label": "target row" }, "★") : "";
  const cells = symbols.map((symbol, j) => element("td", matches[j] ? { class: "m" } : {}, symbol));
  const times = element("td", { class: "times" }, folded(count));
  return element("tr", isTarget ? { class: "target" } : {}, element("td", {}, star), ...cells, times);
}

/** Return the two tables, side by side where they fit. */
export function tables({ kind, q }, arrays) {
  const table = (name, side) => {
    const columns = Array.from({ length: q }, (_, j) => element("th", {}, j));
    const head = element("tr", {}, element("td"), ...columns, element("th", { class: "times" }, "times"));
    const parts = [element("caption", {}, name), element("thead", {}, head), element("tbody", {}, ...arrays[side].map(line))];
    const frame = { class: "scroll", tabindex: 0, role: "group", "aria-label": `The array ${name}` };
    return arrays[side].length ? element("div", frame, element("table", { class: "array" }, ...parts)) : "";
  };
  return element("div", { class: "arrays" }, ...KINDS[kind].names.map(table));
}

/** Return the tables with the controls that turn their pages. `onTurn` is called for each page, whose number may be kept in the address. */
export async function pages(remote, described, onTurn, { isInAddress = false } = {}) {
  const { kind, lengths } = described;
  const size = BigInt(PAGE);
  const last = ((lengths[0] > lengths[1] ? lengths[0] : lengths[1]) + size - 1n) / size;
  const shown = element("div");
  const place = element("span", { class: "legend", "aria-live": "polite" });
  const field = element("input", { inputmode: "numeric", autocomplete: "off", size: `${last}`.length + 1 });
  const [back, forth] = [button("← Previous", () => turnTo(page - 1n)), button("Next →", () => turnTo(page + 1n))];
  const address = new URL(location.href);
  let page = BigInt((isInAddress && address.searchParams.get("page")?.match(/^\d+$/)?.[0]) || 1);

  async function turnTo(wanted) {
    page = wanted < 1n ? 1n : wanted > last ? last : wanted;
    field.value = page;
    address.searchParams.delete("page");
    if (page > 1n) address.searchParams.set("page", page);
    if (isInAddress) history.replaceState(null, "", address);
    back.setAttribute("aria-disabled", page === 1n);
    forth.setAttribute("aria-disabled", page === last);
    const start = (page - 1n) * size;
    const arrays = await remote.ask("page", { start, size: PAGE });
    const span = (name, side) => {
      const rows = BigInt(arrays[side].length);
      return `${name}: ${rows ? `${inBrief(start + 1n)} to ${inBrief(start + rows)}` : "none left"} of ${inBrief(lengths[side])}`;
    };
    place.textContent = KINDS[kind].names.map(span).join("; ");
    shown.replaceChildren(tables(described, arrays));
    onTurn();
  }

  field.addEventListener("change", () => {
    const typed = field.value.replace(/[\s,]/g, "");
    turnTo(/^\d+$/.test(typed) ? BigInt(typed) : page);
  });
  await turnTo(page);
  const label = element("label", {}, "Page ", field, ` of ${inBrief(last)}`);
  const controls = element("p", { class: "pager" }, back, label, forth, place);
  return element("div", {}, ...(last > 1n ? [controls] : []), shown);
}
