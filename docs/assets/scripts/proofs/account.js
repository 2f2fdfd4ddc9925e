// A checked proof on the page: its verdict, and the argument in words.

import { element, link, paragraph } from "../page/dom.js";
import { alternatingSum } from "./counting.js";
import { fold, treeInWords } from "./tree.js";
import { claimOf, counted, fractionOf, listed, pairsOf, polynomialOf, signed } from "./words.js";

const ARGUMENTS = {
  weights: ["whole values", "whole-values"],
  misses: ["rows that miss", "rows-that-miss"],
  symbols: ["rows with the same symbol", "rows-with-the-same-symbol"],
};

const leavesIn = ({ cases }) => cases.filter(({ leaf }) => leaf).length;

export function proofVerdict({ claim, fault, trees, finder }) {
  const facts = fault
    ? { Claim: `That ${claimOf(claim)}.`, Fault: `${fault[0].toUpperCase()}${fault.slice(1)}.` }
    : { Checked: `${counted(trees.reduce((sum, tree) => sum + leavesIn(tree), 0), "case")}, in whole numbers, in your browser.` };
  if (finder) facts["Found by"] = element("bdi", {}, finder);
  const lines = Object.entries(facts).flatMap(([title, content]) => [element("dt", {}, title), element("dd", {}, content)]);
  const headline = fault ? "The proof fails." : `The proof holds: ${claimOf(claim)}.`;
  return element("div", { class: `verdict ${fault ? "invalid" : "valid"}` }, paragraph(headline), element("dl", { class: "facts" }, ...lines));
}

function setting({ kind, q, p, k }) {
  const cpa = link("definitions/#cpas", "CPA");
  const arrays = `two arrays of zeros and ones, N and D, with ${q} columns. A row's weight is its number of ones. The arrays hold the same tuples on
    any ${counted(k, "column")}. No row of D weighs more than ${p}, and N holds the target, which is the row of weight ${q}.`;
  if (kind === "cpa") return [paragraph("A ", cpa, ` is ${arrays}`)];
  return [
    paragraph("Write 1 where an ARPA matches its target, and 0 elsewhere. That gives a ", cpa, `: ${arrays}`),
    paragraph(
      `If a row of P has weight ${p}, rename the columns and symbols so that it holds the symbol 1 in column 0. Then add one more column, `,
      link("bounds/#cases-for-arpas", "the mark"),
      `, with a one in the rows that hold 1 in column 0. It adds no weight. A marked row has a zero in column 0, and in D at weight ${p} a one in column 1.`,
    ),
  ];
}

function divisorInWords(divisor, q) {
  const { number, argument, matched, polynomials, sameSymbol } = divisor;
  const [name, anchor] = ARGUMENTS[argument];
  const symbols = argument === "symbols" ? `, and g = ${polynomialOf(sameSymbol)}` : "";
  return element("li", {},
    `${signed(number)} divides R*, by the argument on `, link(`bounds/#${anchor}`, name),
    `, with h = ${matched}, f = ${polynomials.map(polynomialOf).join("; ")}${symbols}. It shows that R* × ${fractionOf(alternatingSum(divisor, q))} is whole.`,
  );
}

function possibleSizes({ claim, optimum: { gamma, weights }, divisors, least, trees }) {
  const counting = divisors.map((divisor) => divisorInWords(divisor, claim.q));
  const left = trees.length ? `That leaves ${counted(trees.length, "size")} below ${signed(claim.lower)} to rule out.` : "That is the claim.";
  return [
    paragraph(
      `In an optimal pair, the R* targets are the share γ = ${fractionOf(gamma)} of the R rows. By `, link("theorems/#c1", "Theorem C1"),
      `, each other row of N weighs ${listed(weights.N, "or")}, and each row of D weighs ${listed(weights.D, "or")}.`,
    ),
    ...(counting.length ? [element("ul", {}, ...counting)] : []),
    paragraph(`Since R = R*/γ and R* are whole, R is ${counting.length ? "then " : ""}a multiple of ${signed(least.rows)}. ${left}`),
  ];
}

const method = () =>
  paragraph(
    "The cases below cover every such pair, and each ends in ", link("bounds/#proofs-by-cases", "a count that fails"),
    `. For that, give each row a score. A line of the scores names some sets of columns, and a row gets the line's score once for each of those sets in
    which it has only ones. A line with opposite scores in N and D adds up to 0, because the arrays agree. The other lines use the numbered assumptions.`,
  );

function treesInWords({ claim, trees }) {
  if (!claim.isOptimal) {
    const supposed = paragraph(`Suppose that some ${pairsOf(claim)} has at most ${counted(trees[0].rows, "row")}. Assumption (1) is that N has at least one target.`);
    return [supposed, method(), ...treeInWords(trees[0], claim.q)];
  }
  const folds = trees.map((tree) => {
    const targets = counted(tree.targets, "target");
    const summary = [`Suppose that R = ${signed(tree.rows)}. Then (1) N has at least ${targets}, and (2) it has no more. `, element("small", {}, counted(leavesIn(tree), "case"))];
    return fold(summary, () => treeInWords(tree, claim.q), trees.length <= 3);
  });
  return trees.length ? [method(), ...folds] : [];
}

/** Return the elements that tell a proof which holds. */
export function proofInWords(proof) {
  return [...setting(proof.claim), ...(proof.claim.isOptimal ? possibleSizes(proof) : []), ...treesInWords(proof)];
}
