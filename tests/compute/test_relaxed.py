"""γ_E in the catalogue: which designs earn labels, and what is computed, checked and written."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest
from msgspec import structs

import arpa_catalog as ac
from arpa_catalog.bounds.relaxed import registry
from arpa_catalog.bounds.relaxed.rule import UpperBound
from arpa_catalog.checksums import short_checksum
from arpa_catalog.cli.app import run
from arpa_catalog.compute import generate as generating
from arpa_catalog.compute import plan as planning
from arpa_catalog.compute.add import improvement
from arpa_catalog.compute.audit import audit
from arpa_catalog.compute.audit_entries import entry_problems
from arpa_catalog.compute.export import by_triple
from arpa_catalog.compute.generate import generate
from arpa_catalog.compute.plan import Plan
from arpa_catalog.compute.relaxed_bounds import by_formula
from arpa_catalog.constructions.slopes import slopes
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.site.build import build_site
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.receipt import Receipt
from arpa_catalog.store.record_files import FoundDesign
from arpa_catalog.store.records import Records


def edit_entries(folder, q, change):
    path = folder / f"entries/q{q:02}.json"
    document = json.loads(path.read_text())
    change({entry["id"]: entry for entry in document["entries"]})
    path.write_text(json.dumps(document))
    receipt = Receipt.load(folder)  # as if a faulty or an older `generate` had written it
    receipt.wrote[f"entries/{path.name}"] = short_checksum(path.read_bytes())
    (folder / "receipt.json").write_bytes(receipt.encoded())


def relaxed_designs(entry):
    return [design for design in entry.designs if design.kind is Kind.RELAXED]


@pytest.mark.slow
def test_every_entry_has_both_bounds_and_no_formula_is_better(root):
    for entry in Catalog(root / "catalog").entries():
        relaxed, (lower, upper) = entry.relaxed, by_formula(entry.triple)
        assert lower <= relaxed.lower == entry.best(Kind.RELAXED).ratio
        assert relaxed.lower <= relaxed.upper <= upper
        assert relaxed.gamma == (relaxed.lower if relaxed.lower == relaxed.upper else None)
        assert relaxed.reason.endswith(".")
        assert relaxed.block_weights or relaxed.certificate or entry.k == 1
        assert all(design.ratio > entry.gamma for design in relaxed_designs(entry))


@pytest.mark.slow
def test_a_relaxed_design_earns_a_label_only_if_it_beats_gamma_and_is_the_best():
    entries = {entry.triple: entry for entry in Plan(10, ()).entries()}
    for entry in entries.values():
        assert [d.ratio > entry.gamma for d in relaxed_designs(entry)] in ([], [True])
    assert not relaxed_designs(entries[6, 5, 4])  # though the foldover for k = 5 serves it
    assert entries[6, 5, 4].relaxed.design == entries[6, 5, 4].best().label
    assert entries[10, 5, 2].best(Kind.RELAXED).recipe.source == "relaxed-5-2-2a"


def test_nor_does_a_record_earn_one_otherwise():
    ordinary = replace(ac.design(6, 4, 4), kind=Kind.RELAXED)
    best = slopes(5, 3)
    first, second = (Array.of(array.rows, 2 * array.counts) for array in best.arrays)
    twice = replace(best, first=first, second=second)
    plan = Plan(6, [FoundDesign(ordinary, "No better than γ"), FoundDesign(twice, "Too long")])
    assert not relaxed_designs(plan.entry(ordinary.triple))
    assert [design.rows for design in relaxed_designs(plan.entry(best.triple))] == [10]


def test_a_short_relaxed_pair_that_only_reaches_gamma_is_declined():
    pair = replace(ac.design(6, 3, 2), kind=Kind.RELAXED)
    entry = Plan(6, ()).entry(pair.triple)
    entry = structs.replace(entry, relaxed=None)
    assert pair.ratio == entry.gamma and pair.rows < entry.best().rows
    with pytest.raises(CheckFailed, match="improves nothing"):
        improvement(pair, entry)


@pytest.mark.slow
def test_a_new_rule_needs_only_its_line_in_the_list(plain_catalog, monkeypatch, tmp_path):
    def derive(triple, facts):
        if triple == (6, 2, 2):
            yield UpperBound(Fraction(9, 59), "The paper's Table 3 says so")

    monkeypatch.setattr(registry, "RULES", (*registry.RULES, derive))
    monkeypatch.setattr("arpa_catalog.compute.generate.checksum_of_code", lambda *_: "changed")
    generate(plain_catalog)
    relaxed = Catalog(plain_catalog).entry(6, 2, 2).relaxed
    assert (relaxed.upper, relaxed.block_weights) == (Fraction(9, 59), None)
    assert audit(Catalog(plain_catalog)).problems == []
    build_site(plain_catalog, 6, tmp_path / "site")
    assert "Table 3 says so." in (tmp_path / "site/arpa/6-2-2/index.html").read_text()


@pytest.fixture
def solved(plain_catalog, monkeypatch):
    """The triples whose block weights are solved for, with no help from the package's catalogue."""
    triples, solve = [], generating.best_weights
    for module in (generating, planning):
        monkeypatch.setattr(module, "best_weights", lambda t: triples.append(t) or solve(t))
    monkeypatch.setattr(generating, "bundled", lambda: plain_catalog.parent)
    return triples


