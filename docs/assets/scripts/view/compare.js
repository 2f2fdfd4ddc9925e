// Picks k columns of a pair, and shows how often each array holds each tuple there.

import { element, folded, inBrief, table } from "../page/dom.js";
import { KINDS } from "../pairs/kinds.js";

export const MOST_SHOWN = 500; // tuples

function sentence(kind, columns, { tuples, all, differing }) {
  const place = `column${columns.length > 1 ? "s" : ""} ${columns.join(", ")}`;
  const finding = differing ? "different tuples" : "the same tuples, equally often";
  const shifts = kind === "relaxed" ? ", up to a shift" : "";
  const part = all > tuples.length ? ` These are the first ${tuples.length} of ${inBrief(all)}.` : "";
  return `On ${place} the arrays hold ${finding}${shifts}.${part}`;
}

export class Comparison {
  #message = element("p", { "aria-live": "polite" });
  #counts = element("div");

  /** `frame` holds the arrays' tables. `onPick` is called with k columns, and should `show` them. */
  constructor({ kind, q, k }, frame, onPick, picked = [...Array(k).keys()]) {
    Object.assign(this, { kind, k, frame, onPick, picked });
    this.boxes = Array.from({ length: q }, () => element("input", { type: "checkbox" }));
    this.boxes.forEach((box, j) =>
      box.addEventListener("change", () => {
        this.picked = box.checked ? [...this.picked, j].slice(-k) : this.picked.filter((other) => other !== j);
        this.update();
      }),
    );
    const legend = element("legend", {}, `Compare on ${k} column${k > 1 ? "s" : ""}`);
    const labels = this.boxes.map((box, j) => element("label", {}, box, ` ${j}`));
    this.element = element("div", { class: "compare" }, element("fieldset", {}, legend, ...labels), this.#message, this.#counts);
  }

  update() {
    this.boxes.forEach((box, j) => (box.checked = this.picked.includes(j)));
    this.markColumns();
    const missing = this.k - this.picked.length;
    if (missing) this.say(`Pick ${missing} more.`);
    this.onPick(missing ? null : this.picked.toSorted((a, b) => a - b));
  }

  markColumns() {
    for (const { cells } of this.frame.querySelectorAll("table.array tr")) {
      this.boxes.forEach((_, j) => cells[j + 1].classList.toggle("picked", this.picked.includes(j)));
    }
  }

  say(...parts) {
    this.#message.replaceChildren(...parts);
    this.#counts.replaceChildren();
  }

  show(columns, found) {
    this.say(sentence(this.kind, columns, found));
    const header = ["Tuple", ...KINDS[this.kind].names.map((name) => `In ${name}`)].map((name) => element("th", {}, name));
    const line = ([tuple, first, second]) => [`${tuple.join(" ")}${first === second ? "" : " ≠"}`, folded(first), folded(second)];
    this.#counts.append(table("Tuples", "numbers tuples", header, found.tuples.map(line)));
  }
}
