// All long work on a pair, away from the page. The first message says where the pair is, and each
// later one names a task. view/remote.js is the other end.

import { check } from "./check/checker.js";
import { doubts } from "./check/doubts.js";
import { features } from "./check/features.js";
import { withParameters } from "./check/inference.js";
import { targetRows } from "./check/rows.js";
import { length, sizes } from "./families.js";
import { asCsv } from "./listing.js";
import { Numbering } from "./numbering.js";
import { textOf } from "./reading/bytes.js";
import { read } from "./reading/read.js";
import { Refusal } from "./refusal.js";
import { compare, onColumns } from "./tuples.js";

async function download(url) {
  const response = await fetch(url).catch(() => ({ status: "no connection" }));
  if (!response.ok) throw new Refusal(`The design's file could not be loaded (${response.status}).`);
  return textOf(await response.blob(), Infinity);
}

/** A source is a design's `url` or the reader's own `blob`, and what is `given` of its parameters. */
async function open({ url, blob, given }) {
  const pair = read(url ? await download(url) : await textOf(blob), given, blob?.name);
  let arrays; // numbered only for a task that needs it, which a check does not
  return {
    pair,
    get arrays() {
      return (arrays ??= [0, 1].map((side) => new Numbering(pair, side, Boolean(url))));
    },
  };
}

const TASKS = {
  describe({ pair, arrays }, { sampled }) {
    const { families, ...facts } = pair;
    const lengths = arrays.map((array) => array.length);
    const samples = arrays.map((array) => array.sample(sampled));
    return { ...facts, sizes: sizes(families), targetRows: targetRows(pair), lengths, samples };
  },

  page: ({ arrays }, { start, size }) => arrays.map((array) => array.page(start, size)),

  /** Count the tuples on some columns, unless there are more than `most` to go through. */
  compare({ pair }, { columns, shown, most }, report) {
    const work = length(onColumns(pair, columns));
    return work > most ? { work } : compare(pair, columns, shown, report);
  },

  csv: ({ pair }, _, report) => asCsv(pair, report),

  check({ pair: stated }, _, report) {
    const share = stated.k ? 0 : 0.5; // of the work, which goes into finding k
    const pair = withParameters(stated, (done) => report(done * share));
    const verdict = check({ ...pair, k: pair.k || 1 }, (done) => report(share + done * (1 - share)));
    const { kind, q, p, k } = pair;
    return { kind, q, p, k, ...verdict, rows: sizes(pair.families)[1], targetRows: targetRows(pair) };
  },

  /** Check the reader's own pair, and find what is needed to compare it with the catalogue. */
  async assess(opened, _, report) {
    const verdict = TASKS.check(opened, _, report);
    const isValid = !verdict.problems.length;
    return { ...verdict, ...doubts(opened.pair, verdict), ...(isValid ? await features(opened.pair) : {}) };
  },
};

let opening;

onmessage = async ({ data: { source, id, task, details } }) => {
  if (source) {
    opening = open(source);
    opening.catch(() => {}); // each task reports it
    return;
  }
  let reported = 0;
  function report(done) {
    if (done - reported >= 0.005) postMessage({ id, done: (reported = done) });
  }
  try {
    postMessage({ id, result: await TASKS[task](await opening, details, report) });
  } catch (error) {
    postMessage({ id, error: error instanceof Refusal ? error.message : `The browser gave up: ${error.message}.` });
  }
};
