"""The jump box, the search, the finder, the calculator and the entry's controls."""

import csv
import re
from collections import Counter
from fractions import Fraction
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from arpa_catalog.formats.decimals import decimal, decimal_range
from arpa_catalog.optimum.gamma import gamma, optimal_bases
from arpa_catalog.pairs.parameters import grid
from arpa_catalog.store.catalog import Catalog

MARKUP = '<img src=x onerror="alert()"><b id=injected>'
# Note where the page asks to go, and stay. Chromium may drop a request just after a cancelled one.
STAY = """() => {
    window.asked = [];
    navigation.addEventListener("navigate", (event) => {
        if (event.destination.sameDocument) return;
        event.preventDefault();
        asked.push(event.destination.url);
    });
}"""


@pytest.mark.slow
def test_the_jump_box_takes_a_triple_however_it_is_typed(visit, base, scripts_started):
    page, entry = visit(""), f"{base}arpa/5-3-2/"
    scripts_started(page)  # until its script is there, the box leaves the page
    page.evaluate(STAY)
    for text in [
        "5 3 2",
        "5,3,2",
        "(5, 3, 2)",
        "5-3-2",
        " γ(5;3;2) ",
        "k=2 q=5 p=3",
        "arpa-5-3-2",
        "arpa-catalogue:5-3-2",
        "Entry 5-3-2",
        "The ARPA Catalogue contributors. Entry 5-3-2: γ(5, 3, 2) = 1/6. Release 1.2.0, 2026.",
        "γ(5, 3, 2) = 1/6 ≈ 0.166667",
        r"$\gamma(5, 3, 2) = 1/6$",
        r"\gamma(5,3,2)",
        r"$\gamma\left(5,\,3,\,2\right)$",
    ]:
        page.fill("#go", text)
        page.keyboard.press("Enter")
        assert page.evaluate("asked.splice(0)") == [entry], text
    for text, path in [
        ("(5,3,2)-ARPA", "arpa/5-3-2/"),
        ("arpa 5-3-2c", "arpa/5-3-2/#arpa-5-3-2c"),
        ("5 3 2c", "arpa/5-3-2/#arpa-5-3-2c"),
        ("γ(1,000, 40, 5)", "calculator/?q=1000&p=40&k=5"),
        ("27/6,787", "find/?gamma=27/6787"),
        ("γ = 1/6", "find/?gamma=1/6"),
        ("0,25", "find/?gamma=0.25"),
        ("calculator", "calculator/"),
        ("Table 2", "records/#beside-the-papers-table-2"),
        ("What is an ARPA?", "definitions/"),
        ("delta", "formulas/"),
        ("c21", "theorems/#c21"),
        ("c99", "theorems/"),
        ("30 5 2", "calculator/?q=30&p=5&k=2"),
        ("5-3-2c", "arpa/5-3-2/#arpa-5-3-2c"),
        ("arpa-catalogue:arpa-5-3-2b", "arpa/5-3-2/#arpa-5-3-2b"),
        ("γ_E(7,4,2)", "arpa/7-4-2/#relaxed-arpas"),
        (r"\gamma_{\mathrm{E}}(7, 4, 2)", "arpa/7-4-2/#relaxed-arpas"),
        ("Theorem C3", "theorems/#c3"),
        (r"\frac{2}{5}", "find/?gamma=2%2F5"),
        ("1 / 6", "find/?gamma=1%2F6"),
        ("CPA-5-3-2b", "arpa/5-3-2/#cpa-5-3-2b"),
    ]:
        page.goto(base)
        page.fill("#go", text)
        page.keyboard.press("Enter")
        expect(page).to_have_url(base + path)
    expect(page.locator("#cpa-5-3-2b dl")).to_be_visible()
    page.goto(f"{base}calculator/?go=arpa-5-3-2zz")
    expect(page.locator(".notice")).to_have_text("This release has no design arpa-5-3-2zz.")


def test_what_is_not_a_triple_is_never_read_as_one(visit, scripts_started):
    page = visit("")
    scripts_started(page)
    in_part = ["k=2 5 3", "q=5 k=3 2", "5 <= q <= 12", "0,2..0,5"]
    for text in [
        "5 3",
        "5 3 2 1",
        "(5 3 2) 1",
        "5.5 3",
        "5 -3 2",
        "-5 3 2",
        "1e3 2",
        "five",
        *in_part,
    ]:
        page.fill("#go", text)
        page.keyboard.press("Enter")
        expect(page.get_by_role("alert")).to_contain_text(f"“{text}” is not three whole numbers")


