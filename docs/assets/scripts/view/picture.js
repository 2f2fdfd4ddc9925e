// A pair's picture on the page: what it shows, how it follows the theme, and saving it.

import { button, element, grouped, save } from "../page/dom.js";
import { KINDS } from "../pairs/kinds.js";
import { PALETTES, draw } from "./drawing.js";

export const MOST_DRAWN = 520; // rows of each array

const SAVED = { width: 1000, scale: 2 };
const WIDEST = 760;

/** Return the rows to draw of each array, and a sentence that says which they are. */
function rowsToDraw({ sizes, lengths, samples, isListed }) {
  if (sizes.every((size) => size <= MOST_DRAWN)) {
    const repeated = (rows) => rows.flatMap((row) => Array(Number(row.count)).fill(row));
    return [samples.map(repeated), "Every row is drawn, repeats included."];
  }
  if (lengths.every((length) => length <= MOST_DRAWN)) return [samples, "Each row is drawn once, whatever its count."];
  const [drawn, all] = [samples[0].length + samples[1].length, grouped(lengths[0] + lengths[1])];
  const rows = isListed ? `${all} rows` : `${all} rows that the compact form describes`;
  return [samples, `This is an even sample: ${grouped(drawn)} of the ${rows}, each drawn once, whatever its count.`];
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

/** Return a figure for a pair as the worker describes it. `name` is its label, if it has one. */
export function picture(described, name, { isSmall = false } = {}) {
  const { kind, q, p, k, sizes, targetRows } = described;
  const { noun, names, symbols } = KINDS[kind];
  const [rows, which] = rowsToDraw(described);
  const arrays = names.map((name, side) => ({ name, rows: rows[side] }));
  const content = { q, symbols: symbols(q), arrays, tallest: MOST_DRAWN };
  const canvas = element("canvas", { role: "img", "aria-label": `The arrays ${names.join(" and ")}, side by side. ${which}` });

  function saveForTalk() {
    const share = sizes[0] < 10n ** 15n ? `, R*/R = ${targetRows}/${sizes[0]}` : "";
    const title = `${name ? `${name}: a` : "A"} (${q}, ${p}, ${k}) ${noun}${share}`;
    const sheet = element("canvas");
    draw(sheet, { ...content, title, subtitle: which, key: keyOf(kind) }, PALETTES.light, SAVED.width, SAVED.scale);
    sheet.toBlob((blob) => save(`${name ?? "pair"}.png`, blob));
  }

  const caption = element("figcaption", {}, element("p", {}, ...legend(kind)), element("p", {}, which, " ", button("Save as PNG", saveForTalk)));
  const figure = element("figure", { class: "picture" }, canvas, caption);
  let drawnFor;

  function redraw() {
    const theme = document.body.dataset.mdColorScheme === "slate" ? "dark" : "light";
    const width = Math.min(WIDEST, figure.clientWidth);
    if (!width || drawnFor === `${theme} ${width}`) return;
    drawnFor = `${theme} ${width}`;
    for (const part of ["target", "match"]) figure.style.setProperty(`--drawn-${part}`, PALETTES[theme][part]);
    canvas.style.width = `${draw(canvas, isSmall ? { ...content, tallest: MOST_DRAWN / 2 } : content, PALETTES[theme], width, Math.max(2, devicePixelRatio))}px`;
  }

  // Drawing changes the figure's height, which an observer may not do within its own call.
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(figure);
  new MutationObserver(redraw).observe(document.body, { attributeFilter: ["data-md-color-scheme"] });
  return { figure, redraw };
}
