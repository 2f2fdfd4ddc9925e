// Runs before the theme's own script, which has no settings for what is done here.

if (location.protocol === "file:") {
  const advice = `<p class="notice">Opened as a file, this site's links and scripts do not work. Run
    <code>python3 -m http.server --bind 127.0.0.1</code> in its top folder, and open http://127.0.0.1:8000/.</p>`;
  addEventListener("DOMContentLoaded", () => document.querySelector("article").insertAdjacentHTML("afterbegin", advice));
}

// The folds around what the address names open as soon as they are parsed. Later they would move the page.
{
  const parsing = new MutationObserver(() => {
    const target = document.getElementById(location.hash.slice(1));
    for (let fold = target?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    if (target || !location.hash) parsing.disconnect();
  });
  parsing.observe(document.documentElement, { childList: true, subtree: true });
  addEventListener("DOMContentLoaded", () => parsing.disconnect());
}

// The theme would take ?q= for a search of the site. So it sees no q while it starts, and the address stays as it is.
if ("hasQuery" in document.currentScript.dataset) {
  const { has } = URLSearchParams.prototype;
  URLSearchParams.prototype.has = function (name, ...more) {
    return name !== "q" && has.call(this, name, ...more);
  };
  window.themeStarted = new Promise((done) => {
    addEventListener("DOMContentLoaded", () => setTimeout(() => done((URLSearchParams.prototype.has = has))));
  });
}

// The theme asks for its search index at once, and only once. The request waits until the reader has turned to the search, and the index has come.
{
  const { open } = XMLHttpRequest.prototype;
  const isSearch = ({ target }) => target.closest?.(".md-search, #__search");
  const use = () => new Promise((done) => ["focusin", "change", "input"].forEach((name) => addEventListener(name, (event) => isSearch(event) && done())));
  const firstUse = use();

  async function index(url, wanted) {
    await wanted;
    const content = await fetch(url).then((response) => response.ok && response.blob()).catch(() => null);
    if (content) return URL.createObjectURL(content);
    document.querySelector(".md-search-result__meta")?.replaceChildren("The search's index could not be loaded. Type on to try again.");
    return index(url, use());
  }

  XMLHttpRequest.prototype.open = function (method, url, ...more) {
    open.call(this, method, url, ...more);
    if (!`${url}`.endsWith("search_index.json")) return;
    const send = this.send.bind(this);
    this.send = async () => {
      open.call(this, method, await index(url, firstUse), ...more);
      send();
    };
  };
}
