"""Families of rows, against a plain enumeration of what they describe."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from arpa_catalog.constructions.regular import Regular
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.compact import csv_size
from arpa_catalog.formats.csv import write_csv
from arpa_catalog.optimum.gamma import optimal_bases
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.check.checker import check
from arpa_catalog.pairs.check.compact_checker import check_compact
from arpa_catalog.pairs.check.faults import Condition
from arpa_catalog.pairs.compact import listing
from arpa_catalog.pairs.compact.families import Compact, RowFamily, plain_rows
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import to_cpa
from arpa_catalog.pairs.parameters import Triple, grid


@st.composite
def compacts(draw):
    q, kind = draw(st.integers(2, 7)), draw(st.sampled_from([Kind.ARPA, Kind.CPA]))
    target, families = kind.target(q).tolist(), []
    for _ in range(draw(st.integers(1, 4))):
        places = [draw(st.none() | st.tuples(st.integers(0, 1), st.integers(0, 3))) for _ in target]
        groups = [
            [tuple(j for j in range(q) if places[j] == (c, g)) for g in range(4)] for c in (0, 1)
        ]
        classes = tuple(filter(None, (tuple(filter(None, some)) for some in groups)))
        symbols = [
            st.sampled_from([s for s in range(kind.symbols(q)) if not place or s != t])
            for place, t in zip(places, target, strict=True)
        ]
        bases = draw(st.lists(st.tuples(*symbols), min_size=1, max_size=3))
        choose = st.tuples(*(st.integers(0, len(some)) for some in classes))
        terms = st.dictionaries(
            choose, st.sampled_from([-2, -1, 1, 3, 2**70]), min_size=1, max_size=3
        )
        families.append(RowFamily(np.array(bases, np.uint8), classes, draw(terms)))
    compact = Compact(kind, Triple(q, q, draw(st.integers(1, q))), tuple(families))
    assume(compact.size(-1) and compact.size(1))
    return compact


def enumerated(compact):
    arrays = Counter(), Counter()
    for bases, classes, terms in compact.families:
        for base, (choose, count) in product(bases.tolist(), terms.items()):
            for choice in product(*map(combinations, classes, choose)):
                chosen = {j for groups in choice for group in groups for j in group}
                row = (compact.target[j] if j in chosen else s for j, s in enumerate(base))
                arrays[count > 0][tuple(map(int, row))] += abs(count)
    return tuple(Array.of(list(array), list(array.values())) for array in arrays)


def regular(q, p, k, kind=Kind.ARPA):
    return Regular(optimal_bases(p, k)[0]).words(kind, q).compact()


@given(compacts(), st.sampled_from([1, 40, 2**20]))
def test_listing_gives_the_rows_of_the_definition_in_order(compact, block_cells):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(listing, "_BLOCK_CELLS", block_cells)
        pair = listing.listed(compact)
    assert pair.arrays == enumerated(compact)
    assert (compact.rows, compact.target_rows) == (pair.rows, pair.target_rows)
    if compact.kind is Kind.ARPA:
        assert listing.count_words(compact.to_cpa()) == to_cpa(pair).distinct_rows


@settings(max_examples=50)
@given(compacts())
def test_the_verdict_is_that_of_the_listed_pair_and_a_witness_is_exact(compact):
    pair = listing.listed(compact)
    problems = check_compact(replace(compact, triple=compact.triple._replace(p=256))).problems
    assert [f.condition for f in problems] == [
        f.condition for f in check(pair, "exhaustive").problems
    ]
    for found in filter(None, (problem.disagreement for problem in problems)):
        holds = ((a, (a.rows[:, found.columns] == found.symbols).all(axis=1)) for a in pair.arrays)
        assert found.counts == tuple(sum(array.counts[rows]) for array, rows in holds)
        assert found.counts[0] != found.counts[1]
        assert len(found.columns) == pair.k


@pytest.mark.parametrize("kind", [Kind.ARPA, Kind.CPA])
def test_regular_pairs_pass_at_their_own_parameters_and_at_no_better_ones(kind):
    for q, p, k in grid(7):
        compact = regular(q, p, k, kind)
        assert check_compact(compact).valid
        [heavy] = check_compact(replace(compact, triple=Triple(q, p - 1, k))).problems
        assert kind.load(np.array([heavy.row], np.uint8)) == p
        [unequal] = check_compact(replace(compact, triple=Triple(q, p, k + 1))).problems
        assert unequal.condition is Condition.AGREEMENT


def test_one_row_moved_among_10_to_the_29_is_noticed():
    compact = regular(100, 50, 3)
    assert compact.length > 10**29
    assert check_compact(compact).valid
    moved = plain_rows([[0] * 100], 1), plain_rows([[0] * 99 + [1]], -1)
    assert not check_compact(replace(compact, families=compact.families + moved)).valid


def test_a_row_rule_that_cannot_be_decided_is_no_verdict():
    # The row 0 1 2 1 has 3 symbols, but the bound for its family is 5.
    same = RowFamily(np.array([[1, 0, 1, 1]], np.uint8), (((0,), (1,), (2,)),), {(3,): 1})
    others = [0, 1, 2, 0], [0, 1, 0, 3], [0, 0, 2, 3], [1, 1, 2, 3], [1, 0, 0, 0], [1, 0, 0, 0]
    lighter = [0, 1, 2, 3], [0, 1, 2, 3], [0, 0, 0, 0], [1, 1, 0, 0], [1, 0, 2, 0], [1, 0, 0, 3]
    families = same, same.times(-1), plain_rows(others, 1), plain_rows(lighter, -1)
    assert check(listing.listed(Compact(Kind.ARPA, Triple(4, 3, 2), families))).valid
    with pytest.raises(ArpaError, match="cannot be told"):
        check_compact(Compact(Kind.ARPA, Triple(4, 3, 2), families))


def test_the_size_of_the_csv_is_known_beforehand():
    for compact in regular(13, 8, 3), regular(11, 4, 2, Kind.CPA):
        assert csv_size(compact) == len(write_csv(listing.listed(compact)))
