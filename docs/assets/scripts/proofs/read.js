// From the text of a proof by cases to its parts, as docs/bounds.md describes them. Every whole number is a BigInt.

import { reduced } from "../find/fraction.js";
import { Field, parsed } from "../pairs/reading/json.js";
import { Refusal } from "../pairs/refusal.js";

const MAX_Q = 40;
const MAX_DIGITS = 100;
const LIMITS = { bytes: 10_000_000, divisors: 100, trees: 1000, nodes: 50_000 };

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

export function requireAtMost(amount, limit, what) {
  if (amount > limit) throw new Refusal(`The proof is too large to check: it may have at most ${limit.toLocaleString("en")} ${what}.`);
}

function wholeOf(digits) {
  requireAtMost(digits.replace("-", "").length, MAX_DIGITS, "digits in a number");
  return BigInt(digits);
}

/** JSON.parse would round a long number. So each whole one goes through it as a string, in a wrapper. */
function parsedExactly(text) {
  parsed(text);
  const wrapped = text.replace(STRING_OR_NUMBER, (token) => (/^-?\d+$/.test(token) ? `{"#":"${token}"}` : token));
  return JSON.parse(wrapped, (_, value) => (/^-?\d+$/.test(value?.["#"]) ? wholeOf(`${value["#"]}`) : value));
}

const whole = (field) => field.must(typeof field.value === "bigint", "be a whole number").value;

const within = (field, least, most) =>
  Number(field.must(least <= whole(field) && field.value <= most, `be a whole number from ${least} to ${most}`).value);

const oneOf = (field, ...words) => field.must(words.includes(field.value), `be one of ${words.join(", ")}`).value;

const spelled = (field, form, what) => field.must(typeof field.value === "string" && form.test(field.value), `be ${what}, in quotes`).value;

function wholes(field, length) {
  const items = field.items();
  field.must(items.length === length, `hold ${length} numbers`);
  return items.map(whole);
}

function polynomial(field) {
  const [above, below = "1"] = spelled(field.get("factor"), /^-?\d+(\/[1-9]\d*)?$/, "a fraction").split("/");
  return { factor: reduced(wholeOf(above), wholeOf(below)), roots: field.get("roots").items(0).map(whole) };
}

function divisor(field) {
  const sameSymbol = field.get("same_symbol");
  return {
    number: BigInt(within(field.get("prime"), 2, 1000)) ** BigInt(within(field.get("power"), 0, 1000)),
    argument: oneOf(field.get("argument"), "weights", "misses", "symbols"),
    matched: whole(field.get("matched")),
    polynomials: field.get("polynomials").items(0).map(polynomial),
    sameSymbol: (sameSymbol.value ?? null) === null ? null : polynomial(sameSymbol),
  };
}

function node(field) {
  if (oneOf(field.get("type"), "branch", "leaf") === "branch") {
    const [weight, set, most] = ["weight", "columns", "most"].map((name) => whole(field.get(name)));
    return { isBranch: true, array: oneOf(field.get("array"), "N", "D"), weight: Number(weight), set, most };
  }
  const equations = field.get("equations").items(0).map((item) => wholes(item, 2));
  const limits = field.get("limits").items(0).map((item) => wholes(item, 3));
  return {
    equations: equations.map(([set, factor]) => ({ set, factor })),
    limits: limits.map(([index, set, factor]) => ({ index: Number(index), set, factor })),
  };
}

/** Return { claim, divisors, trees, finder }, unchecked. In the claim, q, p and k are plain numbers. */
export function readProof(text) {
  requireAtMost(new Blob([text]).size, LIMITS.bytes, "bytes");
  const file = new Field(parsedExactly(text));
  oneOf(file.get("format"), "arpa-proof/1", "arpa-proof/2");
  const q = within(file.get("q"), 2, MAX_Q);
  const p = within(file.get("p"), 1, q - 1);
  const claim = {
    kind: oneOf(file.get("kind"), "cpa", "arpa"),
    q,
    p,
    k: within(file.get("k"), 1, p),
    isOptimal: oneOf(file.get("question"), "optimal", "any") === "optimal",
    lower: wholeOf(spelled(file.get("lower"), /^-?\d+$/, "a whole number")),
  };
  const divisors = file.get("divisors").items(0);
  const trees = file.get("trees").items(0).map((tree) => tree.items(0));
  requireAtMost(divisors.length, LIMITS.divisors, "divisors");
  requireAtMost(trees.length, LIMITS.trees, "trees");
  requireAtMost(trees.flat().length, LIMITS.nodes, "nodes");
  const finder = file.get("finder");
  finder.must(typeof (finder.value ?? "") === "string", "be a name, in quotes");
  return { claim, divisors: divisors.map(divisor), trees: trees.map((tree) => tree.map(node)), finder: finder.value };
}
