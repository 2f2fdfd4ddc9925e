// Building elements. Strings always become text, never markup.

import publication from "../publication.js"; // written by the build

export const ROOT = new URL("../../../", import.meta.url);
export const MAX_Q = publication.maxQ;

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export const link = (path, ...children) => element("a", { href: new URL(path, ROOT) }, ...children);

export function table(name, className, header, rows) {
  const head = element("thead", {}, element("tr", {}, ...header));
  const cells = (row) => row.map((cell) => element("td", {}, cell));
  const body = element("tbody");
  for (const row of rows) body.append(element("tr", {}, ...cells(row)));
  const frame = { class: "scroll", tabindex: 0, role: "group", "aria-label": name };
  return element("div", frame, element("table", { class: `data ${className}` }, head, body));
}

export async function loadJson(path) {
  const response = await fetch(new URL(path, ROOT));
  if (!response.ok) throw new Error(`${path} could not be loaded (${response.status}).`);
  return response.json();
}
