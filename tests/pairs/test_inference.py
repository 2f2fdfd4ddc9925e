from collections import Counter
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.check import inference
from arpa_catalog.pairs.check.inference import greatest_strength, infer, infer_kind
from arpa_catalog.pairs.kinds import Kind


def agree(first, second, k):
    def tuples(rows, columns):
        return Counter(tuple(row[j] for j in columns) for row in rows)

    return all(tuples(first, c) == tuples(second, c) for c in combinations(range(len(first[0])), k))


def by_parity(n, q):
    """The even and the odd words on n columns: strength n − 1 with the fewest rows possible."""
    words = [(*word, *[0] * (q - n)) for word in product((0, 1), repeat=n)]
    return [[word for word in words if sum(word) % 2 == parity] for parity in (0, 1)]


def test_the_papers_pairs_have_the_parameters_that_it_gives(figures):
    for figure in figures:
        pair = figure["pair"]
        found = infer(pair.kind, *pair.arrays)
        assert found.pair == pair and found.verdict.valid
        assert pair.kind is Kind.RELAXED or infer_kind(*pair.arrays) is pair.kind
        assert (found.obstacle() is None) == (pair.k == pair.p)


@given(st.integers(1, 5), st.lists(st.tuples(*[st.integers(0, 1)] * 5), max_size=3), st.booleans())
def test_the_greatest_strength_is_that_of_the_definition(n, extra, is_shared):
    first, second = by_parity(n, 5)
    first, second = first + extra, second + (extra if is_shared else [row[::-1] for row in extra])
    expected = max([k for k in range(1, 6) if agree(first, second, k)], default=0)
    assert greatest_strength(Kind.CPA, Array.of(first), Array.of(second), 5) == expected


def test_trials_that_miss_a_fault_do_not_raise_the_strength(monkeypatch):
    monkeypatch.setattr(inference, "sees_imbalance", lambda *_: False)
    assert greatest_strength(Kind.CPA, *map(Array.of, by_parity(4, 6)), 6) == 3


def test_equal_arrays_have_every_strength():
    row = Array.of([range(200)])
    assert infer(Kind.ARPA, row, row).pair.triple == (200, 200, 200)


def test_claims_are_kept_and_checked(figures):
    arrays = figures[0]["pair"].arrays  # (4, 3, 2)
    assert infer(Kind.ARPA, *arrays, p=4, k=1).verdict.valid
    for claim in ({"p": 2}, {"k": 3}, {"k": 4}):
        found = infer(Kind.ARPA, *arrays, **claim)
        assert (found.verdict.valid, found.least_p, found.strength) == (False, 3, 2)


def test_two_columns_with_both_target_rows_need_a_kind():
    both = Array.of([[0, 1], [1, 1]])
    with pytest.raises(ArpaError, match="give the kind"):
        infer_kind(both, both)
