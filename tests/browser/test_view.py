"""The page that shows any design, and the previews on an entry's page."""

import json
import re
import struct

import pytest
from playwright.sync_api import expect

import arpa_catalog as ac
from arpa_catalog.constructions.repeated import RepeatedExtension
from arpa_catalog.constructions.stored import StoredOrbits
from arpa_catalog.formats.compact import write_compact
from arpa_catalog.pairs.compact import affine
from arpa_catalog.pairs.compact.listing import listed
from arpa_catalog.store.catalog import Catalog

ROWS = """(table) => [...table.tBodies[0].rows].map((row) =>
    [...row.cells].slice(1).map((cell) => Number(cell.textContent)))"""
COLOURS = """(canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const counts = {};
    for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3]) counts[data.slice(i, i + 3)] = (counts[data.slice(i, i + 3)] ?? 0) + 1;
    }
    return counts;
}"""
MATCH, TARGET, DARK_MATCH = "20,86,156", "217,100,10", "125,182,242"


def first_design(test, max_q=8):
    return next(d for entry in Catalog().entries(max_q) for d in entry.designs if test(d))


def check(page):
    page.get_by_role("button", name="Check", exact=True).click()
    return page.get_by_role("status")


@pytest.mark.slow
def test_the_pages_hold_every_row_once_with_its_count(visit):
    design = first_design(lambda d: d.kind is ac.Kind.ARPA and 110 < d.distinct_rows < 150)
    page, seen = visit(f"view/?design={design.label}"), ([], [])
    pair = ac.design(design.label)
    for number in range((max(len(array.rows) for array in pair.arrays) + 24) // 25):
        expect(page.locator(".pager")).to_contain_text(f" {25 * number + 1} to ")
        for table in page.locator("table.array").all():
            seen["QP".index(table.locator("caption").inner_text())].extend(table.evaluate(ROWS))
        page.get_by_role("button", name="Next").click(force=True)
    assert seen[0][0] == [*range(pair.q), pair.target_rows]
    for rows, array in zip(seen, pair.arrays, strict=True):
        counted = zip(array.rows.tolist(), array.counts.tolist(), strict=True)
        assert sorted(rows) == [[*row, count] for row, count in counted]


@pytest.mark.slow
def test_the_picture_marks_the_matches_follows_the_theme_and_is_saved(visit):
    page, pair = visit("view/?design=arpa-4-3-2a"), ac.design("arpa-4-3-2a")
    expect(page.get_by_text("Every row is drawn")).to_be_visible()
    colours = page.locator("canvas").evaluate(COLOURS)
    matches = sum((array == range(4)).sum() for array in ac.to_numpy(pair))
    on_target = 4 * pair.target_rows
    share = pytest.approx(on_target / (matches - on_target), rel=0.05)
    assert colours[TARGET] / colours[MATCH] == share

    page.get_by_title("Switch to dark mode").click()
    assert DARK_MATCH in page.locator("canvas").evaluate(COLOURS)
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as PNG").click()
    assert download.value.suggested_filename == "arpa-4-3-2a.png"
    signature, width = struct.unpack(">4s12xI", download.value.path().read_bytes()[:20])
    assert (signature, width > 1000) == (b"\x89PNG", True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("label", "verdict"),
    [
        ("arpa-5-3-2a", "Valid ARPA with q = 5, p = 3, of strength 2"),
        ("cpa-6-4-3a", "Valid CPA with q = 6, p = 4, of strength 3"),
        ("relaxed-5-3-2a", "Valid relaxed ARPA with q = 5, p = 3, of strength 2"),
    ],
)
def test_each_kind_is_checked_and_compared_on_a_phone(visit, label, verdict):
    page = visit(f"view/?design={label}", width=360)
    expect(check(page)).to_have_text(re.compile(f"^{verdict}.*By counting the tuples"))
    page.locator(".compare").get_by_label("4").check()
    expect(page.locator(".compare")).to_contain_text(re.compile("4 the arrays hold the same"))
    expect(page.locator("table.tuples")).to_be_visible()


@pytest.mark.slow
def test_the_form_leads_from_design_to_design_and_back(visit, scripts_started):
    page = visit("view/")
    for label in ("arpa-5-3-2c", "relaxed-5-3-2a"):
        scripts_started(page)
        page.fill("#design", label)
        page.get_by_role("button", name="View", exact=True).click()
        expect(page.locator("article h1")).to_have_text(label)
    page.go_back()
    expect(page.locator("article h1")).to_have_text("arpa-5-3-2c")
    expect(page.locator("#design")).to_have_value("arpa-5-3-2c")


@pytest.mark.slow
def test_a_changed_file_fails_the_check_by_name(visit, base):
    page = visit("")
    content = "array,count,c0,c1,c2\nQ,1,0,1,2\nP,1,0,1,2\n"
    page.context.route("**/arpa-3-2-2a.csv", lambda route: route.fulfill(body=content))
    page.goto(f"{base}view/?design=arpa-3-2-2a")
    expect(check(page)).to_have_text(re.compile("^Not a valid ARPA.*P uses 3 symbols in the row"))


@pytest.mark.slow
def test_a_vast_design_is_sampled_paged_to_its_end_and_checked_unlisted(visit, base):
    page, catalog = visit(""), Catalog()
    # The small site has no such entry, so it stands in for another.
    entry = json.loads(page.request.get(f"{base}arpa/8-7-7/entry.json").text())
    content, vast = catalog.derivation("arpa-24-23-23a").compact_file(), "a.compact.json"
    entry["designs"][0] |= {"files": {}, "compact": vast, "distinct_rows": str(2**24)}
    entry |= {"p": 23, "k": 23}
    page.context.route("**/entry.json", lambda route: route.fulfill(json=entry))
    page.context.route(f"**/{vast}", lambda route: route.fulfill(body=content))
    page.goto(f"{base}view/?design={entry['designs'][0]['label']}")
    expect(page.get_by_text("a sample: 256 of the 16,777,216 rows")).to_be_visible()
    page.get_by_label("Page").fill("99999999")
    page.keyboard.press("Enter")
    expect(page.locator(".pager")).to_contain_text("8,388,601 to 8,388,608 of 8,388,608")
    expect(check(page)).to_have_text(re.compile("^Valid ARPA.*randomised test, on the families"))
    expect(page.get_by_role("button", name="Make the CSV")).to_have_count(0)

    page.get_by_role("button", name="Count them").click()
    expect(page.locator(".compare .percentage")).to_have_text(re.compile(r"\d+%"))
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator(".compare")).to_contain_text("Cancelled")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("asked", "answer"),
    [
        ("arpa-5-3-2zz", "no design arpa-5-3-2zz. The entry 5-3-2 has arpa-5-3-2a"),
        ("arpa-99-3-2a", "There is no design arpa-99-3-2a"),
        ("<b>x</b>", "“<b>x</b>” is not a label"),
    ],
)
def test_a_wrong_label_is_explained_as_text(visit, asked, answer):
    expect(visit(f"view/?design={asked}").get_by_role("alert")).to_contain_text(answer)


