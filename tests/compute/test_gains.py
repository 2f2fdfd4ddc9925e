"""How far the records of the catalogue have come since release 1.3.0, where p > k ≥ 2."""

import csv
from fractions import Fraction
from statistics import median

import pytest

from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.store.catalog import Catalog


@pytest.fixture(scope="module")
def then_and_now(root):
    with (root / "catalog/releases/1.3.0/values.csv").open() as file:
        values = {row["id"]: row for row in csv.DictReader(file)}
    entries = [e for e in Catalog(root / "catalog").entries() if e.p > e.k >= 2]
    assert len(entries) == 1771

    def of(kind, question):
        column = f"{'cpa_' * (kind is Kind.CPA)}{question}_rows_upper"
        return [(int(values[e.id][column]), getattr(e.fewest(kind), question)) for e in entries]

    return of


def smaller_by(share, records):
    return sum(now.upper <= (1 - share) * then for then, now in records)


def gaps(records):
    return [Fraction(now.upper, now.lower) for _, now in records]


def test_arpas_of_any_ratio(then_and_now):
    records = then_and_now(Kind.ARPA, "any")
    assert smaller_by(Fraction(1, 5), records) >= 520
    assert smaller_by(Fraction(1, 2), records) >= 240
    assert sum(gap <= Fraction(5, 2) for gap in gaps(records)) >= 0.9 * len(records)
    assert max(gaps(records)) <= 7


def test_cpas_of_any_ratio(then_and_now):
    records = then_and_now(Kind.CPA, "any")
    assert smaller_by(Fraction(1, 5), records) >= 660
    assert median(gaps(records)) <= Fraction(116, 100)


def test_optimal_cpas(then_and_now):
    records = then_and_now(Kind.CPA, "optimal")
    assert smaller_by(Fraction(1, 2), records) >= 480
    assert gaps(records).count(1) >= 710
