// The cases of a tree: what each assumes, and which node of the list deals with it.
//
// A limit says that an array has at least, or with `isUpper` at most, so many rows of a weight with ones on a set.
// It covers the sets that are like its own in its cells. A case is { limits, cells }. It gets its node's `number`,
// and then either `parts`, which are two cases, or a `leaf`.

import { requireAtMost } from "./read.js";
import { cutBy } from "./sets.js";

const MAX_DEPTH = 1000;

/** The reason why a proof does not hold. */
export class Fault extends Error {}

/** Return the cases with which a tree starts. Optimal pairs have a given number of targets. */
function openingCases({ kind, q, p }, targets) {
  const mark = 1n << BigInt(q);
  const ofTargets = { array: "N", weight: q, set: 0n, number: targets ?? 1n };
  const given = targets === undefined ? [ofTargets] : [ofTargets, { ...ofTargets, isUpper: true }];
  const opening = (cells, ...more) => ({ cells, depth: 0, limits: [...given, ...more].map((limit) => ({ ...limit, cells })) });
  if (kind === "cpa") return [opening([mark - 1n])];
  return [
    opening([mark - 1n], { array: "D", weight: p, set: 0n, number: 0n, isUpper: true }),
    opening([1n, 2n, mark - 4n, mark], { array: "D", weight: p, set: mark, number: 1n }),
  ];
}

function partsOf({ limits, cells, depth }, { array, weight, set, most }) {
  requireAtMost(depth + 1, MAX_DEPTH, "branches on one way down");
  const part = (limit) => ({ limits: [...limits, { array, weight, set, ...limit }], cells: limit.cells, depth: depth + 1 });
  return [part({ number: most, isUpper: true, cells }), part({ number: most + 1n, cells: cutBy(set, cells) })];
}

/** Return a tree's cases, in the order of its nodes. Those of depth 0 are the opening ones. */
export function casesOf(nodes, claim, targets) {
  const waiting = openingCases(claim, targets).reverse();
  const cases = nodes.map((node, number) => {
    if (!waiting.length) throw new Fault(`node ${number} comes after the last case`);
    const next = Object.assign(waiting.pop(), { number });
    if (node.isBranch) waiting.push(...(next.parts = partsOf(next, node)).toReversed());
    else next.leaf = node;
    return next;
  });
  if (waiting.length) throw new Fault("a case has no leaf");
  return cases;
}