@pytest.mark.slow
def test_generate_needs_no_weights_while_a_certificate_beats_them(
    plain_catalog, solved, root, files_of
):
    records = Records(root / "catalog")
    [name] = (name for name in records.names() if "certificate-6-2-2-" in name)
    Records(plain_catalog).store(records.load(name))
    generate(plain_catalog)
    before = files_of(plain_catalog)
    generate(plain_catalog)
    assert (solved, files_of(plain_catalog)) == ([], before)
    assert Catalog(plain_catalog).entry(6, 2, 2).relaxed.upper == Fraction(9, 59)

    Records(plain_catalog).path(name).unlink()
    generate(plain_catalog)
    assert solved == [(6, 2, 2)]
    assert Catalog(plain_catalog).entry(6, 2, 2).relaxed.upper == Fraction(1, 5)


def test_generate_solves_only_for_weights_that_it_lacks(
    plain_catalog, solved, files_of, monkeypatch
):
    def generate_again():
        with monkeypatch.context() as patch:  # or it would return at once
            patch.setattr("arpa_catalog.compute.generate.checksum_of_code", lambda *_: "changed")
            generate(plain_catalog)
        generate(plain_catalog)

    before = files_of(plain_catalog)
    generate_again()
    assert solved == []
    edit_entries(plain_catalog, 6, lambda es: es["6-4-3"]["relaxed"].update(block_weights=["1"]))
    edit_entries(plain_catalog, 6, lambda es: es["6-3-3"]["relaxed"].update(upper="1/2"))
    generate_again()
    assert solved == [(6, 3, 3), (6, 4, 3)]
    assert files_of(plain_catalog) == before


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"upper": "1/7"}, "relaxed.upper is given as 1/7, but what it rests on proves 1/6"),
        ({"block_weights": ["1", "0"]}, "but what it rests on proves 7/15"),
        ({"block_weights": ["-1", "0"]}, "so prove nothing"),
        ({"block_weights": ["1"]}, "takes 2 block weights"),
        ({"block_weights": []}, "takes 2 block weights"),
        ({"reason": "It is evident."}, "relaxed.reason should say: The bound from blocks"),
        ({"lower": "1/6"}, "relaxed.lower is given as 1/6"),
        ({"gamma": "1/6"}, "relaxed.gamma is given as 1/6"),
        ({"certificate": "relaxed-certificate.json"}, "relaxed.certificate is given as"),
    ],
)
def test_audit_catches_a_false_claim(plain_catalog, change, message):
    edit_entries(plain_catalog, 6, lambda entries: entries["6-4-3"]["relaxed"].update(change))
    catalog = Catalog(plain_catalog)
    problem = next(entry_problems(catalog, catalog.entries()))
    assert problem.startswith("6-4-3: ") and message in problem


