// All long work on a pair, away from the page. view/remote.js is the other end.

import { download } from "../page/download.js";
import { serve } from "../page/tasks.js";
import { check } from "./check/checker.js";
import { doubts } from "./check/doubts.js";
import { features } from "./check/features.js";
import { withParameters } from "./check/inference.js";
import { targetRows } from "./check/rows.js";
import { asCompact, compactBytes } from "./compact.js";
import { length, sizes } from "./families.js";
import { asCsv } from "./listing.js";
import { Numbering } from "./numbering.js";
import { textOf } from "./reading/bytes.js";
import { listedIfShort, read, readOrbits } from "./reading/read.js";
import { holdsProof } from "./reading/records.js";
import { compare, onColumns } from "./tuples.js";

function lazily(make) {
  let made;
  return () => (made ??= make());
}

/** A source is a design's `url` or the reader's own `blobs`, and what is `given` of its parameters. A `recipe` makes a pair from that, or from nothing. */
async function open({ url, blobs = [], given, recipe }) {
  const texts = url ? [textOf(await download(url, url.split("/").at(-1)), Infinity)] : blobs.map((blob) => textOf(blob));
  const files = (await Promise.all(texts)).map((text, i) => ({ text, name: blobs[i]?.name }));
  const asMade = recipe && (await import("./constructions/made.js")).made(recipe, url && read(files, given));
  // A check needs no numbering, and a picture no orbits written out.
  const pair = lazily(() => (asMade ? listedIfShort(asMade) : read(files, given)));
  const outline = lazily(() => (url && readOrbits(files[0].text)) || pair());
  return { files, asMade, pair, outline, arrays: lazily(() => [0, 1].map((side) => new Numbering(outline(), side, !blobs.length))) };
}

const TASKS = {
  describe({ outline, arrays, asMade }, { whole, sampled }) {
    const { families, representatives, maps, ...facts } = outline();
    const [{ images, byWeight: isByWeight }] = arrays();
    const lengths = arrays().map((array) => array.length);
    const samples = arrays().map((array) => array.sample(lengths.every((length) => length <= whole) ? whole : sampled));
    const totals = { sizes: sizes(families).map((size) => size * images), targetRows: targetRows(outline()) * images };
    return { ...facts, ...totals, lengths, samples, isByWeight, compactBytes: asMade && compactBytes(asMade) };
  },

  page: ({ arrays }, { start, size }) => arrays().map((array) => array.page(start, size)),

  /** Count the tuples on some columns, unless there are more than `most` to go through. */
  compare({ pair }, { columns, shown, most }, report) {
    const work = length(onColumns(pair(), columns));
    return work > most ? { work } : compare(pair(), columns, shown, report);
  },

  csv: ({ pair }, _, report) => asCsv(pair(), report),

  compact: ({ asMade }, _, report) => asCompact(asMade, report),

  async proof({ files }, _, report) {
    const { checkProof } = await import("../proofs/check.js");
    return checkProof(files[0].text, report);
  },

  check(opened, _, report) {
    const stated = opened.pair();
    const share = stated.k ? 0 : 0.5; // of the work, which goes into finding k
    const pair = withParameters(stated, (done) => report(done * share));
    const verdict = check({ ...pair, k: pair.k || 1 }, (done) => report(share + done * (1 - share)));
    const { kind, q, p, k, isListed } = pair;
    return { kind, q, p, k, isListed, ...verdict, rows: sizes(pair.families)[1], targetRows: targetRows(pair) };
  },

  /** Check the reader's own pair, and find what is needed to compare it with the catalogue. */
  async assess(opened, _, report) {
    if (opened.files.length === 1 && holdsProof(opened.files[0].text)) return { proof: await TASKS.proof(opened, _, report) };
    const verdict = TASKS.check(opened, _, report);
    const isValid = !verdict.problems.length;
    return { ...verdict, ...doubts(opened.pair(), verdict), ...(isValid ? await features(opened.pair()) : {}) };
  },
};

serve(TASKS, open);
