"""The page that checks the reader's own pair."""

import gzip
import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import arpa_catalog as ac
from arpa_catalog.formats.registry import FORMATS

Q, P = "0 1 2\n0 1 2\n1 0 0\n", "0 0 2\n0 1 0\n1 1 2\n"
VALID = "^Valid ARPA with q = 3, p = 2, of strength 1"


@pytest.fixture
def page(visit):
    return visit("check/")


def check(page, content, kind="", p="", k=""):
    if isinstance(content, Path):
        page.locator("#checker [type=file]").set_input_files(content)
    elif isinstance(content, bytes):
        file = {"name": "pair", "mimeType": "text/plain", "buffer": content}
        page.locator("#checker [type=file]").set_input_files(file)
    else:
        page.locator("textarea").fill(content)
    page.get_by_label("Kind").select_option(kind)
    for name, value in {"p": p, "k": k}.items():
        page.get_by_label(name, exact=True).fill(value)
    page.get_by_role("button", name="Check", exact=True).click()
    return page.get_by_role("status")


@pytest.mark.slow
def test_each_layout_is_read(page):
    pair = ac.parse(f"{Q}\n{P}")
    files = [FORMATS[name].write(pair, "arpa-3-2-1c") for name in ("csv", "json", "txt", "compact")]
    for content in [
        f"{Q}\n{P}",
        "012 | 002\n012 | 010\n100 | 112",
        "1,2,3|1,1,3\n1,2,3|1,2,1\n2,1,1|2,2,3",
        f"# mine\nP:\n{P}Q:\n{Q}".replace(" ", "\t"),
        "# P | Q\n002 | 012\n010 | 012\n112 | 100",
        "0\t1\t2\t\t0\t0\t2\n0\t1\t2\t\t0\t1\t0\n1\t0\t0\t\t1\t1\t2",
        f"{Q};;\n{P}".replace(" ", ";"),
        f"# unlike my pair with p = 1, this one works\n{Q}\n{P}",
        files[0].decode().upper().replace(",", ", ").replace("\n", ",\n,,,\n"),
        f"c0 c1 c2\n{Q}\nc0 c1 c2\n{P}",
        f"My best pair\n\n{Q}\n{P}",
        f"{Q}\n{P}".replace(" ", " & ").replace("2\n", "2 \\\\\n").replace("0\n", "0 \\\\\n"),
        *files,
        gzip.compress(files[0]),
        files[0].decode().replace(",", ";").replace("\n", "\r\n").encode("utf-16"),
        files[0].decode().encode("utf-8-sig"),
    ]:
        expect(check(page, content)).to_have_text(re.compile(f"{VALID}.*R\\* = 2 and R = 3"))
    expect(page.locator("table.array").first.locator("tr.target")).to_contain_text("0122")


@pytest.mark.slow
def test_anything_else_is_refused_by_its_line_and_stays_text(page, tmp_path):
    (long := tmp_path / "long.txt").write_bytes(b"0" * 20_000_001)
    compact = json.loads(FORMATS["compact"].write(ac.parse(f"{Q}\n{P}")))
    compact["families"][1]["classes"] = [[[7]]]
    for content, cause in [
        (f"{Q}\n{P}<img> 1 2", "Line 8: “<img> 1 2” may be a mistyped row"),
        (f"{Q}\n0 1\n", "Line 5: the array has 2 columns, but the other has 3"),
        (f"# q = 4\n{Q}\n{P}", "Line 1: it says q = 4"),
        ('{"format": "arpa-entry/1"}', "holds values of the catalogue"),
        ('{"format": "arpa-relaxed-certificate/1"}', "a certificate for γ_E, not a pair"),
        (";;\n", "No line is a row"),
        (" ", "nothing to check"),
        ('{"format": "arpa-pair/1", ', "The JSON is damaged"),
        ('{"format": "arpa-pair/9"}', "$.format must be one of"),
        (json.dumps(compact), "$.families[1].classes[0][0][0] must be a whole number from 0 to 2"),
        (b"PK\x03\x04\0\0", "This is an archive: unpack it"),
        (b"PK\x03\x04\0\0[Content_Types].xml", "This is a workbook: copy its cells"),
        (gzip.compress(b"0 1\n") + gzip.compress(b"0 0\n"), "several parts: unpack it"),
        (gzip.compress(Q.encode())[:-6], "damaged or cut short"),
        (gzip.compress(b"0" * 21_000_000), "at most 20 MB"),
        (long, "at most 20 MB"),
    ]:
        status = check(page, content)
        expect(status).to_contain_text(cause)
        expect(status.get_by_role("link", name="how a file is read")).to_be_visible()
    expect(check(page, f"{Q}\n{P}", p="2", k="3")).to_contain_text("needs 1 ≤ k ≤ p ≤ q")