@pytest.mark.slow
def test_audit_passes_the_weaker_bounds_of_an_earlier_release(plain_catalog):
    def as_before(entries):
        entries["5-3-3"]["relaxed"] = None
        relaxed = entries["5-3-2"]["relaxed"]
        relaxed.update(gamma=None, upper="1")
        del relaxed["reason"], relaxed["block_weights"]
        entries["5-3-2"]["designs"][-1]["optimal"] = False

    edit_entries(plain_catalog, 5, as_before)
    ledger = json.loads((path := plain_catalog / "labels/q05.json").read_text())
    del ledger["settled"]
    path.write_text(json.dumps(ledger))
    assert audit(Catalog(plain_catalog)).problems == []
    assert ac.relaxed_bounds(5, 3, 2, catalog=plain_catalog) == (Fraction(2, 5),) * 2
    assert ac.relaxed_bounds(5, 3, 3, catalog=plain_catalog) == (ac.gamma(5, 3, 3), Fraction(1, 9))


@pytest.mark.parametrize("triple", [(6, 4, 4), (25, 3, 3)], ids=str)
@pytest.mark.parametrize("suffix", [".json", ".compact.json"])
def test_export_says_when_it_writes_the_ordinary_arpa(triple, suffix, plain_catalog, capsys):
    path = plain_catalog.parent / f"pair{suffix}"
    options = ["--kind", "relaxed", "-o", str(path), "--catalog", str(plain_catalog)]
    assert run(["export", *map(str, triple), *options]) == 0
    assert "this is the ordinary ARPA" in capsys.readouterr().err
    pair = ac.read(path)
    assert (pair.kind, pair.triple, pair.ratio) == (Kind.RELAXED, triple, ac.gamma(*triple))
    assert "label" not in json.loads(path.read_text())
    assert ac.design(*triple, kind="relaxed", catalog=plain_catalog) == pair


@pytest.mark.parametrize(
    ("triple", "ratio"),
    [
        ((29, 2, 2), "1/29"),
        ((26, 5, 2), "1/13"),
        ((26, 24, 3), ac.gamma(12, 11, 2)),
        ((31, 26, 5), ac.gamma(5, 4, 4)),
        ((25, 20, 4), "1/11"),
        ((30, 7, 1), "1"),
        ((30, 30, 3), "1"),
    ],
    ids=str,
)
def test_past_the_grid_export_reaches_the_formula(triple, ratio, plain_catalog):
    pair = ac.design(*triple, kind="relaxed", catalog=plain_catalog)
    assert (pair.kind, pair.triple) == (Kind.RELAXED, triple)
    assert pair.ratio == ac.relaxed_bounds(*triple)[0] == Fraction(ratio)


def test_past_the_grid_a_found_pair_is_copied(root, table3):
    pair = ac.design(36, 13, 2, kind="relaxed", catalog=root / "catalog")
    assert pair.ratio >= Fraction(table3[6, 2, 2]["relaxed_gamma"]) > by_formula(pair.triple)[0]


@pytest.mark.parametrize("triple", [(40, 20, 3), (36, 13, 2), (30, 23, 4), (28, 27, 6), (29, 9, 3)])
def test_past_the_grid_the_lower_bound_is_the_ratio_of_the_exported_pair(triple):
    pair = by_triple(Catalog(), Triple(*triple), Kind.RELAXED)
    assert ac.relaxed_bounds(*triple)[0] == pair.sizes.ratio
    assert triple != (40, 20, 3) or pair.sizes.ratio == Fraction(2, 27)


def test_the_formulas_are_exact_for_primes_and_for_one_symbol_fewer():
    for q in (29, 10**9 + 7):
        assert ac.relaxed_bounds(q, 2, 2) == (Fraction(1, q),) * 2
    assert ac.relaxed_bounds(100, 99, 7) == (ac.gamma(99, 98, 6),) * 2
    assert ac.relaxed_bounds(100, 99, 8) == (ac.gamma(100, 99, 8), ac.gamma(99, 98, 7))
    assert by_formula(Triple(29 * 29, 2, 2)) == (ac.gamma(841, 2, 2), Fraction(1, 841))
    with pytest.raises(ArpaError, match="1 ≤ k ≤ p ≤ q"):
        ac.relaxed_bounds(5, 2, 3)


