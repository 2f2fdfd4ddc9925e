// Each page loads only the modules for what it holds. All its content is there without them.

const MODULES = {
  "pre.copyable": "./page/copy.js",
  ".glance": "./page/folds.js",
  ".styles": "./page/styles.js",
  "#jump": "./find/jump.js",
  "a.random": "./find/random.js",
  "button.expand": "./view/expand.js",
  "table.grid, table.data, #finder, #viewer": "./page/headers.js",
  "table.data, #finder": "./page/edges.js",
  ".md-header [for=__drawer]": "./page/menu.js",
  ".pair": "./view/written.js",
  "figure.preview": "./view/preview.js",
  "#viewer": "./view/viewer.js",
  "#proof": "./proofs/page.js",
  "#checker": "./view/checker.js",
  "#finder": "./find/finder.js",
  "#calculator": "./find/calculator.js",
  body: "./find/search.js",
};

await window.themeStarted; // see theme/main.html

/** A browser does not ask again for a module that failed, so only a reload helps. */
function lacking() {
  const notice = Object.assign(document.createElement("p"), { id: "lacking", className: "notice", role: "alert" });
  notice.textContent = "Some of this page's scripts could not be loaded. Reload it to try again.";
  if (!document.getElementById(notice.id)) document.querySelector("article").prepend(notice);
}

async function start([selector, path]) {
  const elements = document.querySelectorAll(selector);
  if (elements.length) (await import(path).catch(lacking))?.enhance([...elements]);
}

await Promise.all(Object.entries(MODULES).map(start));
