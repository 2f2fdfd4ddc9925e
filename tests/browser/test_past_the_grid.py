"""The pairs that the browser makes for a triple with no entry, beside the package's."""

import json
from dataclasses import replace
from math import gcd
from random import Random

import pytest
from playwright.sync_api import expect

import arpa_catalog as ac
from arpa_catalog.cli.app import run
from arpa_catalog.constructions.regular import Regular
from arpa_catalog.constructions.rewritten import copy_columns
from arpa_catalog.constructions.strength_two import strength_two
from arpa_catalog.constructions.windows import windows
from arpa_catalog.formats.compact import CompactFile
from arpa_catalog.pairs.check.compact_checker import check_compact
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.listing import listed
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.store import codec
from arpa_catalog.store.catalog import Catalog

MADE = """async ([kind, ...numbers]) => {
    const { smallestOffer } = await import("./view/offers.js");
    const { Remote } = await import("./view/remote.js");
    const [q, p, k] = numbers.map(BigInt);
    const { rows, targets, source } = await smallestOffer(kind, { q, p, k });
    const remote = new Remote(source);
    const text = await (await remote.ask("compact")).text();
    remote.stop();
    return { way: source.recipe.way, rows: `${rows}`, targets: `${targets}`, text };
}"""


def of_the_package(kind, triple, max_q):
    """Yield the package's own pair for each way that the browser knows."""
    (q, p, k), catalog = triple, Catalog()
    for m in range(2, p // k + 1):
        source = q // m, p // m, k
        if gcd(q, p) % m == 0 and q // m <= max_q and ac.gamma(*source) == ac.gamma(*triple):
            label = catalog.entry(*source).best(kind).label
            yield copy_columns(catalog.derivation(label).compact(label), m, q)
    closed = [Compact.of(windows(q, p, q // gcd(q, p)))] if k == 1 else []
    closed += [strength_two(q, a, p - a) for a in {p // 2, p - p // 2} if k == 2 and q >= p + a]
    yield from (pair.to_cpa() if kind is Kind.CPA else pair for pair in closed)
    yield from (Regular(basis).words(kind, q).compact() for basis in ac.optimal_bases(p, k))


def rows_of(pair):
    """Describe a pair so that two which are the same compare equal."""
    if pair.length <= 100_000:
        return listed(pair).arrays
    return sorted((f.bases.tolist(), sorted(f.terms.items())) for f in pair.families)


def compare(modules, kind, triple, max_q):
    made = modules.evaluate(MADE, [kind, *triple])
    pair = codec.decode(made["text"], CompactFile, "the browser's pair").compact()
    assert (pair.kind, pair.triple, pair.ratio) == (kind, triple, ac.gamma(*triple))
    assert (pair.rows, pair.target_rows) == (int(made["rows"]), int(made["targets"]))
    assert check_compact(pair)
    own = list(of_the_package(kind, triple, max_q))
    assert pair.rows == min(other.rows for other in own)
    assert any(rows_of(other) == rows_of(pair) for other in own if other.rows == pair.rows)
    return made["way"]


@pytest.mark.parametrize("kind", [Kind.ARPA, Kind.CPA])
def test_each_way_gives_the_packages_pair(modules, site_max_q, kind):
    ways = {(40, 20, 3): "copied", (25, 7, 1): "strengthOne", (29, 7, 2): "strengthTwo"}
    for triple, way in (ways | {(29, 5, 4): "regular"}).items():
        assert compare(modules, kind, Triple(*triple), site_max_q) == way


@pytest.mark.slow
def test_the_smallest_way_is_taken_for_any_triple(modules, site_max_q):
    chance = Random(0)
    triples = [(256, 100, 1), (256, 100, 3), (256, 96, 2), (101, 100, 100), (25, 24, 2), (26, 2, 2)]
    triples += [(25, 1, 1), (32, 24, 5), (240, 100, 4)]
    for _ in range(25):
        m, q = chance.choice([1, 1, 2, 3, 4]), chance.randint(7, 30)
        p = chance.randint(1, min(q - 1, 100 // m))
        triples += [(m * q, m * p, chance.randint(1, min(p, 6)))] * (m * q > 24)
    for triple in triples:
        for kind in Kind.ARPA, Kind.CPA:
            compare(modules, kind, Triple(*triple), site_max_q)


def test_the_calculator_leads_to_a_pair_to_check_and_save(visit, tmp_path, relaxed_bounds):
    page = visit("calculator/?q=40&p=20&k=3")
    expect(page.locator(".offers li").first).to_contain_text("300 rows: arpa-8-4-3a with 5 copies")
    expect(page.locator(".answer")).to_contain_text(f"range {relaxed_bounds(40, 20, 3)[0]} to")
    page.get_by_role("link", name="An optimal ARPA").click()
    assert page.url.endswith("view/?design=arpa-40-20-3")
    for words in "R = 300 rows", "may know a smaller one", "It has no label", "To cite it":
        expect(page.locator(".introduction")).to_contain_text(words)
    expect(page.locator("canvas")).to_be_visible()
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_role("status")).to_contain_text(
        "Valid ARPA with q = 40, p = 20, of strength 3"
    )
    for words, name in ("compact", "arpa-40-20-3.compact.json"), ("CSV", "arpa-40-20-3.csv"):
        with page.expect_download() as saved:
            page.get_by_role("button", name=words).click()
        assert saved.value.suggested_filename == name
        saved.value.save_as(tmp_path / name)
        assert replace(ac.read(tmp_path / name), p=20, k=3) == ac.design(40, 20, 3)


@pytest.mark.slow
def test_a_vast_pair_is_checked_and_saved_but_not_listed(visit, tmp_path, capsys):
    page = visit("view/?design=cpa-200-99-7", width=390)
    expect(page.locator("#viewed")).to_contain_text("past this page's limit of 200 MB")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.get_by_role("status")).to_contain_text("Valid CPA with q = 200, p = 99")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    expect(page.locator(".pager label")).to_contain_text(" digits)")
    with page.expect_download() as saved:
        page.get_by_role("button", name="compact").click()
    assert run(["verify", str(saved.value.path()), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["optimal"]


@pytest.mark.slow
def test_a_triple_past_the_limit_is_refused_with_it(visit, base):
    page = visit("view/")
    for name, cause in {
        "arpa-257-3-2": "q ≤ 256 and p ≤ 100",
        "cpa-200-101-2": "q ≤ 256 and p ≤ 100",
        "arpa-30-3-4": "it needs 1 ≤ k ≤ p ≤ q",
        "relaxed-30-3-2": "only ARPAs and CPAs",
    }.items():
        page.goto(f"{base}view/?design={name}")
        expect(page.get_by_role("alert")).to_contain_text(cause)
