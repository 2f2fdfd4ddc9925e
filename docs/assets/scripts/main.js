// Each page loads only the modules for what it holds. All its content is there without them.

const MODULES = {
  "pre.copyable": "./copy.js",
  "details.design": "./folds.js",
  "form.jump": "./jump.js",
  "[data-expand]": "./expand.js",
  "table.grid": "./headers.js",
  ".pair": "./tuples.js",
  "#finder": "./finder.js",
  "#calculator": "./calculator.js",
  body: "./search.js",
};

await window.addressRestored; // see theme/main.html

for (const [selector, path] of Object.entries(MODULES)) {
  const elements = document.querySelectorAll(selector);
  if (elements.length) import(path).then((module) => module.enhance([...elements]));
}
