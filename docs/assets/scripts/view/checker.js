// The page that checks the reader's own pair. The pair goes to a worker, and nowhere else.

import { element, link } from "../page/dom.js";
import { LoadFailed } from "../page/download.js";
import { failure } from "../page/failure.js";
import { restorePlace } from "../page/session.js";
import { tooLarge } from "../pairs/reading/bytes.js";
import { MAX_BYTES } from "../pairs/reading/limits.js";
import { THE_FIELDS } from "../pairs/reading/source.js";
import { proofInWords, proofVerdict } from "../proofs/account.js";
import { cautions, remarks } from "./cautions.js";
import { keepDraft, restoreDraft } from "./draft.js";
import { Explorer } from "./explorer.js";
import { DRAWN, picture } from "./picture.js";
import { Progress } from "./progress.js";
import { Cancelled, Remote } from "./remote.js";
import { standing } from "./standing.js";
import { verdict } from "./verdict.js";

/** Copy the chosen files, so that what is checked cannot change. */
async function copiesOf({ files }) {
  if (files.length > 2) throw new Error("Choose one file that holds both arrays, or one file for each.");
  if ([...files].reduce((bytes, { size }) => bytes + size, 0) > MAX_BYTES) throw tooLarge();
  const changed = ({ name }) => Promise.reject(new Error(`The file ${name} has changed: choose it again.`));
  const copy = async (file) => new File([await file.arrayBuffer().catch(() => changed(file))], file.name);
  return Promise.all([...files].map(copy));
}

function sourceOf({ elements: fields }, files) {
  const blobs = files.length ? files : [new Blob([fields.text.value])];
  if (blobs[0].size > MAX_BYTES) throw tooLarge();
  const given = {};
  for (const name of ["kind", "counts", "rowNumbers"]) if (fields[name].value) given[name] = fields[name].value;
  for (const [name, title] of Object.entries({ p: "p", k: "k", split: "The line of the second array" })) {
    const typed = fields[name].value.trim();
    if (!/^\d*$/.test(typed)) throw new Error(`${title} must be a whole number, or be left empty.`);
    if (typed) given[name] = Number(typed);
  }
  if (fields.header.value) given.header = fields.header.value === "header";
  if (fields.symbols.value.trim()) given.symbols = fields.symbols.value.trim().split(/[\s,]+/);
  return { blobs, given };
}

const nameOf = (files) => files.map(({ name }) => name).join(" and ") || "The pasted text";

const ANSWERS = { counts: /hold counts/, header: /a header/, split: /the line of/, symbols: /symbol/ };
const isAnswered = () => [...document.querySelectorAll("#how-to-read [name]")].some(({ value }) => value);

/** Open the fields, and go to the one that answers a question. */
function ask(question) {
  document.querySelector("#how-to-read").open = true;
  const name = Object.keys(ANSWERS).find((field) => ANSWERS[field].test(question));
  document.querySelector(`#how-to-read [name=${name}]`)?.focus({ preventScroll: true });
}

function refusal(error, retry) {
  if (error instanceof Cancelled || error instanceof LoadFailed) return failure(error, retry);
  if (error.message.includes(THE_FIELDS)) ask(error.message);
  const advice = ["See ", link("reading/", "how a file is read"), "."];
  return [element("div", { class: "verdict" }, element("p", {}, error.message), element("p", {}, ...advice))];
}

export async function enhance([form]) {
  const [status, arrays] = ["#verdict", "#as-read"].map((id) => document.querySelector(id));
  const { text, file, start, example } = form.elements;
  const progress = new Progress("Checking", start);
  let explorer;

  async function check() {
    const files = await copiesOf(file);
    const remote = new Remote(sourceOf(form, files));
    explorer?.close();
    const own = (explorer = new Explorer(remote));
    const isKept = await keepDraft(form, true, files);
    const found = await progress.run(remote, "assess");
    if (found.proof) return showProof(found.proof);
    const described = await remote.ask("describe", DRAWN);
    const unknown = (error) => [["Catalogue", "No comparison: ", ...failure(error, submit)]];
    const compared = found.problems.length ? [] : await standing(found, Number(form.dataset.maxP)).catch(unknown);
    if (own !== explorer) return;
    const notes = [...described.notes, ...((found.isSure && described.doubts) || [])];
    const readAs = ["Read as", `${nameOf(files)}: ${notes.join("; ")}.${isKept ? "" : " This tab has no room to keep it over a reload."}`];
    const answered = !found.isSure && isAnswered() ? [["Caution", `Your answers ${THE_FIELDS} were applied.`]] : [];
    status.replaceChildren(verdict(found, { cautions: [...answered, ...cautions(described, found)], first: remarks(described, found), last: [...compared, readAs] }));

    const columns = found.problems.at(-1)?.witness?.columns;
    const { figure } = picture({ ...described, p: found.p, k: found.k }, { isValid: !found.problems.length });
    arrays.replaceChildren(element("h2", {}, "The arrays, as they were read"), own.element, figure);
    await own.open({ ...described, k: columns?.length ?? found.k }, columns);
  }

  function showProof(proof) {
    status.replaceChildren(proofVerdict(proof));
    if (!proof.fault) arrays.replaceChildren(element("h2", {}, "The proof, in words"), ...proofInWords(proof));
  }

  function clear() {
    explorer?.close();
    explorer = undefined;
    status.replaceChildren();
    arrays.replaceChildren();
  }

  const run = () => check().catch((error) => error.message && status.replaceChildren(...refusal(error, submit)));

  async function submit() {
    clear();
    await run();
    status.scrollIntoView({ block: status.offsetHeight > innerHeight / 2 && status.getBoundingClientRect().top > innerHeight / 2 ? "start" : "nearest" });
  }

  /** Whichever was used last, the text or the files, is what is checked. */
  function showSource() {
    const names = [...file.files].map(({ name }) => name).join(" and ");
    text.classList.toggle("unused", Boolean(names));
    document.querySelector("#source").textContent = names && `Checks ${names}${text.value.trim() && ", and not the rows above"}.`;
  }

  start.after(progress.element);
  text.addEventListener("input", () => (file.value = ""));
  form.addEventListener("input", () => {
    clear();
    showSource();
    keepDraft(form, false, [...file.files]);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    showSource();
    submit();
  });
  example.addEventListener("click", () => {
    const isOwn = !["", example.dataset.text].includes(text.value.trim());
    if (isOwn && !confirm("Replace your rows with the example?")) return;
    form.reset();
    text.value = example.dataset.text;
    form.requestSubmit();
  });
  for (const control of [start, example]) control.disabled = false;
  const { wasChecked, lost } = restoreDraft(form);
  showSource();
  if (lost) status.replaceChildren(element("p", {}, `This tab had no room to keep ${lost}: choose it again.`));
  document.querySelector("#how-to-read").open ||= isAnswered();
  if (wasChecked) await run();
  restorePlace();
}
