// A checked tree on the page: a fold for each case, which is filled when it is opened.

import { element, paragraph, table } from "../page/dom.js";
import { worthOf } from "./leaf.js";
import { countAlike } from "./sets.js";
import { assumptionOf, counted, scoredFor, signed } from "./words.js";

const MOST_OPEN = 16; // leaves. A case with more shows its two parts folded.
const MOST_INDENTED = 6; // levels, so that a deep case still has room on a phone

/** Return a fold whose content is made when it is first open. */
export function fold(summary, content, isOpen, attributes = {}) {
  const details = element("details", { class: "quiet case", ...attributes }, element("summary", {}, ...summary));
  if (isOpen) details.append(...content());
  else details.addEventListener("toggle", () => details.append(...content()), { once: true });
  return Object.assign(details, { open: isOpen });
}

/** Return a line of the table for each item of a leaf: its sets, its scores in N and in D, and its total. */
function linesOf({ leaf, cells }, limits, q) {
  const where = (set) => scoredFor(set, cells, q);
  const ofEquations = leaf.equations.map(({ set, factor }) => [where(set), signed(-factor), signed(factor), "0"]);
  const ofLimits = leaf.limits.map((item) => {
    const { array, weight, number } = limits[item.index];
    const { set, score, least } = worthOf(item, { limits, cells });
    const product = `${signed(score)} × ${counted(number, "row")}${countAlike(set, cells) > 1n ? ` × ${counted(countAlike(set, cells), "set")}` : ""}`;
    const scores = ["N", "D"].map((name) => (name === array ? `${signed(score)} at weight ${weight}` : ""));
    return [where(set), ...scores, `≥ ${product} = ${signed(least)}, by (${item.index + 1})`];
  });
  return [...ofEquations, ...ofLimits];
}

function failingCount(which, limits, rows, q) {
  const { least, best, most } = which.count;
  const header = ["For", "Score in N", "Score in D", "Total over all rows"].map((title) => element("th", {}, title));
  const used = [...new Set(which.leaf.limits.map(({ index }) => index))].sort((a, b) => a - b);
  const reach = most ? `${signed(rows)} × ${signed(best.N + best.D)} = ${signed(most)}` : "0";
  const scoring = () => [
    table("The scores", "scores", header, linesOf(which, limits, q)),
    paragraph(`This uses: ${used.map((index) => `(${index + 1}) ${assumptionOf(limits[index], q)}.`).join(" ")}`),
  ];
  return [
    paragraph(
      element("b", {}, "Impossible. "),
      `Over all rows of N and D, the scores add up to at least ${signed(least)}. But no row of N scores more than ${signed(best.N)}, and no row of D more than ${signed(best.D)}. `,
      `So they add up to at most ${reach}.`,
    ),
    fold(["The scores"], scoring, false, { class: "quiet" }),
  ];
}

/** Return the number of leaves under each case. */
function leavesUnder(cases) {
  const leaves = [];
  for (const { number, parts } of cases.toReversed()) leaves[number] = parts ? leaves[parts[0]] + leaves[parts[1]] : 1;
  return leaves;
}

/** Return the elements that tell one tree. The limits that all its cases share are left to the caller. */
export function treeInWords({ cases, rows }, q) {
  const leaves = leavesUnder(cases);

  function contentOf(which, limits) {
    if (which.leaf) return failingCount(which, limits, rows, q);
    return foldsOf(which.parts.map((number) => cases[number]), limits, leaves[which.number] <= MOST_OPEN);
  }

  function foldsOf(parts, earlier, isOpen) {
    return parts.map((part, i) => {
      const limits = [...earlier, ...part.added];
      const isRenamed = part.cells.length > parts[0].cells.length;
      const opening = i === 0 ? "Suppose that" : `Otherwise${isRenamed ? ", once the columns are renamed," : ""}`;
      const size = leaves[part.number] > 1 ? [" ", element("small", {}, counted(leaves[part.number], "case"))] : [];
      const summary = [`(${limits.length}) ${opening} ${assumptionOf(limits.at(-1), q)}.`, ...size];
      return fold(summary, () => contentOf(part, limits), isOpen, part.depth > MOST_INDENTED ? { class: "quiet case deep" } : {});
    });
  }

  const opening = cases.filter(({ depth }) => !depth);
  if (opening.length === 1) return contentOf(opening[0], opening[0].added);
  return foldsOf(opening, [], cases.length < 2 * MOST_OPEN);
}