@pytest.mark.slow
def test_the_404_page_jumps_too(visit, base):
    page = visit("arpa/30-5-2/", missing=True)
    expect(page.locator("#go")).to_have_value("30-5-2")
    page.get_by_role("button", name="Go").click()
    expect(page.locator(".value")).to_contain_text("γ(30, 5, 2) = 1/126")
    assert page.url.startswith(base)


@pytest.mark.slow
def test_the_search_puts_an_entry_first_and_still_finds_words(visit, base, site_max_q):
    page = visit("")
    others = list(grid(site_max_q))[::300]
    for number, (q, p, k) in enumerate([(5, 3, 2), (3, 2, 2), (2, 1, 1), *others]):
        page.locator("input[name=query]").fill("")
        text = ["{} {} {}", "{},{},{}", "({}, {}, {})", "{}-{}-{}"][number % 4].format(q, p, k)
        page.locator("input[name=query]").press_sequentially(text)
        first = page.locator(".md-search-result__item h1").first
        expect(first).to_have_text(f"ARPA ({q}, {p}, {k})")
    page.keyboard.press("Enter")
    expect(page).to_have_url(f"{base}arpa/{q}-{p}-{k}/")
    # Keys pressed before the theme has started on the new page would be lost.
    page.wait_for_load_state("load")
    page.locator("input[name=query]").click()
    ready = page.locator(".md-search-result__meta")
    expect(ready).to_have_text("Type to start searching")
    page.locator("input[name=query]").press_sequentially("Remez")
    expect(first).to_have_text("Method")
    page.locator("input[name=query]").fill("")
    page.locator("input[name=query]").press_sequentially("bibtex")
    expect(first).to_have_text("How to cite")


@pytest.mark.slow
def test_the_search_finds_signs_names_and_files_and_hands_a_value_to_the_finder(
    visit, scripts_started
):
    page = visit("")
    scripts_started(page)
    field = page.locator("input[name=query]")
    field.click()
    expect(page.locator(".md-search-result__meta")).to_contain_text("Type to")
    for text, title in {
        "Francois": "Sources",
        "γ": "Tables of γ",
        "values.csv": "Downloads",
        "γ_E": "Relaxed ARPAs",
        r"\gamma_E": "Relaxed ARPAs",
        "1/6": "Entries with γ = 1/6",
    }.items():
        field.fill(text)  # as a paste does, with no key
        hit = page.locator(".md-search-result__item h1", has_text=title)
        expect(hit.first).to_be_visible()
    field.press("Enter")
    expect(page.locator("#found")).to_contain_text("with γ = 1/6")


def test_a_random_entry_may_be_any(visit, site_max_q, scripts_started):
    page = visit("")
    scripts_started(page)
    addresses = page.locator("a.random").evaluate(
        """(link) => {
            link.addEventListener("click", (event) => event.preventDefault());
            let seed = 1;
            Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
            return Array.from({ length: 3000 }, () => (link.click(), link.href));
        }"""
    )
    seen, ids = {url.split("/")[-2] for url in addresses}, {t.id for t in grid(site_max_q)}
    assert seen <= ids
    assert len(seen) >= min(len(ids), 1500)


def column(page, number):
    return page.locator(f"#results td:nth-child({number})").all_inner_texts()


@pytest.mark.whole
def test_the_finder_answers_the_question_on_the_least_p(visit):
    page = visit("find/")
    page.get_by_text("What to type").click()
    page.get_by_role("link", name="above 1/2").click()
    assert max(gamma(12, p, 3) for p in range(3, 12)) == Fraction(55, 112)
    expect(page.locator("#found")).to_contain_text("Only p = q does")
    expect(page.locator("#found")).to_contain_text("The closest is γ(12, 11, 3) = 55/112")
    page.get_by_text("What to type").click()
    page.get_by_role("link", name="above 1/10").click()
    least = min(p for p in range(3, 12) if gamma(12, p, 3) > Fraction(1, 10))
    expect(page.locator("#results td:nth-child(3)").first).to_have_text(str(least))