@pytest.mark.slow
def test_a_failed_claim_has_its_witness_and_those_columns_are_compared(page):
    failed = re.compile("^Not a valid ARPA with q = 3, p = 2, of strength 2.*On columns 0, 1 the")
    expect(check(page, f"{Q}\n{P}", k="2")).to_have_text(failed)
    expect(page.locator(".compare")).to_contain_text("0, 1 the arrays hold different tuples")
    expect(check(page, f"# k = 2\n{Q}\n{P}")).to_have_text(failed)
    expect(check(page, f"{Q}\n{P}", p="1")).to_contain_text("Line 5: P uses 2 symbols")


@pytest.mark.slow
def test_a_verdict_says_how_else_the_pair_may_have_been_meant(page):
    typo = "0 0 0 | 0 0 0\n0 1 2 | 0 1 2\n1 0 2 | 1 0 0\n1 1 0 | 1 1 2"
    status = check(page, f"# Meant to have p = 2\n{typo}")
    expect(status).to_have_text(re.compile("^Valid ARPA with q = 3, p = 3.*because of line 3"))
    expect(status).to_contain_text("at strength 2, on columns 1, 2 the tuple")
    expect(status).to_contain_text("Line 1 mentions parameters, but is not taken as a claim")
    expect(check(page, f"# q = 3, p = 2, k = 2, by hand\n{typo}")).to_contain_text("Not a valid")
    expect(check(page, f"{P}\n{Q}")).to_contain_text("the wrong way round")
    page.locator("textarea").fill(Q)
    expect(status).to_be_empty()


def test_a_relaxed_pair_is_known_by_the_name_of_its_file(page, site):
    status = check(page, site / "arpa/5-3-2/relaxed-5-3-2a.csv")
    expect(status).to_have_text(re.compile("^Valid relaxed ARPA with q = 5, p = 3, of strength 2"))


def test_a_relaxed_pair_is_valid_only_as_one_and_the_page_hints_at_that(page):
    content = FORMATS["csv"].write(ac.design("relaxed-5-3-2a"))
    expect(check(page, content, k="2")).to_have_text(re.compile("^Not a valid.*As a relaxed ARPA"))
    expect(check(page, content, "relaxed")).to_have_text(re.compile("^Valid relaxed.*OptimalYes"))


