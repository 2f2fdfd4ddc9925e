"""The site, served under a sub-path to a real Chromium."""

import shutil
import threading

import pytest
from msgspec.structs import replace
from playwright.sync_api import expect, sync_playwright

from arpa_catalog.compute.relaxed_bounds import relaxed_bounds as bounds_of
from arpa_catalog.site.server import local_server
from arpa_catalog.store.catalog import Catalog

NO_OTHER_HOST = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
PATIENCE = 60_000  # milliseconds. A busy machine is no fault, and a test that passes does not wait.

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def base(site):
    sub_path = site.relative_to(site.parents[1]).as_posix()
    with local_server(site.parents[1], 0, sub_path) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{sub_path}/"
        server.shutdown()


@pytest.fixture(scope="session")
def browser():
    """Chromium's shell, if it is there, opens a page with a third of the work."""
    program = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[NO_OTHER_HOST])


@pytest.fixture
def visit(browser, base):
    """Open a page. The test fails on any console error, and any request that leaves the site."""
    contexts, faults = [], []
    own = (base, "blob:")  # a blob is in the page's own memory

    def open_page(path, width=1280, missing=False, **options):
        context = browser.new_context(viewport={"width": width, "height": 900}, **options)
        context.set_default_timeout(PATIENCE)
        contexts.append(context)
        context.on("request", lambda r: None if r.url.startswith(own) else faults.append(r.url))
        page = context.new_page()
        page.on("pageerror", faults.append)
        if not missing:
            page.on("console", lambda m: faults.append(m.text) if m.type == "error" else None)
        assert page.goto(base + path).status == (404 if missing else 200)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="session")
def modules(browser, base):
    """One empty page beside the scripts, for every test of a module that needs no page."""
    page = browser.new_page()
    page.route(f"{base}assets/scripts/", lambda route: route.fulfill(body=""), times=1)
    page.goto(f"{base}assets/scripts/")
    return page


@pytest.fixture(scope="session")
def scripts_started():
    """Wait until a page's modules listen, which is later than its load event."""
    return lambda page: page.evaluate(
        """async () => void await import(document.querySelector("[src$='/main.js']").src)"""
    )


@pytest.fixture(scope="session")
def relaxed_bounds(site_max_q):
    """The package's bounds on γ_E, from just the entries that the site has."""
    catalog = Catalog()
    catalog.manifest = replace(catalog.manifest, max_q=site_max_q)
    return lambda *triple: bounds_of(catalog.entry(*triple), catalog)
