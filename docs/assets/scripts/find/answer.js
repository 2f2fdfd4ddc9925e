// The answer for any triple: its exact γ from the catalogue's bases and its bounds on γ_E, or why it has none.

import { enhance as addCopyButtons } from "../page/copy.js";
import { element, link, paragraph, typeset, whole } from "../page/dom.js";
import { MAX_COLUMNS, canMake, smallestOffer } from "../view/offers.js";
import { compare, decimalRange, equalsDecimal, spell } from "./fraction.js";
import { gammaOf } from "./gamma.js";
import publication from "../publication.js";
import { relaxedBounds } from "./relaxed.js";
import { hasPage, pathOf } from "./triple.js";

const MAX_DIGITS = 100; // of q
const { gammaLimits } = publication;

function obstacle({ q, p, k }) {
  if (k < 1n) return "The strength k must be at least 1.";
  if (p > q) return "p cannot exceed q: a row of q columns has at most q symbols. The order is q, p, k.";
  if (k > p) {
    return `No such ARPA exists: k must be at most p. On k columns the target row shows k symbols,
      and some row of P would have to show them too.`;
  }
  if (`${q}`.length > MAX_DIGITS) return `This page takes q of up to ${MAX_DIGITS} digits.`;
}

function command(text, needsPackage = false) {
  if (needsPackage && publication.install) text = `${publication.install}\n${text}`;
  const block = element("pre", { class: "copyable" }, text);
  addCopyButtons([block]);
  return block;
}

async function howToGetArrays(triple) {
  const { q, p, k } = triple;
  if (hasPage(triple)) {
    return [paragraph(link(pathOf(triple), "This entry has a page"), ", with its arrays.")];
  }
  if (!canMake(triple)) {
    const limit = `Arrays are made for q ≤ ${MAX_COLUMNS}, so these are too large to write. `;
    return [paragraph(limit, "Each basis describes an optimal pair: see ", link("method/#from-a-basis-to-arrays", "the method"), ".")];
  }
  const offer = async (kind) => {
    const { rows, origin } = await smallestOffer(kind, triple);
    return element("li", {}, link(`view/?design=${kind}-${q}-${p}-${k}`, `An optimal ${kind.toUpperCase()}`), " of ", whole(rows), " rows: ", ...origin, ".");
  };
  return [
    paragraph("Your browser can make, draw, check and save these:"),
    element("ul", { class: "offers" }, ...(await Promise.all(["arpa", "cpa"].map(offer)))),
    paragraph(link("install/", "The package"), " may know smaller ones, which ", element("code", {}, `arpa-catalog export ${q} ${p} ${k}`), " writes."),
  ];
}

/** Name the formula that gives γ, as the entry's page does. */
function formulaFor({ p, k }) {
  const byExcess = [["p = k", "p-equals-k"], ["p = k + 1", "p-equals-k-plus-1"]];
  const [name, anchor] = k <= 4n ? [`strength ${k}`, `strength-${k}`] : (byExcess[p - k] ?? ["a basis", "from-a-basis"]);
  return paragraph("This is also δ, the best ratio of CPAs. It follows from ", link(`formulas/#${anchor}`, `the formula for ${name}`), ".");
}

/** Give γ_E if its bounds meet, and otherwise the range that it lies in. */
async function relaxedAnswer(triple) {
  const [lower, upper] = await relaxedBounds(triple);
  const opening = typeset(["For ", link("relaxed/", "relaxed ARPAs"), ", γ_E"]);
  const isValue = compare(lower, upper) === 0;
  const exact = isValue ? spell(lower) : `${spell(lower)} to ${spell(upper)}`;
  if (exact.length <= 40) {
    const rounded = isValue ? ` ${equalsDecimal(lower)}` : `. In decimals, ${decimalRange(lower, upper, 6)}`;
    return [paragraph(...opening, isValue ? " = " : " lies in the range ", exact, exact === "1" ? "" : rounded, ".")];
  }
  const rounded = isValue ? ` ${equalsDecimal(lower)}` : ` lies in the range ${decimalRange(lower, upper, 6)}`;
  return [paragraph(...opening, rounded, ". Exactly:"), command(exact)];
}

/** Return the elements that answer for a triple. */
export async function answer(triple, { maxP }) {
  const { q, p, k } = triple;
  const name = `γ(${q}, ${p}, ${k})`;
  if (obstacle(triple)) return [paragraph(obstacle(triple))];
  if (p === q) {
    return [
      element("p", { class: "value" }, `${name} = 1`),
      paragraph("For p = q nothing is reduced: both arrays can be the target row alone."),
    ];
  }
  if (p > Number(maxP)) {
    const reason = `The site holds the bases only for p ≤ ${maxP}.`;
    if (q > gammaLimits.q || k > gammaLimits.k || p * k ** 3n > gammaLimits.work) {
      return [paragraph(`${reason} This triple is also past `, link("commands/#limits", "the limits of the package"), ".")];
    }
    return [paragraph(`${reason} `, link("install/", "The package"), ` computes ${name} exactly:`), command(`arpa-catalog gamma ${q} ${p} ${k}`, true)];
  }
  const { bases, value } = await gammaOf(triple);
  const exact = spell(value);
  const items = bases.map((basis) => element("li", {}, `(${basis.join(", ")})`));
  return [
    element("p", { class: "value" }, exact.length > 40 ? name : `${name} = ${exact}`, " ",
      element("span", {}, equalsDecimal(value))),
    ...(exact.length > 40 ? [paragraph("Exactly:"), command(exact)] : []),
    formulaFor(triple),
    paragraph(bases.length > 1 ? "Optimal bases:" : "Optimal basis:"),
    element("ul", { class: "bases" }, ...items),
    ...(await howToGetArrays(triple)),
    ...(await relaxedAnswer(triple)),
  ];
}
