// A button that copies a citation or a snippet.

import { element } from "./dom.js";

export function enhance(blocks) {
  for (const block of blocks) {
    const button = element("button", { type: "button", "aria-live": "polite" }, "Copy");
    button.addEventListener("click", async () => {
      try {
        await navigator.clipboard.writeText(`${block.firstChild.data}\n`);
        button.textContent = "Copied";
      } catch {
        getSelection().setBaseAndExtent(block, 0, block, 1); // no clipboard outside https
        button.textContent = "Selected";
      }
      setTimeout(() => (button.textContent = "Copy"), 2000);
    });
    block.append(button);
  }
}
