// The box that jumps to an entry.

import { ROOT } from "../page/dom.js";
import { destinations, leadsNowhere } from "./destination.js";

export function enhance([form]) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [place] = destinations(form.go.value);
    if (place) location.assign(new URL(place.path, ROOT));
    else form.querySelector("[role=alert]").textContent = leadsNowhere(form.go.value);
  });
}
