// Building elements. Strings always become text, never markup.

import publication from "../publication.js"; // written by the build
import { LoadFailed, download } from "./download.js";

export const ROOT = new URL("../../../", import.meta.url);
export const MAX_Q = publication.maxQ;

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export const paragraph = (...children) => element("p", {}, ...children);

export const link = (path, ...children) => element("a", { href: new URL(path, ROOT) }, ...children);

/** Return a button with some content, which calls `act` when it is pressed. */
export function button(content, act) {
  const node = element("button", { type: "button", class: "plain" }, ...[content].flat());
  node.addEventListener("click", act);
  return node;
}

/** Take a text or a list of texts and elements, and set the E of each γ_E as a subscript. */
export function typeset(content) {
  const lowered = (text) => text.split(/(?<=γ)_(E)/).map((part, i) => (i % 2 ? element("sub", {}, part) : part));
  return [content].flat().flatMap((part) => (part instanceof Node ? part : lowered(part)));
}

export const grouped = (whole) => BigInt(whole).toLocaleString("en");

const brief = (digits) => `${digits.slice(0, 6)}…${digits.slice(-3)} (${digits.length} digits)`;

/** Spell a whole number within a sentence, where a long one cannot be folded. */
export const inBrief = (number) => (`${number}`.length > 30 ? brief(`${number}`) : grouped(number));

/** Return a number or a fraction as text, or folded if it is long, as the build's `folded` does. */
export function folded(value) {
  const text = `${value}`;
  if (text.length <= 40) return text;
  return element("details", { class: "long" }, element("summary", {}, text.split("/").map(brief).join(" / ")), text);
}

export const whole = (number) => (`${number}`.length > 30 ? folded(number) : grouped(number));

export function table(name, className, header, rows) {
  const head = element("thead", {}, element("tr", {}, ...header));
  const cells = (row) => row.map((cell) => element("td", {}, cell));
  const body = element("tbody");
  for (const row of rows) body.append(element("tr", {}, ...cells(row)));
  const frame = { class: "scroll", tabindex: 0, role: "group", "aria-label": name };
  return element("div", frame, element("table", { class: `data ${className}` }, head, body));
}

export function save(name, blob) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000); // by then the browser has taken it
}

/** Spell a number of bytes, as the build's `file_size` does. */
export function fileSize(bytes) {
  if (bytes < 1000) return `${bytes} B`;
  const [unit, name] = [[1e3, "kB"], [1e6, "MB"]].find(([unit]) => bytes < 999.5 * unit) ?? [1e9, "GB"];
  return `${(bytes / unit).toFixed(bytes < 9.95 * unit ? 1 : 0)} ${name}`;
}

export async function loadText(path) {
  const url = new URL(path, ROOT);
  return (await download(url, url.href.replace(ROOT, ""))).text();
}

export async function loadJson(path) {
  const text = await loadText(path);
  try {
    return JSON.parse(text);
  } catch {
    throw new LoadFailed(`${path} could not be loaded (cut off).`);
  }
}
