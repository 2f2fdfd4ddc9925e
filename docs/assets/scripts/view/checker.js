// The page that checks the reader's own pair. The pair goes to a worker, and nowhere else.

import { element, link } from "../page/dom.js";
import { tooLarge } from "../pairs/reading/bytes.js";
import { MAX_BYTES } from "../pairs/reading/limits.js";
import { cautions } from "./cautions.js";
import { Explorer } from "./explorer.js";
import { MOST_DRAWN, picture } from "./picture.js";
import { Progress } from "./progress.js";
import { Cancelled, Remote } from "./remote.js";
import { standing } from "./standing.js";
import { verdict } from "./verdict.js";

function sourceOf({ elements: fields }) {
  const blob = fields.file.files[0] ?? new Blob([fields.text.value]);
  if (blob.size > MAX_BYTES) throw tooLarge();
  const given = fields.kind.value ? { kind: fields.kind.value } : {};
  for (const name of ["p", "k"]) {
    const typed = fields[name].value.trim();
    if (!/^\d*$/.test(typed)) throw new Error(`${name} must be a whole number, or be left empty.`);
    if (typed) given[name] = Number(typed);
  }
  return { blob, given };
}

function refusal(error) {
  if (error instanceof Cancelled) return [error.message];
  const advice = ["See ", link("check/#what-this-page-reads", "what this page reads"), ", or try ", link("verify/", "the verify command"), "."];
  return [element("div", { class: "verdict" }, element("p", {}, error.message), element("p", {}, ...advice))];
}

export function enhance([form]) {
  const [status, arrays] = ["#verdict", "#as-read"].map((id) => document.querySelector(id));
  const { text, file, start, example } = form.elements;
  const progress = new Progress("Checking", start);
  let explorer;

  async function check() {
    const source = sourceOf(form);
    const remote = new Remote(source);
    const own = (explorer = new Explorer(remote));
    const found = await progress.run(remote, "assess");
    const described = await remote.ask("describe", { sampled: MOST_DRAWN });
    const unknown = (error) => [["Catalogue", `No comparison: ${error.message}`]];
    const compared = found.problems.length ? [] : await standing(found, Number(form.dataset.maxP)).catch(unknown);
    if (own !== explorer) return;
    const readAs = ["Read as", `${source.blob.name ?? "The pasted text"}: ${described.notes.join("; ")}.`];
    status.replaceChildren(verdict(found, described.isListed, { first: cautions(described, found), last: [...compared, readAs] }));

    const columns = found.problems.at(-1)?.witness?.columns;
    const { figure } = picture({ ...described, p: found.p, k: found.k });
    arrays.replaceChildren(element("h2", {}, "The arrays, as they were read"), own.element, figure);
    await own.open({ ...described, k: columns?.length ?? found.k }, columns);
  }

  function clear() {
    explorer?.close();
    explorer = undefined;
    status.replaceChildren();
    arrays.replaceChildren();
  }

  start.after(progress.element);
  // Whichever was used last, the text or the file, is what is checked.
  text.addEventListener("input", () => (file.value = ""));
  form.addEventListener("input", clear);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    clear();
    check().catch((error) => error.message && status.replaceChildren(...refusal(error)));
  });
  example.addEventListener("click", () => {
    const isOwn = !["", example.dataset.text].includes(text.value.trim());
    if (isOwn && !confirm("Replace your rows with the example?")) return;
    form.reset();
    text.value = example.dataset.text;
    form.requestSubmit();
  });
  for (const control of [start, example]) control.disabled = false;
  document.querySelector("#loading").remove();
}