@pytest.mark.slow
def test_a_pair_is_compared_with_the_catalogue_and_only_its_entry_is_fetched(page, base):
    best, requests = ac.entry(5, 3, 2).best(), []
    page.context.on("request", requests.append)
    status = check(page, FORMATS["csv"].write(ac.design(best.label)))
    expect(status).to_have_text(
        re.compile(
            f"OptimalYes.*recordNot a new one: these are the arrays of {best.label}, "
            "the smallest optimal ARPA[.]"
        )
    )
    asked = {(r.method, r.url) for r in requests if not r.url.endswith(".js")}
    assert asked == {("GET", f"{base}arpa/5-3-2/entry.json")}

    lines = FORMATS["csv"].write(ac.design(best.label)) + b"Q,1,0,0,0,0,0\nP,1,0,0,0,0,0\n"
    expect(check(page, lines)).to_contain_text("No: R*/R = 1/7, and γ(5, 3, 2) = 1/6")

    entry = page.request.get(f"{base}arpa/5-3-2/entry.json").json()
    entry["fewest_rows"]["optimal"]["design"] = "arpa-5-3-2a"  # as if no smaller were known
    page.context.route("**/entry.json", lambda route: route.fulfill(json=entry))
    status = check(page, FORMATS["csv"].write(ac.design(best.label)))
    expect(status).to_contain_text("Yes: this is the smallest optimal ARPA known")
    expect(status.get_by_role("link", name="send it in")).to_be_visible()


def test_past_the_grid_a_pair_is_still_compared_with_gamma(page):
    status = check(page, FORMATS["csv"].write(ac.design(30, 15, 1)))
    expect(status).to_have_text(re.compile("^Valid ARPA with q = 30.*OptimalYes.*records only"))


def test_the_example_is_valid(page):
    page.get_by_role("button", name="Try an example").click()
    expect(page.get_by_role("status")).to_have_text(re.compile("^Valid ARPA with q = 4, p = 3"))


def test_the_example_replaces_the_readers_rows_only_with_their_consent(page):
    rows, example = page.locator("textarea"), page.get_by_role("button", name="Try an example")
    rows.fill(Q)
    page.once("dialog", lambda dialog: dialog.dismiss())
    example.click()
    expect(rows).to_have_value(Q)
    page.once("dialog", lambda dialog: dialog.accept())
    example.click()
    expect(page.get_by_role("status")).to_contain_text("Valid ARPA with q = 4")


@pytest.mark.slow
def test_a_pair_too_long_to_try_as_relaxed_still_gets_a_hint(page):
    content = FORMATS["csv"].write(ac.design(53, 2, 2, kind="relaxed"))
    expect(check(page, content)).to_have_text(re.compile("^Not a valid.*only if you choose that"))
    expect(check(page, content, "relaxed")).to_have_text(re.compile("^Valid relaxed ARPA"))


@pytest.mark.slow
def test_going_back_restores_the_claims_with_the_pair(page, base):
    expect(check(page, f"{Q}\n{P}", "arpa", p="2", k="2")).to_contain_text("Not a valid")
    page.goto(f"{base}verify/")
    page.go_back()
    expect(page.get_by_role("status")).to_have_text(re.compile("^Not a valid.*of strength 2"))
    expect(page.get_by_label("p", exact=True)).to_have_value("2")


@pytest.mark.slow
def test_past_the_grid_a_relaxed_pair_is_compared_with_the_formulas(page):
    content = FORMATS["json"].write(ac.design(29, 5, 2, kind="relaxed"))
    expect(check(page, content)).to_contain_text("Yes: R*/R = 4/29 = γE(29, 5, 2)")
    content = FORMATS["json"].write(ac.design(27, 6, 2, kind="relaxed"))
    expect(check(page, content)).to_contain_text("11/114, and γE(27, 6, 2) is between 11/114 and")


def test_a_target_on_top_of_both_arrays_gets_a_verdict_and_a_hint(page):
    status = check(page, f"{Q}\n0 1 2\n0 1 0\n1 1 2", p="2")
    expect(status).to_have_text(re.compile("^Not a valid.*only number the col.*Line 5: P uses 3"))
    page.locator("canvas").evaluate("""() => {
        const { fillText } = CanvasRenderingContext2D.prototype;
        window.written = [];
        CanvasRenderingContext2D.prototype.fillText = function (...given) {
            written.push(given[0]);
            fillText.apply(this, given);
        };
    }""")
    page.get_by_role("button", name="Save as PNG").click()
    assert page.evaluate("written[0]") == "Not a valid ARPA, with q = 3"


