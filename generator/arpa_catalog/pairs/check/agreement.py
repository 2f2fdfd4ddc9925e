"""Whether two arrays hold the same tuples on every k columns, and if not, where they differ."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import combinations, islice
from math import comb

import numpy as np

from arpa_catalog.pairs.array import Array, Counts, Rows, counts_dtype, merge_rows
from arpa_catalog.pairs.check.fingerprint import sees_imbalance, trials_needed

_EXHAUSTIVE_WORK = 250_000  # rows visited: about ten milliseconds
_SETUP_WORK = 500  # what starting on a set of columns costs, in rows
_BATCH = 20_000  # rows times sets of columns


class Method(StrEnum):
    """Counting on every set of k columns, or a test that errs with chance below 2^-64."""

    EXHAUSTIVE = "exhaustive"
    RANDOMISED = "randomised"


@dataclass(frozen=True)
class Disagreement:
    """A tuple that the two arrays hold a different number of times on some columns."""

    columns: tuple[int, ...]
    symbols: tuple[int, ...]
    counts: tuple[int, int]


def method_for(q: int, k: int, distinct_rows: int) -> Method:
    """Choose to count wherever that is quick."""
    is_small = comb(q, k) * (distinct_rows + _SETUP_WORK) <= _EXHAUSTIVE_WORK
    return Method.EXHAUSTIVE if is_small else Method.RANDOMISED


def find_disagreement(first: Array, second: Array, k: int, method: Method) -> Disagreement | None:
    """Return a witness that the arrays differ on k columns, or None. A witness is always exact.

    >>> find_disagreement(Array.of([[0, 0], [1, 1]]), Array.of([[0, 1], [1, 0]]), 2, "exhaustive")
    Disagreement(columns=(0, 1), symbols=(0, 0), counts=(1, 0))
    """
    total = max(first.size, second.size)
    rows = np.concatenate([first.rows, second.rows])
    signed: Counts = np.concatenate([-first.counts, second.counts]).astype(counts_dtype(total))
    if method == Method.EXHAUSTIVE:
        columns = _first_that_differ(rows, signed, k)
    elif sees_imbalance(rows, signed, k, trials_needed(total, k)):
        columns = _narrow_down(rows, signed, k)
    else:
        columns = None
    if columns is None:
        return None
    tuples, imbalances = merge_rows(rows[:, columns], signed)
    symbols = tuples[np.flatnonzero(imbalances)[0]]
    in_first, in_second = (
        int(array.counts[(array.rows[:, columns] == symbols).all(axis=1)].sum())
        for array in (first, second)
    )
    return Disagreement(tuple(columns), tuple(symbols.tolist()), (in_first, in_second))


def _first_that_differ(rows: Rows, signed: Counts, k: int) -> list[int] | None:
    """Count the tuples on each set of k columns, on many sets at once where the rows are few."""
    sets = combinations(range(rows.shape[1]), k)
    base = int(rows.max()) + 1
    places: Counts = np.array([base**i for i in range(k)], counts_dtype(base**k))
    while batch := list(islice(sets, _BATCH // len(rows) + 1)):
        tuples = places @ rows.T[np.array(batch)]  # a number for each set and row
        order = np.argsort(tuples, axis=1)
        tuples, totals = np.take_along_axis(tuples, order, axis=1), signed[order].cumsum(axis=1)
        # Where equal tuples cancel, the running total is 0 at the end of each run.
        totals[:, :-1] *= tuples[:, :-1] != tuples[:, 1:]
        if len(faulty := np.flatnonzero((totals != 0).any(axis=1))):
            return list(batch[faulty[0]])
    return None


def _narrow_down(rows: Rows, signed: Counts, k: int) -> list[int]:
    """Drop columns, many at a time at first, while the rest still show an imbalance."""
    columns = list(range(rows.shape[1]))
    step = len(columns)
    while len(columns) > k:
        step = max(1, min(step, len(columns) - k) // 2)
        for start in reversed(range(0, len(columns), step)):
            rest = columns[:start] + columns[start + step :]
            if len(rest) >= k and sees_imbalance(rows[:, rest], signed, k):
                columns = rest
    return columns
