// The finder: filters and sorts data/index.json, and keeps its state in the address.

import { answer } from "./answer.js";
import { element, loadJson } from "../page/dom.js";
import { results } from "./results.js";
import { CHOICES, FIELDS, account, select, sorted } from "./selection.js";
import { hasPage, tripleOf } from "./triple.js";

export async function enhance([form]) {
  const [status, output] = ["#found", "#results"].map((id) => document.querySelector(id));
  const asked = new URLSearchParams(location.search);
  for (const name of Object.keys(FIELDS)) form.elements[name].value ||= asked.get(name) ?? "";
  for (const name of Object.keys(CHOICES)) {
    const [menu, word] = [form.elements[name], asked.get(name)?.toLowerCase() ?? ""];
    if (![...menu.options].some(({ value }) => value === word)) menu.append(element("option", {}, word)); // to be refused
    menu.value ||= word;
  }
  form.elements.files.checked ||= asked.has("files") && !/^(no|false|off|0)$/i.test(asked.get("files"));
  let order = asked.get("sort") ?? "";
  let latest;
  const index = loadJson("data/index.json");

  async function content(state) {
    const { entries } = await index;
    const selection = select(entries, state);
    const text = account(entries, state, selection);
    if (selection.found.length) return [text, results(sorted(selection.found, order), state, sortBy)];
    const triple = tripleOf([..."qpk"].map((name) => state.get(name) ?? ""));
    if (!triple || hasPage(triple)) return [text, []];
    return [text, [element("div", { class: "answer" }, ...(await answer(triple, form.dataset)))]];
  }

  async function update() {
    const given = [...new FormData(form), ["sort", order]].map(([name, text]) => [name, text.trim()]);
    const state = (latest = new URLSearchParams(given.filter(([, text]) => text)));
    history.replaceState(null, "", `${state}` ? `?${state}` : location.pathname);
    const [text, parts] = await content(state).catch((error) => [[error.message], []]);
    if (state !== latest) return;
    status.replaceChildren(...text);
    output.replaceChildren(...parts);
  }

  async function sortBy(name) {
    order = order === name ? `-${name}` : name;
    await update();
    output.querySelector("[aria-sort] button")?.focus();
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", () => {
    order = "";
    setTimeout(update);
  });
  form.elements.clear.disabled = false;
  update();
}
