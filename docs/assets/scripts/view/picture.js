// A pair's picture on the page: what it shows, how it follows the theme, and saving it.

import { ignoreSecondClicks } from "../page/clicks.js";
import { reduced, spell } from "../find/fraction.js";
import { button, element, inBrief, save } from "../page/dom.js";
import { KINDS } from "../pairs/kinds.js";
import { PALETTES, draw } from "./drawing.js";

/** Up to `whole` rows of each array are all drawn. Of more, so many are `sampled`. */
export const DRAWN = { whole: 520, sampled: 128 };

const SAVED = { width: 1000, scale: 2 };
const [WIDEST, TALLEST] = [760, 600];

/** Return the rows to draw of each array, and a sentence that says which they are. */
function rowsToDraw({ sizes, lengths, samples, isListed, isByWeight }) {
  const order = isByWeight ? " They are grouped by weight, which is the number of cells that match." : "";
  if (sizes.every((size) => size <= DRAWN.whole)) {
    const repeated = (rows) => rows.flatMap((row) => Array(Number(row.count)).fill(row));
    return [samples.map(repeated), `Every row is drawn, repeats included.${order}`];
  }
  if (lengths.every((length) => length <= DRAWN.whole)) return [samples, `Each row is drawn once, whatever its count.${order}`];
  const [drawn, all] = [samples[0].length + samples[1].length, inBrief(lengths[0] + lengths[1])];
  const rows = `${inBrief(drawn)} of the ${all} rows${isListed ? "" : " that the compact form describes"}`;
  if (!isByWeight) return [samples, `This is an even sample: ${rows}, each drawn once, whatever its count.`];
  return [samples, `This is a sample: ${rows}.${order} Rare weights get as much room as common ones.`];
}

/** Return what each colour means, by its name in a palette. */
function keyOf(kind) {
  const match = { arpa: "a symbol equal to its column", cpa: "a one", relaxed: "matches the nearest shift of the target" };
  return { target: "a target row", match: match[kind], other: kind === "cpa" ? "a zero" : "other symbols, fainter if smaller" };
}

function legend(kind) {
  const item = ([name, text]) => element("span", { class: "label" }, element("span", { class: `key ${name}` }), text);
  return Object.entries(keyOf(kind)).map(item);
}

function contentOf({ kind, q, isByWeight }, rows, height) {
  const { names, symbols } = KINDS[kind];
  return { q, symbols: symbols(q), arrays: names.map((name, side) => ({ name, rows: rows[side] })), height, isByWeight };
}

/** Fill a frame with a canvas of at most this height, which follows its width and the theme, and is light on paper. Return its `redraw`. */
export function canvasIn(frame, described, { rows, height, which = "" }) {
  const canvas = element("canvas", { role: "img", "aria-label": `The arrays ${KINDS[described.kind].names.join(" and ")}, side by side. ${which}` });
  let [drawnFor, isPrinting] = ["", false];

  function redraw() {
    const theme = document.body.dataset.mdColorScheme === "slate" && !isPrinting ? "dark" : "light";
    const width = Math.min(WIDEST, frame.clientWidth);
    if (!width || drawnFor === `${theme} ${width}`) return;
    drawnFor = `${theme} ${width}`;
    canvas.style.width = `${draw(canvas, contentOf(described, rows, height), PALETTES[theme], width, Math.max(2, devicePixelRatio))}px`;
  }

  frame.replaceChildren(canvas);
  // Drawing changes the frame's height, which an observer may not do within its own call.
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(frame);
  new MutationObserver(redraw).observe(document.body, { attributeFilter: ["data-md-color-scheme"] });
  for (const name of ["beforeprint", "afterprint"]) addEventListener(name, () => redraw((isPrinting = name === "beforeprint")));
  redraw();
  return redraw;
}

function titleOf({ kind, q, p, k, sizes, targetRows }, { label, isValid = true }) {
  const { noun } = KINDS[kind];
  if (!isValid) return `Not a valid ${noun}, with q = ${q}`;
  const ratio = spell(reduced(targetRows, sizes[0]));
  return `${label ? `${label}: a` : "A"} (${q}, ${p}, ${k}) ${noun}${ratio.length < 24 ? `, R*/R = ${ratio}` : ""}`;
}

/** Return a figure for a pair as the worker describes it. `standing` has its `label`, or whether it `isValid`. */
export function picture(described, standing) {
  const [rows, which] = rowsToDraw(described);

  function saveForTalk() {
    const sheet = element("canvas");
    const subtitle = which.split(/(?<=\.) /)[0] + (described.isByWeight ? " Grouped by the number of matches." : "");
    const words = { title: titleOf(described, standing), subtitle, key: keyOf(described.kind) };
    draw(sheet, { ...contentOf(described, rows, TALLEST), ...words }, PALETTES.light, SAVED.width, SAVED.scale);
    sheet.toBlob((blob) => save(`${standing.label ?? "pair"}.png`, blob));
  }

  const frame = element("div");
  const caption = element("figcaption", {}, element("p", {}, ...legend(described.kind)), element("p", {}, which, " ", button("Save as PNG", saveForTalk)));
  ignoreSecondClicks(caption);
  return { figure: element("figure", { class: "picture" }, frame, caption), redraw: canvasIn(frame, described, { rows, height: TALLEST, which }) };
}
