"""An entry's page: its facts at a glance, and that nothing moves or stays shut."""

import re

import pytest
from playwright.sync_api import expect

from arpa_catalog.store.catalog import Catalog

PHONE = {"width": 390, "height": 720}
TOP = "(id) => Math.round(document.getElementById(id).getBoundingClientRect().top + scrollY)"


@pytest.mark.parametrize("size", [{"width": 1280, "height": 720}, PHONE])
def test_the_first_screen_holds_every_fact_with_its_status_and_its_ways_on(visit, site, size):
    page, entry = visit("arpa/7-4-3/"), Catalog().entry(7, 4, 3)
    page.set_viewport_size(size)
    rows, fewest = page.locator(".properties tr"), entry.fewest_rows
    values = [entry.gamma, entry.optimal_bases[0], fewest.optimal.upper, fewest.any.upper]
    expect(rows).to_contain_text([*map(str, values), str(entry.relaxed.gamma)])
    statuses = ["proved" if bounds.settled else "open" for bounds in (fewest.optimal, fewest.any)]
    expect(rows.locator(".status")).to_have_text(["proved", "proved", *statuses, "proved"])
    for part in rows.last, page.locator(".neighbours"):
        expect(part).to_be_in_viewport(ratio=1)
    for link in rows.locator(".ways a").all():
        if (href := link.get_attribute("href")).startswith("#"):
            expect(page.locator(href)).to_have_count(1)
        else:
            assert (site / "arpa/7-4-3" / href).is_file()


def test_every_anchor_of_an_entry_is_kept(site):
    page = (site / "arpa/5-3-2/index.html").read_text()
    assert set(re.findall(r'id="([^"]+)"', page)) >= {
        *("the-arrays", "fewest-rows", "why-this-is-the-value", "plain-text", "relaxed-arpas"),
        *("constraint-satisfaction", "designs-and-downloads", "cite", "how-this-was-checked"),
    }


def test_no_entry_shows_raw_markdown(site):
    pages = (path.read_text() for path in site.glob("arpa/*/index.html"))
    assert not [found[0] for page in pages if (found := re.search(r"\*[a-z]\*|\]\(\w+/", page))]


@pytest.mark.slow
@pytest.mark.parametrize("width", [390, 1280])
def test_nothing_moves_when_a_preview_loads(visit, base, width):
    page, held = visit("", width=width), []
    page.context.route("**/entry.json", lambda route: held.append(route))
    page.goto(f"{base}arpa/8-5-5/#the-arrays")
    expect(page.get_by_text("Loading the picture").first).to_be_visible()
    while not held:
        page.wait_for_timeout(20)
    before = page.evaluate(TOP, "fewest-rows")
    held[0].continue_()
    expect(page.locator(".preview canvas").first).to_be_visible()
    assert page.evaluate(TOP, "fewest-rows") == before


@pytest.mark.slow
def test_a_link_to_a_fold_opens_it_every_time(visit, scripts_started):
    page = visit("arpa/5-3-2/")
    scripts_started(page)
    for name, fold in ("arpa-5-3-2c", "#arpa-5-3-2c"), ("Proof", "#why-optimal"):
        for _ in range(2):
            row = page.locator(".properties tr", has_text="optimal ARPA")
            row.get_by_role("link", name=name).click()
            expect(page.locator(fold)).to_have_attribute("open", "")
            page.locator(f"{fold} > summary").click()


@pytest.mark.slow
def test_a_picture_is_light_on_paper(visit):
    page = visit("arpa/8-5-5/#the-arrays", color_scheme="dark")
    canvas = page.locator(".preview canvas").first
    dark = canvas.evaluate("(canvas) => canvas.toDataURL()")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert canvas.evaluate("(canvas) => canvas.toDataURL()") != dark
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert canvas.evaluate("(canvas) => canvas.toDataURL()") == dark


def test_on_paper_no_caption_describes_a_picture_that_has_not_come(visit, base):
    page = visit("")
    page.context.route("**/entry.json", lambda route: None)
    page.goto(f"{base}arpa/8-5-5/#the-arrays")
    expect(words := page.get_by_text("Here they are sampled").first).to_be_visible()
    page.emulate_media(media="print")
    expect(words).to_be_hidden()


@pytest.mark.slow
def test_on_a_phone_a_search_for_a_design_of_this_entry_brings_it_into_view(visit, scripts_started):
    page = visit("arpa/5-3-2/")
    page.set_viewport_size(PHONE)
    scripts_started(page)
    page.locator(".md-header__button[for=__search]").click()
    expect(page.locator("body")).to_have_attribute("data-md-scrolllock", "")
    page.locator("input[name=query]").fill("5-3-2c")
    page.keyboard.press("Enter")
    expect(page.locator("#arpa-5-3-2c .files")).to_be_in_viewport()


@pytest.mark.whole
def test_a_chain_names_its_steps_and_their_files_hold_them(site):
    page = (site / "arpa/14-9-2/index.html").read_text()
    [path, *_] = re.findall(r'the step to\s+<a href="../../(data/steps/[^"]+)" download>', page)
    assert (site / path).is_file()


def test_cite_shows_the_citation_that_was_asked_for_and_no_other(visit, scripts_started):
    page = visit("arpa/7-4-3/", width=390)
    scripts_started(page)
    for line, words in (4, "γ_E(7, 4, 3)"), (2, "rows"), (0, "γ(7, 4, 3) ="):
        page.locator(".properties tr").nth(line).get_by_role("link", name="Cite").click()
        shown = page.locator("details[name=cite][open] pre").first
        expect(shown).to_contain_text(words)
        expect(shown.get_by_role("button", name="Copy")).to_be_in_viewport()
        expect(page.locator("details[name=cite][open]")).to_have_count(1)


def test_the_records_come_first_and_an_address_unfolds_any_other_design(visit):
    entry = Catalog().entry(8, 5, 2)
    fewest = [entry.fewest_rows, entry.fewest_rows_cpa]
    records = [b.design for both in fewest for b in (both.optimal, both.any)]
    page = visit("arpa/8-5-2/")
    shown = page.locator("details.design:visible > summary b")
    expect(shown).to_have_text([*records, entry.relaxed.design])
    expect(page.locator("article")).to_contain_text("The first multiple from 6 on is 10.")
    page = visit("arpa/8-5-2/#cpa-8-5-2a", width=390)
    expect(page.locator("#cpa-8-5-2a .files")).to_be_in_viewport()


def test_a_reason_links_to_its_theorem(visit):
    page = visit("arpa/8-4-3/#why-optimal")
    link = page.locator("#why-optimal").get_by_role("link", name="Theorem C7")
    expect(link).to_have_attribute("href", "../../theorems/#c7")
