"""Families of rows, against a plain enumeration of what they describe."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, product
from math import comb, gcd

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from arpa_catalog.constructions.regular import Regular
from arpa_catalog.constructions.rewritten import copy_columns
from arpa_catalog.errors import ArpaError
from arpa_catalog.optimum.gamma import optimal_bases
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.check import compact_fingerprint, compact_rows
from arpa_catalog.pairs.check.checker import check
from arpa_catalog.pairs.check.compact_checker import check_compact
from arpa_catalog.pairs.check.faults import Condition
from arpa_catalog.pairs.compact import affine, listing
from arpa_catalog.pairs.compact.families import Compact, RowFamily, plain_rows
from arpa_catalog.pairs.compact.listing import listed
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import to_cpa
from arpa_catalog.pairs.parameters import Triple, grid


@st.composite
def compacts(draw, kinds=tuple(Kind)):
    q, kind = draw(st.integers(2, 7)), draw(st.sampled_from(kinds))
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
    p = draw(st.integers(1, q))
    symmetry = draw(st.sampled_from([None, "affine"])) if kind is Kind.RELAXED else None
    compact = Compact(kind, Triple(q, p, draw(st.integers(1, p))), tuple(families), symmetry)
    assume(compact.size(-1) and compact.size(1))
    return compact


def images(row, symmetry):
    q = len(row)
    for alpha, beta in product(range(q), range(q)) if symmetry else [(1, 0)]:
        if gcd(alpha, q) == 1:
            image = {(alpha * j + beta) % q: alpha * symbol % q for j, symbol in enumerate(row)}
            yield tuple(image[j] for j in range(q))


def enumerated(compact):
    arrays = Counter(), Counter()
    for bases, classes, terms in compact.families:
        for base, (choose, count) in product(bases.tolist(), terms.items()):
            for choice in product(*map(combinations, classes, choose)):
                chosen = {j for groups in choice for group in groups for j in group}
                row = (compact.target[j] if j in chosen else s for j, s in enumerate(base))
                for image in images(list(map(int, row)), compact.symmetry):
                    arrays[count > 0][image] += abs(count)
    return tuple(Array.of(list(array), list(array.values())) for array in arrays)


def regular(q, p, k, kind=Kind.ARPA):
    return Regular(optimal_bases(p, k)[0]).words(kind, q).compact()


def foldover(q, d, k):
    """A relaxed (q, q − d, k) pair for odd k: a regular CPA on runs of columns, and its mirror."""
    n = q // d
    runs = tuple(tuple(range(q * i // n, q * (i + 1) // n)) for i in range(n - 1))
    [words] = regular(n - 1, n - 2, k - 1, Kind.CPA).families
    bases = [[(j + step) % q if j <= runs[-1][-1] else j for j in range(q)] for step in (d, -d)]
    family = RowFamily(np.array(bases, np.uint8), (runs,), words.terms)
    return Compact(Kind.RELAXED, Triple(q, q - d, k), (family,))


def slopes(q, p):
    """The relaxed (q, p, 2) pair for a prime q, as orbits."""
    w = [j % p for j in range(q)]
    found = Counter((w[j] - w[i]) * pow(j - i, -1, q) % q for i, j in combinations(range(q), 2))
    lines = (plain_rows([[slope * x % q for x in range(q)]], -n) for slope, n in found.items())
    return Compact(Kind.RELAXED, Triple(q, p, 2), (plain_rows([w], comb(q, 2)), *lines), "affine")


@st.composite
def relaxed_near_valid(draw):
    """Sound relaxed pairs, some with a cell or a count changed or with a claim too strong."""
    sound = [foldover(4, 1, 3), foldover(7, 1, 3), foldover(7, 1, 5), foldover(9, 2, 3)]
    sound += [slopes(3, 2), slopes(5, 3), slopes(7, 4), listing.expanded(slopes(5, 4))]
    compact = draw(st.sampled_from(sound))
    (q, p, k), (family, *rest) = compact.triple, compact.families
    damage = draw(st.sampled_from([None, "cell", "count", "p", "k"]))
    if damage == "cell":
        family, j = family._replace(bases=family.bases.copy()), draw(st.integers(0, q - 1))
        family.bases[0, j] = (j + draw(st.integers(1, q - 1))) % q
    if damage == "count":
        choose = draw(st.sampled_from(list(family.terms)))
        family = family._replace(terms=family.terms | {choose: 2 * family.terms[choose]})
    p, k = p - (damage == "p"), k + (damage == "k")
    assume(k <= p)
    return replace(compact, triple=Triple(q, p, k), families=(family, *rest))


def holding(pair, columns):
    """Count the tuples of each array, or for a relaxed pair those of all its shifts."""
    tallies = Counter(), Counter()
    for tally, array in zip(tallies, map(pair.kind.comparable, pair.arrays), strict=True):
        for row, count in zip(array.rows[:, columns].tolist(), array.counts.tolist(), strict=True):
            tally[tuple(row)] += count
    return tallies


@pytest.mark.slow
@given(compacts(), st.sampled_from([1, 40, 2**20]))
def test_listing_gives_the_rows_of_the_definition_in_order(compact, block_cells):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(listing, "_BLOCK_CELLS", block_cells)
        patch.setattr(affine, "_BLOCK_CELLS", block_cells)
        pair = listing.listed(compact)
    assert pair.arrays == enumerated(compact)
    assert (compact.rows, compact.target_rows) == (pair.rows, pair.target_rows)
    if compact.symmetry:
        assert listing.orbit_sizes(compact) == pair.sizes
    if compact.kind is Kind.ARPA:
        assert listing.count_words(compact.to_cpa()) == to_cpa(pair).distinct_rows


@pytest.mark.slow
@settings(max_examples=150)
@given(compacts() | relaxed_near_valid(), st.booleans())
def test_the_verdict_is_that_of_the_listed_pair_and_a_witness_is_exact(compact, in_small_parts):
    pair = listing.listed(compact)
    with pytest.MonkeyPatch.context() as patch:
        if in_small_parts:
            patch.setattr(compact_fingerprint, "_ROOM", 100)
            patch.setattr(affine, "_BLOCK_CELLS", 1)
        problems = check_compact(compact).problems
    listed = check(pair, "exhaustive").problems
    assert [f.condition for f in problems] == [f.condition for f in listed]
    for problem in problems + listed:
        if problem.row:
            assert list(problem.row) in pair.second.rows.tolist()
            assert pair.kind.load(np.array([problem.row], np.uint8)) > pair.p
        if found := problem.disagreement:
            assert found.counts == tuple(t[found.symbols] for t in holding(pair, found.columns))
            assert found.counts[0] != found.counts[1]
            assert len(found.columns) == pair.k


@pytest.mark.slow
@given(compacts([Kind.ARPA]), st.data())
def test_the_bounds_never_clear_a_row_with_too_many_symbols(compact, data):
    q, (family, *_) = compact.triple.q, compact.families
    step, grouped = data.draw(st.integers(1, q - 1)), np.setdiff1d(range(q), family.loose_columns)
    turned = np.arange(q, dtype=np.uint8)  # with many symbols, where the bound by paths matters
    turned[grouped] = (grouped + step) % q
    family = family._replace(bases=np.vstack([family.bases, turned]))
    for base, choose in product(family.bases, family.terms):
        term = RowFamily(base[None], family.classes, {choose: 1})
        alone = replace(compact, families=(term, plain_rows([range(q)], -1)))
        most = int(Kind.ARPA.load(enumerated(alone)[1].rows).max())
        assert compact_rows.heavy_row(replace(alone, triple=Triple(q, most - 1, 1))) is not None
        assert compact_rows.heavy_row(replace(alone, triple=Triple(q, most, 1))) is None


@pytest.mark.slow
@pytest.mark.parametrize(("q", "d", "k"), [(24, 1, 11), (23, 2, 5), (24, 5, 3), (100, 3, 7)])
def test_a_foldover_is_cleared_without_listing_a_row(monkeypatch, q, d, k):
    monkeypatch.setattr(compact_rows, "MAX_HELD_CELLS", 0)
    compact = foldover(q, d, k)
    assert compact.ratio == regular(q // d - 1, q // d - 2, k - 1, Kind.CPA).ratio
    assert check_compact(compact).valid
    assert check_compact(copy_columns(compact, 2, 2 * q)).valid
    assert check_compact(replace(compact, triple=Triple(q, q - 1, k - 1))).valid
    [unequal] = check_compact(replace(compact, triple=Triple(q, q - d, k + 1))).problems
    assert unequal.condition is Condition.AGREEMENT


def test_any_shift_of_the_target_row_is_a_target():
    shifted = RowFamily(np.array([[1, 2, 0]], np.uint8), (((0,), (1, 2)),), {(0,): -2, (2,): -3})
    families = shifted, plain_rows([[2, 0, 1], [0, 2, 1]], -10), plain_rows([[1, 2, 0]], 100)
    assert Compact(Kind.RELAXED, Triple(3, 3, 1), families).target_rows == 15
    assert Compact(Kind.ARPA, Triple(3, 3, 1), families).target_rows == 3


@pytest.mark.parametrize(("kind", "symbol"), [(Kind.ARPA, 3), (Kind.RELAXED, 7), (Kind.CPA, 2)])
def test_a_symbol_outside_the_alphabet_is_a_fault_only_if_a_row_keeps_it(kind, symbol):
    def faults(choose):
        family = RowFamily(np.array([[0, 0, symbol]], np.uint8), (((1,), (2,)),), {choose: 1})
        compact = Compact(kind, Triple(3, 3, 2), (family, plain_rows([kind.target(3)], -1)))
        return [f.row for f in check_compact(compact).problems if f.condition is Condition.ALPHABET]

    assert (faults((1,)), faults((2,))) == ([(0, 1, symbol)], [])


@pytest.mark.slow
@pytest.mark.parametrize("kind", [Kind.ARPA, Kind.CPA])
def test_regular_pairs_pass_at_their_own_parameters_and_at_no_better_ones(kind):
    for q, p, k in grid(7):
        compact = regular(q, p, k, kind)
        assert check_compact(compact).valid
        [heavy] = check_compact(replace(compact, triple=Triple(q, p - 1, k))).problems
        assert kind.load(np.array([heavy.row], np.uint8)) == p
        [unequal] = check_compact(replace(compact, triple=Triple(q, p, k + 1))).problems
        assert unequal.condition is Condition.AGREEMENT


@pytest.mark.slow
def test_one_row_moved_among_10_to_the_29_is_noticed():
    compact = regular(100, 50, 3)
    assert compact.length > 10**29
    assert check_compact(compact).valid
    moved = plain_rows([[0] * 100], 1), plain_rows([[0] * 99 + [1]], -1)
    assert not check_compact(replace(compact, families=compact.families + moved)).valid


def test_rows_in_doubt_are_listed_if_they_are_few_and_otherwise_get_no_verdict(monkeypatch):
    # The row 0 1 2 1 has 3 symbols, but the bounds for its family are 5 and 4.
    same = RowFamily(np.array([[1, 0, 1, 1]], np.uint8), (((0,), (1,), (2,)),), {(3,): 1})
    others = [0, 1, 2, 0], [0, 1, 0, 3], [0, 0, 2, 3], [1, 1, 2, 3], [1, 0, 0, 0], [1, 0, 0, 0]
    lighter = [0, 1, 2, 3], [0, 1, 2, 3], [0, 0, 0, 0], [1, 1, 0, 0], [1, 0, 2, 0], [1, 0, 0, 3]
    families = same, same.times(-1), plain_rows(others, 1), plain_rows(lighter, -1)
    assert check(listing.listed(Compact(Kind.ARPA, Triple(4, 3, 2), families))).valid
    assert check_compact(Compact(Kind.ARPA, Triple(4, 3, 2), families)).valid
    monkeypatch.setattr(compact_rows, "MAX_HELD_CELLS", 3)
    with pytest.raises(ArpaError, match="cannot be told"):
        check_compact(Compact(Kind.ARPA, Triple(4, 3, 2), families))


def test_a_cpa_with_a_symbol_outside_its_alphabet_is_listed_as_it_stands():
    rows = [[0, 2, 0], [1, 0, 0]]  # as binary numbers these would be the same
    families = plain_rows([[1, 1, 1]], -2), plain_rows(rows, 1)
    assert listed(Compact(Kind.CPA, Triple(3, 1, 1), families)).second.rows.tolist() == rows


def test_long_rows_of_high_symbols_are_listed_in_numerical_order():
    rows = np.random.default_rng(0).choice([0, 1, 127, 128, 255], (300, 7)).tolist()
    families = plain_rows([range(7)], -300), plain_rows(rows, 1)
    found = listed(Compact(Kind.ARPA, Triple(7, 7, 1), families)).second.rows.tolist()
    assert list(map(tuple, found)) == sorted(set(map(tuple, rows)))
