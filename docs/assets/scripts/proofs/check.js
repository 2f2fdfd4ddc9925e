// The checker of proofs by cases. It follows docs/bounds.md, and shares no code with the package's.

import { range } from "../pairs/families.js";
import { Fault, casesOf } from "./cases.js";
import { divides, leastSizes } from "./counting.js";
import { MAX_TYPES, refutation } from "./leaf.js";
import { optimumOf } from "./optimum.js";
import { readProof, requireAtMost } from "./read.js";
import { countTypes } from "./sets.js";

const MAX_SCORES = 20_000_000;
const FEWEST_TYPES = 100; // that a leaf counts as having

/** Return the R, and for optimal pairs the R*, that each tree must rule out. */
function sizesToRuleOut({ claim, trees }, least) {
  const needed = claim.isOptimal ? (claim.lower - 1n) / least.rows : 1n;
  if (BigInt(trees.length) !== (needed > 0n ? needed : 0n)) throw new Fault("it needs one tree for each size that is to be ruled out");
  if (!claim.isOptimal) return [{ rows: claim.lower - 1n }];
  return trees.map((_, i) => ({ rows: BigInt(i + 1) * least.rows, targets: BigInt(i + 1) * least.targets }));
}

function allowedWeights({ q, p, isOptimal }, { weights }) {
  return isOptimal ? { N: [...weights.N, q], D: weights.D } : { N: range(q + 1), D: range(p + 1) };
}

function scoresOf({ leaf, cells }) {
  const tables = 1 + new Set(leaf.limits.map(({ index }) => index)).size;
  return tables * Math.min(Math.max(countTypes(cells), FEWEST_TYPES), MAX_TYPES);
}

/** Do some work on one tree, and name its size in any fault. */
function forSize({ rows }, work) {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? new Fault(`for ${rows} rows, ${error.message}`) : error;
  }
}

/** Return the trees as their cases, in which each leaf has its `count`. */
function checkedTrees(proof, sizes, allowed, report) {
  const trees = sizes.map((size, i) => ({ ...size, cases: forSize(size, () => casesOf(proof.trees[i], proof.claim, size.targets)) }));
  const leaves = trees.flatMap((tree) => tree.cases.filter(({ leaf }) => leaf).map((which) => [tree, which]));
  const total = leaves.reduce((sum, [, which]) => sum + scoresOf(which), 0);
  requireAtMost(total, MAX_SCORES, "scores");
  let done = 0;
  for (const [tree, which] of leaves) {
    which.count = forSize(tree, () => refutation(which, proof.claim, allowed, tree.rows));
    report((done += scoresOf(which)) / total);
  }
  return trees.map(({ cases, ...size }) => ({ ...size, cases: cases.map(unlinked) }));
}

/** A case is sent to the page with the numbers of its parts, and only the limit that it adds. Else a deep tree would be slow to send. */
function unlinked({ parts, limits, depth, ...rest }) {
  return { ...rest, depth, parts: parts?.map(({ number }) => number), added: depth ? limits.slice(-1) : limits };
}

/** Return the claim, and either its `fault` or all that is needed to tell the proof. */
export async function checkProof(text, report = () => {}) {
  const proof = readProof(text);
  const { claim, divisors, finder } = proof;
  const optimum = await optimumOf(claim);
  const allowed = allowedWeights(claim, optimum);
  try {
    if (!divisors.every((divisor) => divides(divisor, claim, optimum.weights))) throw new Fault("one of its counting arguments fails");
    const least = leastSizes(divisors, optimum.gamma);
    const trees = checkedTrees(proof, sizesToRuleOut(proof, least), allowed, report);
    return { claim, finder, optimum, divisors, least, trees };
  } catch (error) {
    if (error instanceof Fault) return { claim, fault: error.message };
    throw error;
  }
}
