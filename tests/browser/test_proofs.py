"""Proofs by cases in the browser: its checker beside Python's, and the pages that use it."""

import gzip
import json
import re
from random import Random

import pytest
from playwright.sync_api import expect

from arpa_catalog.bounds.rows.records import ProvedBound
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.store import codec
from arpa_catalog.store.bound_files import ProofFile, read_proof
from arpa_catalog.store.catalog import Catalog

SMALL = ["cpa-6-4-3-any-15", "cpa-8-4-3-any-52", "arpa-7-4-3-any-29", "cpa-14-9-2-optimal-18"]
FAULTS = """async (texts) => {
    const { checkProof } = await import("./proofs/check.js");
    const { Refusal } = await import("./pairs/refusal.js");
    const refused = (error) => (error instanceof Refusal ? "refused" : Promise.reject(error));
    const faults = [];
    for (const text of texts) faults.push(await checkProof(text).then((p) => p.fault, refused));
    return faults;
}"""


@pytest.fixture(scope="module")
def file_of(stored_proof):
    return lambda claim: json.loads(codec.encode(ProofFile.of(stored_proof(claim))))


def fault_in_python(text):
    try:
        return read_proof(text, "proof").fault()
    except ArpaError:
        return "refused"


def places(value):
    """Yield every list or object within a value, with each of its keys."""
    for key, item in enumerate(value) if isinstance(value, list) else value.items():
        yield value, key
        if isinstance(item, list | dict):
            yield from places(item)


def damaged(file, chance):
    file = json.loads(json.dumps(file))
    part = chance.choice([file["trees"], file["trees"], file["divisors"], None])
    holder, key = chance.choice(list(places(part)) if part else [(file, name) for name in file])
    old = holder[key]
    if isinstance(old, int):
        holder[key] = chance.choice([old + 1, old - 1, 2 * old, -old, 0, old ^ 2, old + 10**30])
    elif isinstance(old, str) and re.fullmatch(r"[-\d/]+", old):
        holder[key] = re.sub(r"\d+$", lambda n: str(int(n[0]) + chance.choice([1, 2, 9])), old)
    elif isinstance(old, str):
        words = ["ND", ["any", "optimal"], ["cpa", "arpa"], ["weights", "misses", "symbols"]]
        holder[key] = chance.choice(next((some for some in words if old in some), ["other"]))
    elif isinstance(holder, list) and chance.random() < 0.4:
        holder.insert(key, old)
    else:
        del holder[key]
    return file


def test_the_two_checkers_agree_on_every_published_proof(modules, site, site_max_q, root):
    files = sorted(site.glob("data/proofs/*"))
    stored = [int(path.name.split("-")[1]) for path in root.glob("catalog/records/proofs/*")]
    assert len(files) >= 0.9 * sum(q <= site_max_q for q in stored) > 0
    for path in files:  # `audit` checks them in Python
        text = gzip.decompress(path.read_bytes()).decode()
        assert modules.evaluate(FAULTS, [text]) == [None], path.name


@pytest.mark.slow
def test_the_two_checkers_find_the_same_fault_in_damaged_proofs(modules, file_of, root):
    chance = Random(0)
    counted = {}
    for path in sorted(root.glob("catalog/records/proofs/*-optimal-*.json")):
        file = json.loads(path.read_bytes())
        if path.stat().st_size < 6000:
            counted.setdefault((file["kind"], *{d["argument"] for d in file["divisors"]}), file)
    files = [*map(file_of, SMALL), *counted.values()]
    entry = Catalog().entry(8, 4, 3)
    for kind in Kind.ARPA, Kind.CPA:  # these need counting alone
        bounds = entry.fewest(kind).optimal
        proof = ProvedBound(kind, 8, 4, 3, "optimal", bounds.lower, bounds.proof.divisors, ())
        files.append(json.loads(codec.encode(ProofFile.of(proof))))
    assert not any(fault_in_python(json.dumps(file)) for file in files)

    texts = [json.dumps(damaged(file, chance)) for file in files for _ in range(120)]
    expected, found = list(map(fault_in_python, texts)), modules.evaluate(FAULTS, texts)
    for text, python, browser in zip(texts, expected, found, strict=True):
        assert bool(python) == bool(browser), text
        # Other faults may be named in another order, or count as a malformed file.
        if browser and "does not" in browser:
            assert python == browser
    kinds = {re.sub(r".*rows, |node \d+ ", "", fault or "holds") for fault in found}
    assert len(kinds) >= 8 and found.count(None) > 20


