// The page that checks and tells any of the catalogue's proofs by cases.

import { hasPage, pathOf } from "../find/triple.js";
import { ROOT, element, link, paragraph } from "../page/dom.js";
import { failure } from "../page/failure.js";
import { restorePlace } from "../page/session.js";
import { Progress } from "../view/progress.js";
import { Remote } from "../view/remote.js";
import { proofInWords, proofVerdict } from "./account.js";

const NAME = /^(?:arpa|cpa)-(\d+)-(\d+)-(\d+)-(?:any|optimal)-\d+$/;

function entryLink(name, words) {
  const [q, p, k] = name.match(NAME).slice(1).map(BigInt);
  return link(hasPage({ q, p, k }) ? `${pathOf({ q, p, k })}#fewest-rows` : pathOf({ q, p, k }), words);
}

function whyNot(error, name, retry) {
  if (!error.message.includes("(404)")) return failure(error, retry);
  return [`This release has no proof ${name}. `, entryLink(name, "The entry"), " gives the reasons for its bounds."];
}

async function show(name, place) {
  const path = `data/proofs/${name}.json.gz`;
  const remote = new Remote({ url: new URL(path, ROOT).href });
  const progress = new Progress("Checking the proof");
  const status = element("div", { role: "status" });
  place.replaceChildren(progress.element, status);
  try {
    const proof = await progress.run(remote, "proof");
    const file = Object.assign(link(path, "download it"), { download: "" });
    status.append(proofVerdict(proof));
    place.append(paragraph("See ", entryLink(name, "its entry"), ", or ", file, "."), ...(proof.fault ? [] : proofInWords(proof)));
  } catch (error) {
    status.append(element("p", { class: "notice" }, ...whyNot(error, name, () => show(name, place))));
  }
  remote.stop();
}

export async function enhance([place]) {
  const name = new URLSearchParams(location.search).get("name")?.trim().toLowerCase().replace(/\.json(\.gz)?$/, "");
  if (!name) return;
  if (!NAME.test(name)) {
    place.prepend(element("p", { class: "notice", role: "alert" }, `“${name}” is not the name of a proof, such as cpa-6-4-3-any-15.`));
    return;
  }
  const heading = document.querySelector("h1");
  document.title = document.title.replace(heading.firstChild.data, `The proof ${name}`);
  heading.textContent = `The proof ${name}`;
  await show(name, place);
  restorePlace();
}
