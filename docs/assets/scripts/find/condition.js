// What may be typed into a field of the finder: values, ranges and bounds, compared exactly.

import { compare, parseFraction, ungrouped } from "./fraction.js";

const RELATIONS = {
  "≤": (sign) => sign <= 0,
  "≥": (sign) => sign >= 0,
  "<": (sign) => sign < 0,
  ">": (sign) => sign > 0,
};

function limit(relation, text) {
  const number = parseFraction(text);
  if (!number) throw new SyntaxError();
  return { holds: (value) => RELATIONS[relation](compare(value, number)), isLower: "≥>".includes(relation), number };
}

const grouped = (text) => (/^\d+$/.test(text) ? BigInt(text).toLocaleString("en") : text);

/** Return an item's limits, all of which must hold, and what it says in words. */
function item(text) {
  const [, relation, rest] = text.match(/^([≤≥<>]?)=?(.*)$/);
  if (relation) return { limits: [limit(relation, rest)], words: `${relation} ${grouped(rest)}` };
  const ends = rest.split(/\.\.|–|(?<!e)-/i);
  if (ends.length > 2 || !ends.some(Boolean)) throw new SyntaxError();
  const [low, high = low] = ends;
  if (!low || !high) return item(low ? `≥${low}` : `≤${high}`);
  const words = ends.length === 1 ? `= ${grouped(low)}` : `from ${grouped(low)} to ${grouped(high)}`;
  return { limits: [limit("≥", low), limit("≤", high)], words };
}

/** Tell whether some value from low to high keeps to all the limits. */
function allows(limits, low, high) {
  const [lower, upper] = [true, false].map((side) => limits.filter(({ isLower }) => isLower === side));
  const isRoom = lower.every((a) => upper.every((b) => a.holds(b.number) && b.holds(a.number)));
  return isRoom && lower.every((a) => a.holds(high)) && upper.every((b) => b.holds(low));
}

/**
 * Read a condition: all its bounds must hold, and one of its values or ranges, if it has any.
 * Its `test` takes the ends of what is known of a value, and returns true, false, or null if undecided.
 */
export function parseCondition(text) {
  const texts = ungrouped(text)
    .replaceAll("<=", "≤").replaceAll(">=", "≥").replaceAll("−", "-").replace(/≈|(?<!\d)[×x](?=\d)/g, "")
    .replace(/\s+to\s+/g, "..").replace(/\s*(\.\.|[-–/])\s*/g, "$1").replace(/([≤≥<>=])\s+/g, "$1")
    .split(/[\s,]+/).filter(Boolean);
  const [bounds, choices] = [true, false].map((isBound) =>
    texts.filter((part) => /^[≤≥<>]/.test(part) === isBound).map(item));
  const common = bounds.flatMap(({ limits }) => limits);
  const ways = choices.length ? choices.map(({ limits }) => [...common, ...limits]) : [common];
  const words = (items, joint) => items.map((one) => one.words).join(joint);
  return {
    words: [words(choices, " or "), words(bounds, " and ")].filter(Boolean).join(", and "),
    test(low, high = low) {
      if (ways.some((limits) => limits.every(({ holds }) => holds(low) && holds(high)))) return true;
      return ways.some((limits) => allows(limits, low, high)) ? null : false;
    },
  };
}