def test_the_smallest_proof_has_the_manuals_numbers(visit, root):
    manual = (root / "docs/bounds.md").read_text()
    page = visit("check/")
    page.locator("textarea").fill(re.search(r"```json\n(.*?)```", manual, re.S)[1])
    page.get_by_role("button", name="Check", exact=True).click()
    status = page.get_by_role("status")
    expect(status).to_contain_text("The proof holds: every (3, 2, 2) CPA has at least 4 rows.")
    expect(page.locator("#as-read")).to_contain_text(
        "add up to at least 8. But no row of N scores more than 1, and no row of D more than 1. "
        "So they add up to at most 3 × 2 = 6."
    )
    page.get_by_text("The scores", exact=True).click()
    expect(page.locator(".scores tbody tr")).to_have_text(
        [
            "A row−110",
            "Ones in each column among 0–22−20",
            "Ones in each 2 columns among 0–2−440",
            "A row8 at weight 3≥ 8 × 1 row = 8, by (1)",
        ]
    )


def test_a_count_that_is_just_met_refutes_nothing(modules, root):
    example = re.search(r"```json\n(.*?)```", (root / "docs/bounds.md").read_text(), re.S)[1]
    text = example.replace('"lower": "4"', '"lower": "5"')  # 4 rows can score 4 × 2 = 8
    fault = "for 4 rows, node 0 does not refute its case"
    assert modules.evaluate(FAULTS, [text]) == [fault_in_python(text)] == [fault]


def test_an_entry_leads_to_its_proof_which_tells_every_case(visit, stored_proof):
    page = visit("arpa/8-4-3/#why-any")
    page.get_by_role("link", name="Read and check the proof").click()
    assert page.url.endswith("proof/?name=cpa-8-4-3-any-52")
    expect(page.get_by_role("status")).to_contain_text(re.compile("^The proof holds"))
    [tree] = stored_proof("cpa-8-4-3-any-52").trees
    expect(page.locator("details.case")).to_have_count(len(tree) - 1)
    counts = page.locator("p:has(> b:text('Impossible.'))").all_inner_texts()
    assert len(counts) == (len(tree) + 1) // 2
    for count in counts:
        numbers = re.findall(r"−?\d[\d,]*", count)
        least, first, second, *_, most = (
            int(n.replace(",", "").replace("−", "-")) for n in numbers
        )
        assert 51 * max(first + second, 0) == most < least


@pytest.mark.slow
def test_a_long_tree_is_folded_and_opens_by_keyboard(visit):
    page = visit("proof/?name=arpa-7-4-3-any-29", width=390)
    expect(page.get_by_role("status")).to_contain_text("every (7, 4, 3) ARPA has at least 29")
    expect(page.locator("#proof")).to_contain_text("Suppose that D has no rows of weight 4")
    while (closed := page.locator("details.case:not([open]) > summary")).count():
        closed.first.press("Enter")
        page.wait_for_timeout(20)
    expect(page.locator("#proof")).to_contain_text("the mark")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_damaged_file_fails_and_a_finder_stays_text(visit, file_of):
    page, file = visit("check/"), file_of("cpa-14-9-2-optimal-18")

    def check(**changes):
        content = gzip.compress(json.dumps(file | changes).encode())
        upload = {"name": "proof.json.gz", "mimeType": "application/gzip", "buffer": content}
        page.locator("#checker [type=file]").set_input_files(upload)
        page.get_by_role("button", name="Check", exact=True).click()
        return page.get_by_role("status")

    expect(check(finder="<b>Zoë</b>")).to_contain_text(re.compile("^The proof holds.*<b>Zoë</b>"))
    expect(page.locator("#as-read")).to_contain_text("each other row of N weighs 4 or 5")
    expect(check(lower="19")).to_contain_text(re.compile("^The proof fails.*one tree for each"))
    expect(page.locator("#as-read")).to_be_empty()
    expect(check(q=41)).to_contain_text("$.q must be a whole number from 2 to 40")


@pytest.mark.slow
def test_a_name_that_is_no_proof_is_explained(visit, base):
    page = visit("proof/?name=<b>x")
    expect(page.get_by_role("alert")).to_contain_text("“<b>x” is not the name of a proof")
    page = page.context.new_page()  # the missing file is an error in the console
    page.goto(f"{base}proof/?name=cpa-6-4-3-any-16")
    expect(page.get_by_role("status")).to_contain_text("has no proof cpa-6-4-3-any-16")
