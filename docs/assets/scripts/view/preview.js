// On an entry's page: the picture and first rows of a long design, fetched once it comes into view.

import { element, grouped, link } from "../page/dom.js";

const FIRST_ROWS = 8;
const MOST_BEFORE_SCROLLING = 100_000; // bytes. A larger file waits, so that a first look stays light.

const scrolled = new Promise((done) => (scrollY ? done() : addEventListener("scroll", done, { once: true })));

async function preview(place) {
  if (place.dataset.bytes > MOST_BEFORE_SCROLLING) await scrolled;
  const [{ findDesign }, { MOST_DRAWN, picture }, { Remote }, { tables }] = await Promise.all(
    ["design", "picture", "remote", "rows"].map((name) => import(`./${name}.js`)),
  );
  const { design, source } = await findDesign(place.dataset.preview);
  const remote = new Remote(source);
  try {
    const described = await remote.ask("describe", { sampled: MOST_DRAWN });
    const rows = tables(described, await remote.ask("page", { start: 0n, size: FIRST_ROWS }));
    const { figure, redraw } = picture(described, design.label, { isSmall: true });
    const all = link(`view/?design=${design.label}`, `See all ${grouped(design.distinct_rows)} distinct rows of the two arrays`);
    place.replaceChildren(figure, element("div", { class: "pair" }, rows), element("p", {}, "These are the first rows. ", all, "."));
    redraw();
  } finally {
    remote.stop();
  }
}

export function enhance(places) {
  const observer = new IntersectionObserver((changes) => {
    for (const { target } of changes.filter((change) => change.isIntersecting)) {
      observer.unobserve(target);
      preview(target).catch((error) => target.append(element("p", { class: "notice" }, error.message)));
    }
  });
  for (const place of places) observer.observe(place);
}
