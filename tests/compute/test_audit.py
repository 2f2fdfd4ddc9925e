import json
from dataclasses import replace
from fractions import Fraction

import pytest

from arpa_catalog.bounds.stored import SearchedBound
from arpa_catalog.compute.audit import audit
from arpa_catalog.compute.generate import generate
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.relaxed_certificate import RelaxedCertificate, Term
from arpa_catalog.errors import CheckFailed
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.record_files import FoundDesign, RelaxedBound
from arpa_catalog.store.records import Records

STEPS = RelaxedCertificate((Term((0, 1), (1,), 1), Term((1, 2), (1,), 1), Term((0, 2), (2,), 1)))


def edit(path, change):
    document = json.loads(path.read_text())
    change(document)
    path.write_text(json.dumps(document))


def problems(folder):
    return audit(Catalog(folder)).problems


def test_a_sound_catalogue_passes(plain_catalog):
    assert audit(Catalog(plain_catalog))[:2] == ([], 35)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda e: e.update(gamma="1/5"), "γ is given as 1/5, but the certificate proves 1/6"),
        (lambda e: e["optimal_bases"].pop(), "the basis (0, 2, 3) is missing"),
        (lambda e: e["optimal_bases"].append([0, 1, 2]), "the basis (0, 1, 2) is not optimal"),
        (lambda e: e["optimal_bases"].reverse(), "not in order"),
        (lambda e: e.update(certificate=["1", "-4", "1"]), "within ±1"),
        (lambda e: e.update(certificate=["1", "0", "0"], gamma="1"), "does not alternate"),
        (lambda e: e["designs"][0].update(rows="12"), "rows is given as 12, but should be 18"),
        (lambda e: e["designs"][0].update(sha256="0" * 64), "other arrays than its checksum"),
        (lambda e: e["designs"][1].update(optimal=False), "optimal is given as False"),
        (lambda e: e["fewest_rows"]["optimal"].update(lower="18"), "lower is given as 18"),
        (lambda e: e["designs"].pop(1), "should be arpa-5-3-2b"),
    ],
)
def test_a_false_claim_is_caught_and_its_entry_named(plain_catalog, change, message):
    edit(
        plain_catalog / "entries/q05.json",
        lambda file: change(next(e for e in file["entries"] if e["id"] == "5-3-2")),
    )
    assert any("5-3-2" in problem and message in problem for problem in problems(plain_catalog))


def test_a_changed_array_is_caught(plain_catalog):
    edit(plain_catalog / "arrays/arpa-5-3-2a.json", lambda pair: pair["P"]["rows"][3].reverse())
    (problem,) = problems(plain_catalog)
    assert problem.startswith("arpa-5-3-2a: ")


def test_a_wrong_or_missing_family_is_caught(plain_catalog):
    edit(plain_catalog / "families.json", lambda file: file["families"][4]["optimal_bases"].pop())
    edit(plain_catalog / "families.json", lambda file: file["families"].pop())
    assert problems(plain_catalog) == [
        "families.json: wrong bases for (p, k) = (3, 2)",
        "families.json: (p, k) = (8, 8) is missing",
    ]


def test_a_changed_or_lost_record_is_caught(plain_catalog, figures):
    path = Records(plain_catalog).store(FoundDesign(figures[1]["pair"], "Figure 1"))
    assert audit(Catalog(plain_catalog)).new_records == 1
    generate(plain_catalog)
    assert problems(plain_catalog) == []
    edit(path, lambda record: record["pair"]["Q"]["rows"][1].reverse())
    assert any("arpa-5-3-2d" in problem for problem in problems(plain_catalog))
    path.unlink()
    assert any("arpa-5-3-2" in p and "missing" in p for p in problems(plain_catalog))


def test_a_bound_that_a_design_refutes_is_caught(plain_catalog):
    Records(plain_catalog).store(SearchedBound(Kind.CPA, 5, 3, 2, "any", 19, "A claim", "none", ""))
    assert any("bounds/cpa-5-3-2-any-19" in problem for problem in problems(plain_catalog))
    with pytest.raises(CheckFailed, match="below the bound"):
        generate(plain_catalog)


def test_a_relaxed_optimum_needs_both_halves_and_a_true_certificate(plain_catalog, figures):
    records = Records(plain_catalog)
    bound = RelaxedBound(3, 2, 2, Fraction(1, 3), STEPS, "Counting steps")
    with pytest.raises(CheckFailed, match="proves γ_E ≤ 1/3, not 1/4"):
        records.store(replace(bound, upper=Fraction(1, 4)))
    path = records.store(bound)
    relaxed = generate(plain_catalog)[3].relaxed
    assert (relaxed.gamma, relaxed.lower, relaxed.upper) == (None, Fraction(1, 4), Fraction(1, 3))
    records.store(FoundDesign(figures[16]["pair"], "Figure 8"))
    relaxed = generate(plain_catalog)[3].relaxed
    assert (relaxed.gamma, relaxed.design) == (Fraction(1, 3), "relaxed-3-2-2a")
    assert problems(plain_catalog) == []
    edit(path, lambda certificate: certificate.update(upper="1/4"))
    assert any("3-2-2" in p and "has changed" in p for p in problems(plain_catalog))
    path.rename(records.path(replace(bound, upper=Fraction(1, 4)).name))
    assert any("proves γ_E ≤ 1/3, not 1/4" in problem for problem in problems(plain_catalog))
    with pytest.raises(CheckFailed, match="proves γ_E ≤ 1/3, not 1/4"):
        generate(plain_catalog)
