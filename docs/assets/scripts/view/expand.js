// A button that turns a compact file into its CSV. A worker does that, so the page stays usable.

import { element } from "../page/dom.js";

export function enhance(lists) {
  for (const list of lists) list.append(...controls(list.querySelector("a").href, list.dataset));
}

function controls(url, { expand: name, size }) {
  const button = (...text) => element("button", { type: "button", class: "plain" }, ...text);
  const start = button("Make the CSV here ", element("small", {}, size));
  const cancel = button("Cancel");
  const progress = element("progress", { "aria-label": `Making ${name}` });
  const status = element("span", { role: "status" });
  let worker, address;

  function show(message, isRunning = false) {
    const hadFocus = [start, cancel].includes(document.activeElement);
    if (!isRunning) worker?.terminate();
    start.hidden = isRunning;
    cancel.hidden = progress.hidden = !isRunning;
    status.textContent = message;
    if (hadFocus) (isRunning ? cancel : start).focus();
  }

  function save(blob) {
    URL.revokeObjectURL(address);
    address = URL.createObjectURL(blob);
    element("a", { href: address, download: name }).click();
    show(`${name} is in your downloads.`);
  }

  const fail = (cause) => show(`The CSV could not be made: ${cause}. Try the Python script below.`);
  start.addEventListener("click", () => {
    progress.value = 0;
    show("Listing the rows…", true);
    worker = new Worker(new URL("../pairs/listing.js", import.meta.url));
    worker.onerror = (event) => fail(event.message ?? "its script did not load");
    worker.onmessage = ({ data }) => {
      if (data.blob) save(data.blob);
      else if (data.error) fail(data.error);
      else progress.value = data.done;
    };
    worker.postMessage(url);
  });
  cancel.addEventListener("click", () => show("Cancelled."));
  show("");
  return [start, progress, cancel, status];
}
