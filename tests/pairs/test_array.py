"""Sorting and comparing rows, against Python's own tuples."""

from collections import Counter

import numpy as np
import pytest

from arpa_catalog.pairs.array import are_equal, merge_rows

WIDTHS = [1, 2, 3, 5, 16, 17, 24, 33, 256]


def rows_that_differ_in_one_column(symbols, q):
    random = np.random.default_rng(q)
    rows = random.choice(symbols, (3, q)).astype(np.uint8).repeat(200, axis=0)
    rows[np.arange(len(rows)), random.integers(q, size=len(rows))] = random.choice(symbols, 600)
    return random.permutation(rows)


@pytest.mark.parametrize("q", WIDTHS)
@pytest.mark.parametrize("bits", range(9))
def test_rows_are_sorted_and_their_counts_added(bits, q):
    rows = rows_that_differ_in_one_column([0, 2**bits // 2, 2**bits - 1], q)
    counts, expected = np.arange(len(rows)), Counter()
    for row, count in zip(rows.tolist(), counts.tolist(), strict=True):
        expected[tuple(row)] += count
    merged, totals = merge_rows(rows, counts)
    assert list(zip(map(tuple, merged.tolist()), totals, strict=True)) == sorted(expected.items())


@pytest.mark.parametrize("q", WIDTHS)
def test_symbols_that_would_end_a_string_count_like_any_other(q):
    rows = rows_that_differ_in_one_column([0, ord(" "), ord("\n"), 255], q)
    for row in rows[:20]:
        expected = [other == row.tolist() for other in rows.tolist()]
        assert are_equal(rows, row).tolist() == expected
        assert are_equal(np.asfortranarray(rows), row).tolist() == expected


def test_rows_of_no_columns_are_all_one_row():  # as are the differences within a single column
    merged, totals = merge_rows(np.zeros((3, 0), np.uint8), np.array([1, 2, 4]))
    assert (merged.shape, totals.tolist()) == ((1, 0), [7])