def test_the_gamma_command_keeps_a_range_apart_from_a_value(capsys):
    assert run(["gamma", "29", "2", "2"]) == 0
    assert "γ_E = 1/29 ≈ 0.0344828\n" in capsys.readouterr().out
    assert run(["gamma", "26", "5", "2"]) == 0
    text = capsys.readouterr().out
    assert "γ_E =" not in text and "0.0769230 to 0.153847\n  at least 1/13\n  at most 2/13" in text
    assert "open" not in text
    assert run(["gamma", "26", "5", "2", "--json"]) == 0
    entry = json.loads(capsys.readouterr().out)
    assert [entry[f"relaxed{end}"] for end in ("", "_lower", "_upper")] == [None, "1/13", "2/13"]


@pytest.mark.parametrize(
    ("triple", "verdict"),
    [("29 5 2", " optimal: γ_E(29, 5, 2) = 4/29"), ("26 5 2", "between 1/13 and 2/13")],
)
def test_past_the_grid_verify_knows_the_formulas(triple, verdict, plain_catalog, capsys):
    path, catalog = str(plain_catalog.parent / "pair.json"), ["--catalog", str(plain_catalog)]
    assert run(["export", *triple.split(), "--kind", "relaxed", "-o", path, *catalog]) == 0
    assert run(["verify", path, *catalog]) == 0
    assert verdict in capsys.readouterr().out


@pytest.mark.slow
def test_a_pair_that_beats_the_formulas_is_itself_the_lower_bound(tmp_path, capsys):
    path = str(tmp_path / "pair.json")
    assert by_formula(Triple(30, 20, 2))[0] < Fraction(11, 21)
    assert run(["export", "30", "20", "2", "--kind", "relaxed", "-o", path]) == 0
    assert run(["verify", path]) == 0
    assert "γ_E(30, 20, 2) is between 11/21 and 47/87" in capsys.readouterr().out


@pytest.mark.slow
def test_a_relaxed_csv_file_leads_to_the_flag_that_verifies_it(tmp_path, capsys):
    path = str(tmp_path / "pair.csv")
    assert run(["export", "53", "2", "2", "--kind", "relaxed", "-o", path]) == 0
    assert "give --kind relaxed" in capsys.readouterr().err
    assert run(["verify", path]) == 1
    assert "only if you give --kind relaxed" in capsys.readouterr().out
    assert run(["verify", path, "--kind", "arpa"]) == 1
    assert "--kind relaxed" not in capsys.readouterr().out
    assert run(["verify", path, "--kind", "relaxed"]) == 0


@pytest.mark.slow
@pytest.mark.parametrize("triple", ["26 13 3", "18 12 7"])  # the second is an ordinary ARPA
def test_a_list_too_long_to_verify_leads_to_the_compact_form(triple, tmp_path, capsys):
    export = ["export", *triple.split(), "--kind", "relaxed", "-o"]
    listed, compact = str(tmp_path / "pair.csv"), str(tmp_path / "pair.compact.json")
    assert run([*export, listed]) == 0
    notice = capsys.readouterr().err
    assert "try --format compact" in notice and "give --kind" not in notice
    assert run(["verify", listed, "--kind", "relaxed"]) == 2
    assert run([*export, compact]) == 0
    assert run(["verify", compact]) == 0


@pytest.mark.slow
def test_export_says_when_verify_can_check_no_format(tmp_path, capsys):
    path = str(tmp_path / "pair.compact.json")
    assert run(["export", "100", "50", "20", "--kind", "relaxed", "-o", path]) == 0
    assert "past the limits of `verify`, in any format" in capsys.readouterr().err
    assert run(["verify", path]) == 2
    assert "operations: the limit is" in capsys.readouterr().err


@pytest.mark.slow
def test_too_many_repeats_are_refused_before_the_pair_is_built(monkeypatch, capsys):
    monkeypatch.delattr("arpa_catalog.compute.export.Export.pair")
    assert run(["export", "223", "2", "2", "--kind", "relaxed", "--format", "txt"]) == 2
    assert "stops at 22,421 for q = 223" in capsys.readouterr().err