@pytest.mark.slow
def test_the_finder_filters_sorts_keeps_its_state_and_saves_csv(visit, site_max_q):
    page = visit("find/?q=5&p=3&k=2")
    expect(page.locator("#found")).to_have_text("1 entry with q = 5; p = 3; k = 2.")
    expect(page.locator("input[name=query]")).to_have_value("")
    for name, text in {"q": "6-20", "p": "", "k": "2, 5", "gamma": ">= 0.01 <1/4"}.items():
        page.fill(f"[name={name}]", text)
    page.fill("[name=rows]", "<=100000")
    page.check("[name=files]")
    expected = [
        e
        for e in Catalog().entries(min(20, site_max_q))
        if e.q >= 6 and e.k in (2, 5) and Fraction(1, 100) <= e.gamma < Fraction(1, 4)
        if e.best().files and e.best().rows <= 100_000
    ]
    expected.sort(key=lambda entry: -entry.gamma)
    for _ in range(2):
        page.locator("#results").get_by_role("button", name="γ", exact=True).press("Enter")
    expect(page.locator("[aria-sort=descending] button")).to_be_focused()
    page.reload()
    expect(page.locator("#found")).to_contain_text(f"{len(expected)} entries")
    assert column(page, 1) == [entry.id for entry in expected[:100]]
    with page.expect_download() as download:
        page.get_by_role("button", name="Download as CSV").click()
    rows = csv.DictReader(download.value.path().read_text().splitlines())
    assert [(r["id"], Fraction(r["gamma"])) for r in rows] == [(e.id, e.gamma) for e in expected]


@pytest.mark.slow
def test_the_finder_lists_what_is_open_and_names_its_csv_for_the_query(visit, base, site_max_q):
    page, entries = visit(""), Catalog().entries(site_max_q)

    def gap(entry):
        return Fraction(entry.fewest_rows.optimal.upper, entry.fewest_rows.optimal.lower)

    def any_rows(entry):
        return entry.fewest_rows.any.upper

    is_open = [e for e in entries if not e.fewest_rows.optimal.settled]
    for query, expected in {
        "status=open": is_open,
        "status=settled&k=3": [e for e in entries if e.k == 3 and gap(e) == 1],
        "sort=status": sorted(entries, key=lambda e: gap(e) == 1),
        "any_status=open": [e for e in entries if not e.fewest_rows.any.settled],
        "relaxed_status=settled&q=8": [e for e in entries if e.q == 8 and e.relaxed.gamma],
        "sort=-relaxed_gap": sorted(entries, key=lambda e: -e.relaxed.upper / e.relaxed.lower),
        "any_rows=<=20&sort=any_rows": sorted(
            (e for e in entries if any_rows(e) <= 20), key=any_rows
        ),
        "gap=>11/10&status=open&sort=-gap": sorted(
            (e for e in is_open if gap(e) > Fraction(11, 10)), key=lambda e: -gap(e)
        ),
    }.items():
        page.goto(f"{base}find/?{query}")
        expect(page.locator("#found")).to_contain_text(f"{len(expected):,} entr")
        assert column(page, 1) == [entry.id for entry in expected[:100]]
    with page.expect_download() as download:
        page.get_by_role("button", name="Download as CSV").click()
    name = "_gap-above-11-over-10_status-open_sort-falling-gap.csv"
    assert re.fullmatch(f"arpa-entries-[^_]+{name}", download.value.suggested_filename)


@pytest.mark.slow
def test_the_finder_fits_a_wide_screen_and_starts_with_what_is_asked_on_a_phone(visit, base):
    page = visit("find/?status=open&sort=gap")
    headers, frame = page.locator("#results th"), page.locator("#results .scroll")
    page.set_viewport_size({"width": 1300, "height": 800})
    expect(headers).to_have_count(13)
    assert frame.evaluate("frame => frame.scrollWidth <= frame.clientWidth")
    page.set_viewport_size({"width": 375, "height": 800})
    for query, first in {
        "status=open&sort=-gap": ["Entry", "Gap, optimal", "Status, optimal"],
        "k=5&relaxed_status=open": ["Entry", "relaxed: best share"],
    }.items():
        page.goto(f"{base}find/?{query}")
        for place, title in enumerate(first):
            expect(headers.nth(place)).to_contain_text(title)
        expect(headers).to_have_count(13)


