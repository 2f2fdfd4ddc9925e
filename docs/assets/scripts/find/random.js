// A link to a random entry.

import { MAX_Q, ROOT } from "../page/dom.js";
import { hasPage, pathOf } from "./triple.js";

/** Every entry is as likely as any other. */
function randomTriple() {
  const draw = () => BigInt(1 + Math.floor(Math.random() * MAX_Q));
  for (;;) {
    const triple = { q: draw(), p: draw(), k: draw() };
    if (hasPage(triple)) return triple;
  }
}

export function enhance([anchor]) {
  const point = () => (anchor.href = new URL(pathOf(randomTriple()), ROOT));
  anchor.addEventListener("click", point); // so that it leads elsewhere each time
  point();
}
