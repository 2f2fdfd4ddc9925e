// The box that jumps to an entry.

import { ROOT } from "../page/dom.js";
import { notATriple, parseTriple, pathOf } from "./triple.js";

export function enhance([form]) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const triple = parseTriple(form.go.value);
    if (triple) location.assign(new URL(pathOf(triple), ROOT));
    else form.querySelector("[role=alert]").textContent = notATriple(form.go.value);
  });
}
