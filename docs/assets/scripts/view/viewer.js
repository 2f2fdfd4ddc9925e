// The page that shows any labelled design, and an optimal pair for a triple past the grid.

import { button, element } from "../page/dom.js";
import { persistently } from "../page/failure.js";
import { restorePlace } from "../page/session.js";
import { Explorer } from "./explorer.js";
import { DRAWN, picture } from "./picture.js";
import { Progress } from "./progress.js";
import { Remote } from "./remote.js";
import { subjectOf } from "./subjects.js";
import { verdict } from "./verdict.js";

function checkControls(source) {
  const remote = new Remote(source);
  const status = element("div", { role: "status" });
  const start = button("Check", async () => {
    if (remote.isBusy) return;
    status.replaceChildren();
    status.append(await progress.run(remote, "check").then(verdict, (error) => error.message));
    remote.stop();
  });
  const progress = new Progress("Checking", start);
  start.classList.replace("plain", "main");
  return [element("p", { class: "run" }, start, progress.element, element("span", { class: "legend" }, "Tests it against the definition, in your browser.")), status];
}

async function show(label, place) {
  const subject = await subjectOf(label);
  const { name, source } = subject;
  const heading = document.querySelector("h1");
  document.title = document.title.replace(heading.firstChild.data, name);
  heading.textContent = name;
  const introduction = element("div", { class: "introduction" }, ...subject.introduction);
  place.replaceChildren(introduction, element("p", {}, "Loading…"));
  const remote = new Remote(source);
  const described = await remote.ask("describe", DRAWN);
  const { figure, redraw } = picture(described, { label: name });
  const explorer = new Explorer(remote);
  const overlaps = subject.distinctRows ? described.lengths[0] + described.lengths[1] > subject.distinctRows : !described.isListed;
  const target = described.kind === "relaxed" ? "the nearest shift of the target" : "the target";
  const order = `★ marks a target row, and bold a cell that matches ${target}. The best matches come first.${overlaps ? " A row can occur more than once here, and then its counts add up." : ""}`;
  place.replaceChildren(
    introduction,
    ...subject.files(described),
    ...checkControls(source),
    figure,
    element("h2", {}, "The rows"),
    element("p", { class: "legend" }, order),
    explorer.element,
  );
  redraw();
  await explorer.open(described, undefined, { isInAddress: true });
}

export async function enhance([form]) {
  const label = new URLSearchParams(location.search).get("design")?.trim();
  const place = document.querySelector("#viewed");
  if (!label) return;
  form.design.value ||= label;
  place.replaceChildren(element("p", {}, "Loading…"));
  await persistently(place, () => show(label, place));
  restorePlace();
}
