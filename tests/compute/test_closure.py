"""No rule makes a smaller pair than a record. The counts here use none of the rules' own code."""

import json
import shutil
from fractions import Fraction
from itertools import product
from math import comb, lcm, prod

import numpy as np
import pytest

import arpa_catalog as ac
from arpa_catalog.cli.app import run
from arpa_catalog.compute import closure
from arpa_catalog.compute.audit import audit
from arpa_catalog.compute.generate import generate
from arpa_catalog.formats.compact import write_compact
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.record_files import FoundDesign
from arpa_catalog.store.records import Records

KINDS = Kind.ARPA, Kind.CPA
LISTED = 20_000


class Counter:
    """Yields (kind, triple, R*, R, how) for each pair that a rule makes."""

    def __init__(self, catalog):
        self.catalog = catalog

    def designs(self, kind, q, p, k):
        is_entry = 1 <= k <= p < q <= self.catalog.manifest.max_q
        return (
            [d for d in self.catalog.entry(q, p, k).designs if d.kind is kind] if is_entry else []
        )

    def beaten(self, entries):
        made = (pair for entry in entries for pair in self.made_from(entry))
        return [how for *pair, how in made if self.beats(*pair)]

    def beats(self, kind, triple, targets, rows):
        if not self.designs(kind, *triple):
            return False
        entry = self.catalog.entry(*triple)
        is_optimal = Fraction(targets, rows) == entry.gamma
        return rows < getattr(entry.fewest(kind), "optimal" if is_optimal else "any").upper

    def made_from(self, entry):
        q, p, k = entry.triple
        for kind in KINDS:
            records = {entry.fewest(kind).optimal.design, entry.fewest(kind).any.design}
            for d in self.designs(kind, q, p, k):
                copies = [(m * q, m * p, k) for m in range(2, 13)]
                for triple in (
                    (q - 1, p, k),
                    (q + 1, p + 1, k),
                    (q, p + 1, k),
                    (q, p, k - 1),
                    *copies,
                ):
                    yield kind, triple, d.target_rows, d.rows, f"{d.label} for {triple}"
                yield Kind.CPA, (q, p, k), d.target_rows, d.rows, f"{d.label} marked"
                if d.label in records and 1 < k < p and d.distinct_rows <= LISTED:
                    yield from self.row_by_row(d, q, p, k)
                elif d.label in records and 1 < k < p and kind is Kind.CPA:
                    yield from self.derived_from_file(d, q, p, k)
            yield from self.extensions(kind, q, p, k)

    def extensions(self, kind, q, p, k):
        for m in range(1, q - p + 1) if k > 1 else ():
            bases = [(d.target_rows, d.rows, d.label) for d in self.designs(kind, q - m, p, k)]
            patches = self.designs(Kind.CPA, q - m, p - m, k - 1)
            for (a, rows, base), patch in product(bases or [(1, 1, None)], patches):
                targets = lcm(a, patch.target_rows)
                ratio = Fraction(rows, a) + Fraction(2 * patch.rows, patch.target_rows) - 1
                pair = kind, (q, p, k), targets, int(targets * ratio)
                if self.beats(*pair) and self.heaviest(patch) <= p - 2 * (kind is Kind.ARPA):
                    yield *pair, f"{base} extended by {patch.label}"

    def heaviest(self, cpa):
        rows = self.listed(cpa).first.rows
        return max(weight for weight in rows.sum(axis=1).tolist() if weight < rows.shape[1])

    def listed(self, design):
        return self.catalog.derivation(design.label).stream().collect()

    def row_by_row(self, design, q, p, k):
        pair, kind, targets = self.listed(design), design.kind, design.target_rows
        rows = np.vstack([pair.first.rows, pair.second.rows])
        counts = np.concatenate([-pair.first.counts, pair.second.counts])

        def left(rows, counts):
            _, places = np.unique(
                np.ascontiguousarray(rows + 1).view(f"S{rows.shape[1]}"), return_inverse=True
            )
            sums = np.zeros(len(counts), counts.dtype)
            np.add.at(sums, places.ravel(), counts)
            return int(sums[sums > 0].sum())

        yield kind, (q, p, k), targets, left(rows, counts), f"{design.label} struck"
        if kind is Kind.ARPA:
            marked = (rows == np.arange(q)).astype(np.uint8)
            yield Kind.CPA, (q, p, k), targets, left(marked, counts), f"{design.label} marked"
        for j in range(q):
            rest = np.delete(rows, j, axis=1)
            if kind is Kind.ARPA:
                rest[rest == j] = j - 1 if j else 1
            else:
                kept = int(counts[(rows[:, j] == 1) & (counts > 0)].sum())
                yield kind, (q - 1, p - 1, k - 1), targets, kept, f"{design.label} derived at {j}"
            yield kind, (q - 1, p, k), targets, left(rest, counts), f"{design.label} without {j}"

    def derived_from_file(self, design, q, p, k):
        compact = self.catalog.derivation(design.label).compact(design.label)
        kept = [0] * q
        for family in json.loads(write_compact(compact))["families"]:
            sizes = list(map(len, family["classes"]))
            ones, chosen = 0, [0] * len(sizes)
            for term in family["terms"]:
                rows = max(int(term["count"]), 0) * prod(map(comb, sizes, term["choose"]))
                ones += rows
                chosen = [
                    n + rows * t // size
                    for n, t, size in zip(chosen, term["choose"], sizes, strict=True)
                ]
            kept = [n + ones * symbol for n, symbol in zip(kept, family["base"], strict=True)]
            for groups, n in zip(family["classes"], chosen, strict=True):
                for j in (j for group in groups for j in group):
                    kept[j] += n
        triple = q - 1, p - 1, k - 1
        yield Kind.CPA, triple, design.target_rows, min(kept), f"{design.label} derived"


@pytest.mark.parametrize(
    "qs",
    [range(2, 10), *(pytest.param(range(q, 25, 2), marks=pytest.mark.whole) for q in (10, 11))],
    ids=str,
)
def test_no_rule_beats_a_record(root, qs):
    catalog = Catalog(root / "catalog")
    assert Counter(catalog).beaten(e for e in catalog.entries(qs[-1]) if e.q in qs) == []


@pytest.mark.slow
@pytest.mark.max_q(8)
def test_one_good_design_is_carried_to_smaller_entries(plain_catalog, tmp_path, monkeypatch):
    cpa = ac.design(ac.entry(8, 5, 4).fewest_rows_cpa.any.design)
    ac.write(cpa, path := tmp_path / "cpa.json")
    before = Catalog(plain_catalog).entry(7, 4, 3).fewest_rows_cpa.any.upper

    with monkeypatch.context() as patch:  # without the rules, the count must find a gain
        patch.setattr(closure._Round, "gains", lambda _: iter(()))
        unclosed = shutil.copytree(plain_catalog, tmp_path / "unclosed")
        Records(unclosed).store(FoundDesign(cpa, "A test"))
        entries = generate(unclosed)
        assert any("derived" in how for how in Counter(Catalog(unclosed)).beaten(entries))

    assert run(["add", str(path), "--catalog", str(plain_catalog)]) == 0
    catalog = Catalog(plain_catalog)
    assert Counter(catalog).beaten(catalog.entries()) == audit(catalog).problems == []
    source = catalog.entry(8, 5, 4).fewest_rows_cpa.any.design
    gained = catalog.design(catalog.entry(7, 4, 3).fewest_rows_cpa.any.design)
    assert gained.rows < before
    assert gained.found.method.startswith(f"The rows of {source} that have a one in column")
    assert generate(plain_catalog, fresh=True) == catalog.entries()
