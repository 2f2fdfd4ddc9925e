// Unfolds what the address points to, or says that the entry has none of that label.

import { element } from "./dom.js";
import { parseTriple } from "../find/triple.js";

export function enhance(designs) {
  const notice = element("p", { role: "alert", class: "notice" });
  document.querySelector(".answer").before(notice);
  const unfold = () => {
    const design = [...designs, document.getElementById("plain-text")].find(({ id }) => `#${id}` === location.hash);
    const label = parseTriple(location.hash)?.label;
    if (design) design.open = true;
    notice.textContent = label && !design ? `This release has no design ${label}.` : "";
  };
  addEventListener("hashchange", unfold);
  unfold();
}
