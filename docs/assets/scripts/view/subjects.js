// What the viewer shows: a labelled design, or a pair past the grid that is made here.
//
// A subject has a `name`, the `source` of its rows, its `introduction`, and `files`, which returns the ways to download it.

import { hasPage, parseTriple, pathOf } from "../find/triple.js";
import { button, element, fileSize, link, paragraph, whole } from "../page/dom.js";
import { KINDS } from "../pairs/kinds.js";
import publication from "../publication.js";
import { findDesign } from "./design.js";
import { makesFile } from "./expand.js";
import { MAX_COLUMNS, MAX_P, canMake, smallestOffer } from "./offers.js";

const italic = (letter) => element("i", {}, letter);

function sizesInWords({ kind, q, p, k }, isOptimal, rows, targets) {
  const what = `${isOptimal ? "An optimal" : "A"} (${q}, ${p}, ${k}) ${KINDS[kind].noun}`;
  const noun = (number, name) => ` ${name}${`${number}` === "1" ? "" : "s"}`;
  const first = [italic("R"), "* = ", whole(targets), noun(targets, "target row"), " in the first. "];
  return [`${what}, with `, italic("R"), " = ", whole(rows), noun(rows, "row"), " in each array, and ", ...first];
}

/** Guess the CSV's size from the sampled rows. */
function csvBytes({ lengths, samples }) {
  const mean = (rows) => rows.reduce((bytes, { symbols, count }) => bytes + `Q,${count},${symbols}\n`.length, 0) / rows.length;
  return Number(lengths[0]) * mean(samples[0]) + Number(lengths[1]) * mean(samples[1]);
}

function offerFile(list, words, bytes, ...file) {
  makesFile(list.appendChild(button([`${words} `, element("small", {}, `about ${fileSize(bytes)}`)])), ...file);
}

/** Offer the CSV if a browser can hold it, and tell whether it can. */
function offerCsv(list, { name, source }, described) {
  const bytes = Math.round(csvBytes(described));
  if (bytes <= publication.maxCsvBytes) offerFile(list, "Make the CSV here", bytes, source, `${name}.csv`, "csv");
  return bytes <= publication.maxCsvBytes;
}

async function labelled(text) {
  const { entry, design, source } = await findDesign(text);
  const { label: name, kind, optimal, rows, target_rows: targets } = design;
  const sizes = sizesInWords({ ...entry, kind }, optimal, rows, targets);
  const introduction = [...sizes, link(`arpa/${entry.id}/#${name}`, "Its entry"), " says how it was made, and how to cite it."];

  function files(described) {
    const links = [...Object.values(design.files), design.compact].filter(Boolean).map((file) => {
      const anchor = link(`arpa/${entry.id}/${file}`, file.slice(name.length));
      return Object.assign(anchor, { download: file, ariaLabel: `Download ${file}` });
    });
    const list = element("p", { class: "files" }, "Download:", ...links);
    if (!design.files.csv?.endsWith(".csv")) offerCsv(list, { name, source }, described);
    return [list];
  }

  return { name, distinctRows: BigInt(design.distinct_rows), source, introduction, files };
}

function obstacleTo(triple) {
  const { q, p, k, label, isRelaxed } = triple;
  if (k < 1n || k > p || p > q) return `No pair has (q, p, k) = (${q}, ${p}, ${k}): it needs 1 ≤ k ≤ p ≤ q.`;
  if (!canMake(triple)) return `This page makes pairs for q ≤ ${MAX_COLUMNS} and p ≤ ${MAX_P}, and (${q}, ${p}, ${k}) is past that limit.`;
  if (isRelaxed) return "Past the grid this page makes only ARPAs and CPAs. The package's export command writes relaxed pairs too.";
  return label && `There is no design ${label}: labels are for p < q ≤ ${publication.maxQ}. Leave out the last letters to have a pair made here.`;
}

async function unlabelled(triple) {
  const obstacle = obstacleTo(triple);
  if (obstacle) throw new Error(obstacle);
  const { q, p, k } = triple;
  const kind = triple.isCpa ? "cpa" : "arpa";
  const name = `${kind}-${q}-${p}-${k}`;
  const { rows, targets, origin, credit, source } = await smallestOffer(kind, triple);
  const introduction = [
    ...sizesInWords({ kind, q, p, k }, true, rows, targets),
    ...["It is ", ...origin, ", and is made in your browser. ", link("install/", "The package"), " may know a smaller one."],
    paragraph("It has no label, and a later release may make another. To cite it, cite ", ...credit, ". ", link(pathOf(triple), "The calculator"), " gives γ and the bases."),
  ];

  function files(described) {
    const list = element("p", { class: "files" }, "Download:");
    offerFile(list, "Save the compact form", described.compactBytes, source, `${name}.compact.json`, "compact");
    const tooLong = offerCsv(list, { name, source }, described) ? "" : `Its CSV is past this page's limit of ${fileSize(publication.maxCsvBytes)}. `;
    if (described.isListed) return [list];
    const limits = ["If it is past ", link("verify/#limits", "the limits of the verify command"), ", the check below still takes it."];
    return [list, element("p", { class: "legend" }, tooLong, link("formats/#compact-form", "The compact form"), " describes every row. ", ...limits)];
  }

  return { name, source, introduction, files };
}

/** Return the subject that a text names, or throw an error for the reader. */
export function subjectOf(text) {
  const triple = parseTriple(text);
  return triple && !hasPage(triple) ? unlabelled(triple) : labelled(text);
}