@pytest.mark.slow
def test_the_finder_refuses_an_unknown_status_and_offers_a_relaxed_value(visit, base):
    page = visit("find/?status=shut")
    expect(page.locator("#found")).to_have_text("“shut” is not a status, which is open or settled.")
    page.goto(f"{base}find/?gamma=9/59")
    page.locator("#found").get_by_role("link").click()
    expect(page.locator("#results td").first).to_have_text("6-2-2")


def test_the_finder_says_when_it_cannot_sort_as_asked(visit):
    page = visit("find/?q=3&sort=-size")
    expect(page.locator("#found")).to_contain_text("3 entries with q = 3. The address asks to sort")
    expect(page.locator("#found")).to_contain_text("“-size”, which is none of q, p, k, gamma")
    page.locator("#results").get_by_role("button", name="γ", exact=True).click()
    expect(page.locator("#found")).to_have_text("3 entries with q = 3.")


@pytest.mark.slow
def test_the_finder_names_its_filter_on_files_and_clears_everything(visit, base):
    page = visit("find/?q=3&files=no")
    expect(page.locator("#found")).to_have_text(re.compile("^3 entries with q = 3.*out: files=no"))
    page.goto(f"{base}find/?q=3&colour=red")
    expect(page.locator("#found")).to_contain_text("no such choice, and left it out: colour=red")
    page.goto(f"{base}find/?q=3&files&sort=size")
    expect(page.locator("#found")).to_contain_text("3 entries with q = 3; a CSV file.")
    page.locator("#finder").get_by_role("button", name="Clear").click()
    expect(page.locator("#found")).to_have_text(re.compile(r"^[\d,]+ entries\.$"))
    expect(page).to_have_url(f"{base}find/")


@pytest.mark.slow
def test_the_finder_reads_numbers_as_the_site_prints_them(visit, site_max_q):
    page, entries = visit("find/?rows=%3C%3D1,000"), Catalog().entries(site_max_q)
    small = sum(entry.best().rows <= 1000 for entry in entries)
    expect(page.locator("#found")).to_have_text(f"{small:,} entries with rows ≤ 1,000.")
    page.fill("[name=rows]", "4,6")
    expect(page.locator("#found")).to_contain_text("rows = 4 or 6")
    for name, text, answer in [
        ("rows", "<=1 000", "“1 000” may be one value or two"),
        ("q", "9-5", "can meet that"),
        ("q", "<5 >9", "can meet that"),
    ]:
        page.fill(f"[name={name}]", text)
        expect(page.locator("#found")).to_contain_text(answer)
        page.fill(f"[name={name}]", "")
    for text, answer in [("<=×2.00", "gap ≤ 2.00"), ("x1", "gap = 1"), ("1x2", "is not a value")]:
        page.fill("[name=gap]", text)
        expect(page.locator("#found")).to_contain_text(answer)
    page.fill("[name=gap]", "")
    page.fill("[name=gamma]", "0.166667")
    page.locator("#found").get_by_role("link", name="1/6", exact=True).click()
    expect(page.locator("#found")).to_contain_text("entries with γ = 1/6")
    assert set(column(page, 5)) == {"1/6"}


def test_the_finder_uses_what_is_known_of_a_relaxed_optimum(visit, site_max_q):
    q, half = min(site_max_q, 10), Fraction(1, 2)
    entries = [entry for entry in Catalog().entries(q) if entry.q == q]
    known = {
        e.id: (e.relaxed.lower, e.relaxed.upper) if e.relaxed else (e.gamma, 1) for e in entries
    }
    undecided = sum(lower <= half < upper for lower, upper in known.values())
    page = visit(f"find/?q={q}&relaxed=%3E1/2")
    left_out = f" Left out as undecided: {undecided} entr" if undecided else ""
    expect(page.locator("#found")).to_contain_text(f"γE > 1/2.{left_out}")
    expect(page.locator("#found sub").first).to_have_text("E")
    assert column(page, 1) == [name for name, (lower, _) in known.items() if lower > half]
    assert f"{q}-{q - 1}-2" in column(page, 1)
    page.fill("[name=k]", "3")
    named = [e.id for e in entries if e.k == 3 and known[e.id][0] <= half < known[e.id][1]]
    expect(page.locator("#found a")).to_have_text(named)


