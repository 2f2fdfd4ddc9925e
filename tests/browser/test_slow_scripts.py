"""A reader who is quicker than the page's scripts loses nothing."""

import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect


@pytest.fixture
def before_scripts(visit, base):
    """Open a page, and hold its modules back until the block ends."""

    @contextmanager
    def open_page(path, **options):
        page, held = visit("no/page", missing=True, **options), []
        page.route("**/scripts/page/dom.js", lambda route: held.append(route), times=1)
        with page.expect_request("**/scripts/page/dom.js"):  # every form's module imports it
            page.goto(base + path, wait_until="domcontentloaded")
        while not held:  # the request is reported before it is routed
            page.wait_for_timeout(10)
        yield page
        held.pop().continue_()

    return open_page


def test_no_button_of_the_checker_can_be_pressed_before_it_works(before_scripts):
    with before_scripts("check/") as page:
        expect(page.locator("#checker button:disabled")).to_have_count(2)
        expect(page.locator("#checker button:enabled")).to_have_count(0)
        expect(page.get_by_text("Loading…")).to_be_visible()
        page.locator("textarea").fill("012 | 002\n012 | 010\n100 | 112")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_role("status")).to_have_text(re.compile("^Valid ARPA with q = 3"))
    expect(page.locator("#checker button:disabled")).to_have_count(0)
    expect(page.get_by_text("Loading…")).to_have_count(0)


def test_the_finder_keeps_what_was_typed_and_adds_the_address(before_scripts):
    with before_scripts("find/?q=8&k=2") as page:
        expect(page.locator("#found")).to_have_text("Loading…")
        expect(page.locator("#finder").get_by_role("button", name="Clear")).to_be_disabled()
        page.fill("[name=q]", "5")
        page.fill("[name=p]", "3")
        page.select_option("[name=status]", "settled")
        page.check("[name=files]")
    expect(page.locator("#found")).to_contain_text("1 entry with q = 5; p = 3; k = 2; status")
    expect(page.locator("[name=files]")).to_be_checked()


@pytest.mark.slow
def test_the_calculator_keeps_what_was_typed_and_answers_the_address(before_scripts):
    with before_scripts("calculator/?q=30&p=5&k=2") as page:
        page.fill("[name=q]", "41")
    expect(page.locator(".value")).to_contain_text("γ(30, 5, 2) = 1/126")
    page.get_by_role("button", name="Compute").click()
    expect(page.locator(".value")).to_contain_text("γ(41, 5, 2)")


def test_the_viewer_keeps_what_was_typed(before_scripts):
    with before_scripts("view/?design=arpa-4-3-2a") as page:
        page.fill("#design", "arpa-5-3-2a")
    expect(page.locator("h1")).to_have_text("arpa-4-3-2a")
    expect(page.locator("#design")).to_have_value("arpa-5-3-2a")


@pytest.mark.slow
def test_the_jump_box_works_at_once(before_scripts, base):
    with before_scripts("") as page:
        page.fill("#go", "5 3 2")
        page.keyboard.press("Enter")
        expect(page).to_have_url(f"{base}arpa/5-3-2/")


@pytest.mark.parametrize("label", ["arpa-8-5-2d", "cpa-8-5-2a"])
def test_a_design_holds_still_while_the_scripts_come(before_scripts, scripts_started, label):
    place = f"[scrollY, document.getElementById('{label}').getBoundingClientRect().bottom]"
    with before_scripts(f"arpa/8-5-2/#{label}", width=390) as page:
        expect(page.locator(f"#{label} .files")).to_be_in_viewport()
        before = page.evaluate(place)
    scripts_started(page)
    assert page.evaluate(place) == pytest.approx(before, abs=1)
    page.locator(".pair").first.scroll_into_view_if_needed()
    expect(page.locator(".compare").first).to_be_visible()
