// Keeps a table's header in view while the page scrolls. CSS alone can stick it only to the top of
// the frame in which the table scrolls sideways.

export function enhance(tables) {
  const place = () => {
    const bar = Math.max(0, document.querySelector("header")?.getBoundingClientRect().bottom ?? 0);
    const hidden = tables.map((table) => Math.max(0, bar - table.parentNode.getBoundingClientRect().top));
    tables.forEach((table, i) => table.tHead.style.setProperty("--hidden", `${hidden[i]}px`));
  };
  for (const event of ["scroll", "resize"]) addEventListener(event, place);
  place();
}
