// Unfolds what the address or a link points to, or says that the entry has no design of that label.

import { element } from "./dom.js";
import { parseTriple } from "../find/triple.js";

export function enhance() {
  const notice = element("p", { role: "alert", class: "notice" });
  document.querySelector(".glance").before(notice);
  function unfold(hash) {
    const target = document.getElementById(hash.slice(1));
    const label = parseTriple(hash)?.label;
    const wasHidden = target?.parentElement.closest("details:not([open])");
    for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    if (wasHidden) target.scrollIntoView();
    notice.textContent = label && !target ? `This release has no design ${label}.` : "";
  }
  addEventListener("hashchange", () => unfold(location.hash));
  // A link to the address that the page has already changes no hash.
  addEventListener("click", ({ target }) => target.closest("a")?.href === location.href && unfold(location.hash));
  unfold(location.hash);
}
