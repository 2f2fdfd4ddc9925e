// The catalogue's JSON: a pair row by row, or in compact form.

import { SIGNS, affineMaps, orbit, plainRow } from "../families.js";
import { KINDS } from "../kinds.js";
import { Refusal } from "../refusal.js";
import { MAX_COLUMNS, MAX_DIGITS, MAX_IMAGES, MAX_ROWS } from "./limits.js";

/** A value with its place in the file, which a refusal names. */
export class Field {
  constructor(value, place = "$") {
    Object.assign(this, { value, place });
  }

  must(isMet, what) {
    if (!isMet) throw new Refusal(`In the JSON, ${this.place} must ${what}.`);
    return this;
  }

  get(name) {
    return new Field(this.value?.[name], `${this.place}.${name}`);
  }

  items(least = 1) {
    this.must(Array.isArray(this.value) && this.value.length >= least, least ? "be a list that is not empty" : "be a list");
    this.must(this.value.length <= MAX_ROWS, `have at most ${MAX_ROWS.toLocaleString("en")} items here`);
    return this.value.map((item, i) => new Field(item, `${this.place}[${i}]`));
  }

  whole(least, most) {
    const isFit = Number.isInteger(this.value) && least <= this.value && this.value <= most;
    return this.must(isFit, `be a whole number from ${least} to ${most}`).value;
  }

  row(q) {
    const isSymbol = (symbol) => Number.isInteger(symbol) && 0 <= symbol && symbol < MAX_COLUMNS;
    this.must(Array.isArray(this.value) && this.value.length === q, `be a list of q = ${q} symbols`);
    return Uint8Array.from(this.must(this.value.every(isSymbol), `hold whole numbers from 0 to ${MAX_COLUMNS - 1}`).value);
  }

  /** A long number is exact only as a string. */
  count() {
    const text = Number.isSafeInteger(this.value) ? `${this.value}` : this.value;
    const isFit = typeof text === "string" && /^-?\d+$/.test(text) && text.replace("-", "").length <= MAX_DIGITS;
    this.must(isFit, `be a whole number of at most ${MAX_DIGITS} digits, in quotes`);
    return BigInt(text);
  }
}

function plainRows(file, kind, q) {
  return KINDS[kind].names.flatMap((name, side) => {
    const rows = file.get(name).get("rows").items();
    const counts = file.get(name).get("counts");
    const times = counts.items().map((count) => count.must(count.count() >= 0n, "not be negative").count());
    counts.must(times.length === rows.length, "have a count for each row");
    return rows.flatMap((row, i) => (times[i] ? [plainRow(row.row(q), SIGNS[side] * times[i])] : []));
  });
}

function family(field, target) {
  const q = target.length;
  const base = field.get("base").row(q);
  const group = (field) => field.items().map((column) => column.whole(0, q - 1));
  const classes = field.get("classes").items(0).map((groups) => groups.items().map(group));
  const columns = classes.flat(2);
  field.must(new Set(columns).size === columns.length, "not have a column in two groups");
  field.must(columns.every((j) => base[j] !== target[j]), "not hold the target's symbol in a group's column of its base");
  const terms = field.get("terms").items().map((term) => {
    const choose = term.get("choose").items(0);
    term.must(choose.length === classes.length, "choose a number for each class");
    const count = term.get("count").count();
    term.must(count !== 0n, "have a count other than 0");
    return { choose: choose.map((m, i) => m.whole(0, classes[i].length)), count };
  });
  field.must(new Set(terms.map(({ choose }) => `${choose}`)).size === terms.length, "not have two terms that choose alike");
  return { base, on: classes.length ? target : base, classes, terms };
}

function compactFamilies(file, kind, q) {
  const target = KINDS[kind].target(q);
  return file.get("families").items().map((field) => family(field, target));
}

function orbits(file, kind, q, asOrbits) {
  const symmetry = file.get("symmetry");
  symmetry.must(symmetry.value === "affine", 'be "affine"');
  file.get("kind").must(kind === "relaxed", 'be "relaxed" where there is a symmetry');
  const families = compactFamilies(file, kind, q);
  file.get("families").must(families.every(({ base }) => Math.max(...base) < q), `hold only symbols below q = ${q}`);
  const maps = affineMaps(q);
  if (asOrbits) return { families, maps };
  file.get("families").must(families.length * maps.length <= MAX_IMAGES, `stand for at most ${MAX_IMAGES.toLocaleString("en")} families here`);
  return { families: families.flatMap((family) => orbit(family, maps)), representatives: families };
}

const FORMATS = {
  "arpa-pair/1": (...given) => ({ families: plainRows(...given) }),
  "arpa-compact/1": (...given) => ({ families: compactFamilies(...given) }),
  "arpa-compact/2": orbits,
};

export function parsed(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(`The JSON is damaged: ${error.message}.`);
  }
}

/** Return { kind, q, p, k, families, notes }, and for a pair of orbits their `representatives`. `asOrbits` leaves those as the families, with their `maps`. */
export function readJson(text, asOrbits = false) {
  const file = new Field(parsed(text));
  const [format, kind] = [[file.get("format"), FORMATS], [file.get("kind"), KINDS]].map(
    ([field, known]) => field.must(Object.keys(known).includes(field.value), `be one of ${Object.keys(known).join(", ")}`).value,
  );
  file.get("symmetry").must(format === "arpa-compact/2" || !file.value.symmetry, "be left out in this format");
  const [q, p, k] = [..."qpk"].map((name) => file.get(name).whole(1, MAX_COLUMNS));
  return { kind, q, p, k, ...FORMATS[format](file, kind, q, asOrbits), notes: [`JSON in the format ${format}`] };
}
