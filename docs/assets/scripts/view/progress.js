// A bar with a percentage and a way to cancel. It stands in for a button while long work runs.

import { button, element } from "../page/dom.js";

const DELAY = 150; // milliseconds, so that quick work shows no bar

export class Progress {
  #bar = element("progress");
  #percentage = element("span", { class: "percentage", "aria-hidden": true });
  #cancel = button("Cancel", () => this.#running?.remote.stop());
  #running;

  constructor(name, starter) {
    this.#bar.setAttribute("aria-label", name);
    this.starter = starter;
    this.element = element("span", { class: "progress", hidden: "" }, this.#bar, this.#percentage, this.#cancel);
  }

  /** Run a task of a remote pair, and return its result. */
  async run(remote, task, details) {
    const running = (this.#running = { remote });
    const timer = setTimeout(() => this.#reveal(true), DELAY);
    this.#bar.removeAttribute("value"); // the worker first reads the pair, and cannot say how long that takes
    this.#percentage.textContent = "Reading…";
    try {
      return await remote.ask(task, details, (done) => this.#report(done));
    } finally {
      clearTimeout(timer);
      if (this.#running === running) this.#reveal(false);
    }
  }

  #report(done) {
    this.#bar.value = done;
    this.#percentage.textContent = `${Math.floor(100 * done)}%`;
  }

  #reveal(isRunning) {
    const hadFocus = [this.starter, this.#cancel].includes(document.activeElement);
    this.element.hidden = !isRunning;
    if (this.starter) this.starter.hidden = isRunning;
    if (hadFocus) (isRunning ? this.#cancel : this.starter)?.focus();
  }
}