def test_a_pair_that_is_not_optimal_is_compared_by_its_rows(page):
    status = check(page, FORMATS["csv"].write(ac.design(4, 3, 2)), k="1")
    expect(status).to_contain_text("with 2 rows, against your 6")


@pytest.mark.slow
def test_two_files_are_checked_kept_over_a_reload_and_missed_when_they_change(page, tmp_path):
    for name, rows in ("pair-P.txt", P), ("pair-Q.txt", Q):
        (tmp_path / name).write_text(rows)
    page.locator("textarea").fill("0 0")
    chosen, status = page.locator("#checker [type=file]"), page.get_by_role("status")
    chosen.set_input_files(sorted(tmp_path.iterdir()))
    expect(page.locator("#source")).to_contain_text("and not the rows above")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(status).to_have_text(re.compile(f"{VALID}.*pair-P.txt and pair-Q.txt"))
    page.reload()
    expect(status).to_have_text(re.compile(f"{VALID}.*pair-P.txt and pair-Q.txt"))
    expect(page.locator("textarea")).to_have_value("0 0")

    chosen.set_input_files(sorted(tmp_path.iterdir()))
    (tmp_path / "pair-Q.txt").unlink()
    page.get_by_role("button", name="Check", exact=True).click()
    expect(status).to_contain_text("pair-Q.txt has changed: choose it again")


def test_on_a_phone_the_verdict_comes_into_view(visit):
    page = visit("check/", width=390)
    page.set_viewport_size({"width": 390, "height": 720})
    page.get_by_role("button", name="Try an example").click()
    expect(page.locator(".verdict > p").first).to_be_in_viewport(ratio=1)


def test_the_page_asks_where_the_command_needs_a_flag_and_keeps_the_answer(page):
    status, answer = page.get_by_role("status"), page.get_by_label("Second array from line")
    expect(answer).to_be_hidden()
    expect(check(page, Q + P)).to_contain_text("there is only one array here")
    expect(answer).to_be_focused()
    answer.fill("4")
    answer.press("Enter")
    expect(status).to_have_text(re.compile(f"{VALID}CautionYour answers"))
    page.reload()
    expect(status).to_have_text(re.compile(VALID))
    expect(answer).to_be_visible()


def test_what_is_passed_over_stands_right_under_a_verdict_that_it_could_explain(page):
    status = check(page, f"0 1 2 # zweimal\n1 0 0\n\n{P}")
    expect(status).to_have_text(re.compile("^Not a valid[^.]*CautionLine 1: “zweimal” is passed"))


@pytest.mark.slow
def test_a_file_that_is_not_yet_checked_is_kept_over_a_reload_or_its_loss_is_announced(page):
    expect(status := check(page, f"{P}\n{Q}")).to_contain_text("Not a valid")
    chosen, rows = page.locator("#checker [type=file]"), f"{Q}\n{P}".encode()
    chosen.set_input_files({"name": "short.txt", "mimeType": "text/plain", "buffer": rows})
    page.wait_for_function("JSON.stringify(sessionStorage).includes('short.txt')")
    page.reload()
    page.get_by_role("button", name="Check", exact=True).click()
    expect(status).to_have_text(re.compile(f"{VALID}.*short.txt"))
    chosen.set_input_files({"name": "long.txt", "mimeType": "text/plain", "buffer": rows * 10**5})
    page.reload()
    expect(status).to_contain_text("no room to keep long.txt")


def test_a_pair_as_small_as_the_record_is_a_tie(page):
    best = ac.design(ac.entry(5, 3, 2).best().label)
    turn = [1, 2, 3, 4, 0]  # of the columns and of their symbols
    arrays = (
        [[turn[row[j - 1]] for j in range(5)] for row in a.written_out()] for a in best.arrays
    )
    expect(check(page, repr(list(arrays)))).to_contain_text("A tie: the smallest optimal ARPA is")
