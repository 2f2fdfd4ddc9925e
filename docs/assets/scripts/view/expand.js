// A button that turns a compact or a gzipped file into the plain CSV.

import { ignoreSecondClicks } from "../page/clicks.js";
import { element, save } from "../page/dom.js";
import { Progress } from "./progress.js";
import { Cancelled, Remote } from "./remote.js";

/** Make a button work, and put its bar and its message after it. The worker's `task` gives the file. */
export function makesFile(start, source, name, task) {
  const message = element("span", { "aria-live": "polite" });
  const remote = new Remote(source);
  const progress = new Progress(`Making ${name}`, start);

  async function make() {
    if (remote.isBusy) return;
    message.textContent = "";
    try {
      save(name, await progress.run(remote, task));
      message.textContent = `${name} is in your downloads.`;
    } catch (error) {
      message.textContent = error instanceof Cancelled ? error.message : `The ${task === "csv" ? "CSV" : "file"} could not be made. ${error.message}`;
    }
    remote.stop();
  }

  ignoreSecondClicks(start.parentNode);
  start.addEventListener("click", make);
  start.after(progress.element);
  start.parentNode.append(message);
  start.disabled = false;
}

export function enhance(buttons) {
  for (const button of buttons) {
    const url = button.parentNode.querySelector("a").href;
    makesFile(button, { url }, url.split("/").at(-1).replace(/\..*/, ".csv"), "csv");
  }
}