@pytest.mark.slow
def test_the_calculator_is_exact_past_the_grid(visit, base):
    page = visit("find/?q=25&p=3&k=2")
    expect(page.locator(".answer")).to_contain_text("γ(25, 3, 2) = 1/276")
    for q, p, k in [(25, 17, 4), (101, 100, 100), (10**15, 100, 57), (1000, 1, 1)]:
        page.goto(f"{base}calculator/?q={q:,}&p={p}&k={k}")
        offer = f"arpa-catalog export {q} {p} {k}" if q <= 256 else "too large to write"
        expect(page.locator(".answer")).to_contain_text(offer)
        assert str(gamma(q, p, k)) in page.inner_text(".answer").replace("Copy", " ").split()
        assert Fraction(page.inner_text(".value span")[2:]) == Fraction(decimal(gamma(q, p, k)))
        assert page.locator(".bases li").all_inner_texts() == list(map(str, optimal_bases(p, k)))


@pytest.mark.slow
def test_the_calculator_bounds_a_relaxed_optimum_as_the_package_does(visit, base, relaxed_bounds):
    page = visit("calculator/")
    exact = [(101, 2, 2), (30, 29, 3), (10**15 - 11, 7, 2), (40, 3, 1), (5, 3, 2), (27, 26, 26)]
    still_open = [(26, 5, 2), (32, 5, 2), (30, 27, 5), (30, 20, 4), (30, 24, 4), (8, 6, 6)]
    for q, p, k in exact + still_open:
        page.goto(f"{base}calculator/?q={q}&p={p}&k={k}")
        lower, upper = relaxed_bounds(q, p, k)
        words = f"{lower}" if lower == upper else f"{lower} to {upper}"
        expect(page.locator(".answer")).to_contain_text(words)
        assert ("lies in the range" in page.inner_text(".answer")) == (lower != upper)
        if lower != upper:
            shown = re.findall(r"(0\.\d+|\S+e-\d+) to ([-.e\d]+\d)", page.inner_text(".answer"))
            outwards = decimal_range(lower, upper, 6).split(" to ")
            assert list(map(Fraction, shown[0])) == list(map(Fraction, outwards))
        assert (lower == upper) == ((q, p, k) in exact)


@pytest.mark.slow
def test_the_calculator_gives_a_decimal_and_offers_no_arrays_past_its_limit(visit, base):
    page = visit("calculator/?q=29&p=5&k=2")
    expect(page.locator(".answer")).to_contain_text("γE = 4/29 ≈ 0.137931.")
    for query, offers in {"q=256&p=4&k=3": 2, "q=258&p=4&k=3": 0, "q=256&p=100&k=90": 2}.items():
        page.goto(f"{base}calculator/?{query}")
        expect(page.locator(".answer")).to_contain_text("lies in the range")
        expect(page.locator(".offers li")).to_have_count(offers)


def test_a_decimal_that_rounds_up_to_a_power_of_ten_starts_with_1(visit):
    answer = visit("calculator/?q=100000007&p=2&k=2").locator(".answer")
    expect(answer).to_contain_text("≈ 1.00000e-16")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("triple", "name"),
    [
        ((5, 3, 1), "strength 1"),
        ((8, 7, 4), "strength 4"),
        ((8, 5, 5), "p = k"),
        ((8, 6, 5), "p = k + 1"),
        ((8, 7, 5), "a basis"),
    ],
)
def test_the_calculator_and_the_entry_name_the_formula_that_applies(visit, base, triple, name):
    page, links = visit("formulas/"), set()
    anchors = page.eval_on_selector_all("article [id]", "all => all.map((heading) => heading.id)")
    for path in "calculator/?q={}&p={}&k={}", "arpa/{}-{}-{}/":
        page.goto(base + path.format(*triple))
        expect(page.locator(".answer")).to_contain_text("also δ")
        link = page.get_by_role("link", name=f"the formula for {name}", exact=True)
        links.add(link.evaluate("link => link.href"))
    (link,) = links
    assert link.removeprefix(f"{base}formulas/#") in anchors


