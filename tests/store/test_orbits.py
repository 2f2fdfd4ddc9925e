"""A relaxed pair that is stored as its orbits, from the record to the site."""

import json
from dataclasses import replace
from fractions import Fraction

import pytest

import arpa_catalog as ac
from arpa_catalog.compute.audit import audit
from arpa_catalog.compute.generate import generate
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.orbit_file import FoundOrbits, Orbit
from arpa_catalog.store.records import Records

COUNTS = {"0000": -1, "0031": -4, "0123": -6, "0202": -1, "0012": 8, "0103": 4}
ORBITS = tuple(Orbit(count, tuple(map(int, row))) for row, count in COUNTS.items())
BEST = FoundOrbits(Triple(4, 3, 2), ORBITS, "By hand")


def padded(found, times):
    """Add the same rows to both arrays, which lowers the ratio."""
    return replace(
        found, orbits=(*found.orbits, *(Orbit(n, (0, 0, 1, 1)) for n in (-times, times)))
    )


@pytest.mark.max_q(4)
def test_the_best_orbits_get_a_label_and_outdone_ones_none(plain_catalog, table3):
    for found in padded(BEST, 1), BEST:
        Records(plain_catalog).store(found)
    generate(plain_catalog)
    catalog = Catalog(plain_catalog)
    entry = catalog.entry(4, 3, 2)
    [design] = (design for design in entry.designs if design.kind is Kind.RELAXED)
    assert (design.recipe.record, design.found.method) == (BEST.name, "By hand")
    assert entry.relaxed.gamma == Fraction(table3[4, 3, 2]["relaxed_gamma"])
    assert ac.design(design.label, catalog=plain_catalog).sizes == design.sizes
    assert audit(catalog).problems == []

    copied = ac.design(8, 6, 2, kind="relaxed", catalog=plain_catalog)
    assert (copied.triple, copied.ratio) == ((8, 6, 2), entry.relaxed.gamma)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"triple": Triple(4, 2, 2)}, "symbols"),
        ({"triple": Triple(4, 3, 3)}, "columns"),
        ({"orbits": (*ORBITS, Orbit(1, (0, 0, 0, 0)))}, "rows"),
    ],
)
def test_orbits_that_make_no_pair_are_not_stored(fault, message, tmp_path):
    with pytest.raises(CheckFailed, match=message):
        Records(tmp_path).store(replace(BEST, **fault))
    assert Records(tmp_path).names() == []


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda file: file["orbits"][0].update(count="-7"), "has changed"),
        (lambda file: file["orbits"][1].update(count="0"), r"other than 0.*orbits\[1\]"),
        (lambda file: file["orbits"][1].update(row=[0, 1]), "a row of 4 symbols"),
        (lambda file: file["orbits"][1].update(row=[0, 1, 2, 4]), "symbols below 4"),
        (lambda file: file["orbits"][1].update(row=[0, 1, 2, -1]), ">= 0"),
        (lambda file: file.update(orbits=[]), "Q needs an orbit"),
        (lambda file: file.update(k=4), "k ≤ p"),
    ],
)
def test_a_damaged_record_is_named(change, message, tmp_path):
    path = Records(tmp_path).store(BEST)
    assert Records(tmp_path).load(BEST.name) == BEST
    change(file := json.loads(path.read_text()))
    path.write_text(json.dumps(file))
    with pytest.raises(ArpaError, match=f"{path.name}.*{message}"):
        Records(tmp_path).load(BEST.name)