@pytest.mark.slow
def test_an_entry_fetches_its_preview_only_when_it_comes_into_view(visit, base):
    entry = next(e for e in Catalog().entries(8) if e.best().distinct_rows * e.q > 2400)
    page, fetched = visit(""), []
    page.set_viewport_size({"width": 400, "height": 300})
    page.context.on("request", lambda request: fetched.append(request.url))
    page.goto(f"{base}arpa/{entry.id}/", wait_until="networkidle")
    assert not [url for url in fetched if "pairs/worker" in url or entry.best().label in url]
    place = page.locator(f"[data-design={entry.best().label}]")
    place.scroll_into_view_if_needed()
    expect(place.locator("canvas")).to_be_visible()
    expect(place).to_contain_text(entry.best().label)

    page = visit(f"arpa/{entry.id}/", java_script_enabled=False)
    expect(page.get_by_text("distinct rows.").first).to_be_visible()
    expect(page.get_by_role("link", name="View and check")).to_have_count(0)


@pytest.mark.whole
@pytest.mark.parametrize("suffix", [".csv.gz", ".compact.json", ".compact.json.gz"])
def test_the_longest_file_of_each_sort_is_shown_and_valid(visit, site, suffix):
    file = max(site.glob(f"arpa/*/*{suffix}"), key=lambda path: path.stat().st_size)
    page = visit(f"view/?design={file.name.removesuffix(suffix)}")
    expect(page.locator("canvas")).to_be_visible(timeout=120_000)
    expect(check(page)).to_have_text(re.compile("^Valid"), timeout=300_000)


@pytest.mark.whole
@pytest.mark.parametrize("kind", ["arpa", "cpa"])
def test_the_longest_repeated_extension_is_shown_and_valid(visit, site, kind):
    files = (
        site / "arpa" / entry.id / design.compact
        for entry in Catalog().entries()
        for design in entry.designs
        if design.kind == kind and design.compact and isinstance(design.recipe, RepeatedExtension)
    )
    file = max(files, key=lambda path: path.stat().st_size)
    page = visit(f"view/?design={file.name.removesuffix('.compact.json')}")
    expect(page.locator("canvas")).to_be_visible(timeout=120_000)
    expect(check(page)).to_have_text(re.compile("^Valid"), timeout=300_000)


@pytest.mark.whole
def test_the_design_with_the_most_rows_in_orbits_is_shown_and_valid(visit, site):
    def images(file):
        q = (pair := json.loads(file.read_bytes()))["q"]
        return len(pair["families"]) * affine.order(q) * ("symmetry" in pair)

    file = max(site.glob("arpa/*/relaxed-*.compact.json"), key=images)
    assert images(file) > 100_000
    page = visit(f"view/?design={file.name.removesuffix('.compact.json')}")
    expect(page.locator("canvas")).to_be_visible(timeout=120_000)
    expect(check(page)).to_have_text(re.compile("^Valid"), timeout=300_000)


@pytest.mark.slow
def test_orbits_are_numbered_without_being_written_out_and_give_each_row_once(modules):
    compact = next(
        Catalog().derivation(design.label).compact(design.label)
        for entry in Catalog().entries(14)
        for design in entry.designs
        if isinstance(design.recipe, StoredOrbits) and design.distinct_rows > 25_000
    )
    arrays = modules.evaluate(
        """async (text) => {
            const { readOrbits } = await import("./pairs/reading/read.js");
            const { Numbering } = await import("./pairs/numbering.js");
            const rows = (side) => new Numbering(readOrbits(text), side, true).page(0n, 1e9);
            const line = ({ symbols, count }) => `${symbols} ${count}`;
            return [0, 1].map((side) => rows(side).map(line).join(";"));
        }""",
        write_compact(compact).decode(),
    )
    for lines, array in zip(arrays, listed(compact).arrays, strict=True):
        rows = zip(array.rows.tolist(), array.counts.tolist(), strict=True)
        assert sorted(lines.split(";")) == sorted(f"{','.join(map(str, u))} {n}" for u, n in rows)