def test_the_calculator_says_when_a_decimal_is_exact(visit):
    expect(visit("calculator/?q=41&p=2&k=2").locator(".value")).to_contain_text("1/1600 = 0.000625")


def test_the_finder_shows_an_open_relaxed_optimum_as_a_range(visit):
    page = visit("find/?q=8")
    expect(page.locator("#found")).to_contain_text("28 entries")
    shown = dict(zip(column(page, 1), column(page, 12), strict=True))
    for entry in (entry for entry in Catalog().entries(8) if entry.q == 8):
        ends = [Fraction(end.removeprefix("≈ ")) for end in shown[entry.id].split(" to ")]
        if entry.relaxed.gamma:
            assert ends == [pytest.approx(entry.relaxed.gamma, rel=1e-5)]
        else:
            assert ends[0] <= entry.relaxed.lower < entry.relaxed.upper <= ends[1]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("query", "explanation"),
    [
        ("q=7&p=7&k=3", "nothing is reduced"),
        ("q=3&p=5&k=2", "p cannot exceed q"),
        ("q=5&p=2&k=3", "No such ARPA exists"),
        ("q=5&p=2&k=0", "at least 1"),
        ("q=5.5&p=2&k=1", "whole numbers"),
        ("q=5000&p=1000&k=999", "past the limits"),
        ("q=500&p=101&k=3", "arpa-catalog gamma 500 101 3"),
    ],
)
def test_a_triple_with_no_entry_is_explained(visit, query, explanation):
    expect(visit(f"calculator/?{query}").locator(".answer")).to_contain_text(explanation)


@pytest.mark.slow
def test_typed_text_stays_text(visit, base, scripts_started):
    page = visit("")
    scripts_started(page)
    page.fill("#go", MARKUP)
    page.keyboard.press("Enter")
    for path in ("", "calculator/?go=", "find/?sort=constructor&gamma="):
        if path:
            page.goto(base + path + quote(MARKUP))
        expect(page.locator("article")).to_contain_text(MARKUP)
        assert page.locator("#injected").count() == 0


def test_the_keyboard_picks_columns_and_both_arrays_show_the_same_tuples(visit):
    pair = visit("arpa/6-4-3/").locator(".pair").first
    pair.evaluate("(pair) => (pair.closest('details').open = true)")
    pair.get_by_label("5", exact=True).press("Space")
    expect(pair.locator(".compare p")).to_contain_text("columns 1, 2, 5 the arrays hold the same")
    catalog = Catalog()
    rows = catalog.derivation(catalog.entry(6, 4, 3).best().label).build().pair.first.written_out()
    counts = Counter(" ".join(map(str, row)) for row in rows[:, [1, 2, 5]].tolist())
    shown = [line.split("\t") for line in pair.locator(".tuples tbody tr").all_inner_texts()]
    assert shown == [[symbols, str(n), str(n)] for symbols, n in sorted(counts.items())]


@pytest.mark.slow
def test_a_relaxed_pair_agrees_up_to_shifts(visit):
    verdict = visit("arpa/5-3-2/").locator(".pair[data-kind=relaxed] .compare p")
    expect(verdict).to_contain_text("the same tuples, equally often, up to a shift")


def test_the_copy_button_copies_the_citation(visit, site):
    page = visit("arpa/5-3-2/", permissions=["clipboard-read", "clipboard-write"])
    page.locator("pre", has_text="@misc{arpa-catalogue:5-3-2,").get_by_role("button").click()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.endswith("}\n")
    assert (site / "arpa/5-3-2/cite.bib").read_text().startswith(copied)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("gamma", "<0,001", "γ < 0.001"),
        ("gamma", "0,25", "γ = 0.25"),
        ("gamma", ">1/1,000", "γ > 1/1000"),
        ("gap", ">1,5", "gap > 1.5"),
        ("gap", ">1,500", "write 1500 or 1.500"),
        ("gap", "×1.04", "gap > 1.03 and ≤ 1.04"),
        ("rows", "<=1,00", "is not a value"),
        ("q", "q ≤ 4", "q ≤ 4"),
    ],
)
def test_a_comma_or_a_copied_value_never_gives_a_wrong_list(visit, name, text, said):
    expect(visit(f"find/?{name}={text}").locator("#found")).to_contain_text(said)
