"""Whether two arrays hold the same tuples on every k columns, and if not, where they differ."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import combinations, islice
from math import comb

import numpy as np

from arpa_catalog.pairs.array import (
    Array,
    Counts,
    Rows,
    are_equal,
    counts_dtype,
    different_counts,
    merge_rows,
)
from arpa_catalog.pairs.check.fingerprint import (
    random_prime,
    residues,
    sees_imbalance,
    trials_needed,
)
from arpa_catalog.pairs.kinds import Kind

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


def find_disagreement(
    first: Array, second: Array, k: int, method: Method, kind: Kind = Kind.ARPA
) -> Disagreement | None:
    """Return a witness that the arrays differ on k columns, or None. A witness is always exact.

    >>> find_disagreement(Array.of([[0, 0], [1, 1]]), Array.of([[0, 1], [1, 0]]), 2, "exhaustive")
    Disagreement(columns=(0, 1), symbols=(0, 0), counts=(1, 0))
    """
    if kind is Kind.RELAXED and k == 1:
        sizes = first.size, second.size
        return None if first.size == second.size else Disagreement((0,), (0,), sizes)
    all_rows, signed = difference(first, second)
    trials = trials_needed(max(first.size, second.size), k)
    for anchor, rows in views(kind, all_rows, k):
        if columns := _columns_that_differ(rows, signed, k - len(anchor), method, trials):
            break
    else:
        return None
    symbols = unbalanced_tuple(lambda: [(rows[:, columns], signed)])
    holds = np.split(are_equal(rows[:, columns], symbols), [len(first.rows)])
    counts = int(first.counts[holds[0]].sum()), int(second.counts[holds[1]].sum())
    skipped = all_rows.shape[1] - rows.shape[1]
    places = *anchor, *(skipped + j for j in columns)
    return Disagreement(places, (*[0] * len(anchor), *symbols.tolist()), counts)


def difference(first: Array, second: Array) -> tuple[Rows, Counts]:
    """Return the rows of both arrays, with negative counts for those of the first."""
    dtype = counts_dtype(max(first.size, second.size))
    values, places = different_counts(first.counts)  # so that a long count is negated once
    signed: Counts = np.concatenate([(-values)[places], second.counts]).astype(dtype)
    return np.concatenate([first.rows, second.rows]), signed


def views(kind: Kind, rows: Rows, k: int) -> Iterator[tuple[tuple[int, ...], Rows]]:
    """Yield rows whose ordinary agreement is this kind's, each with the anchor that it leaves out.

    Two tuples are the same up to a shift if they are the same less their first symbol. So relaxed
    arrays agree on k columns if, less any one column, the later ones agree on k − 1.
    """
    q = rows.shape[1]
    if kind is Kind.RELAXED:
        yield from (((anchor,), anchored(rows[:, anchor:], q)) for anchor in range(q - k + 1))
    else:
        yield (), rows


def anchored(rows: Rows, q: int) -> Rows:
    """Return the columns after the first, less the first, mod q."""
    symbols = (np.arange(-255, 256) % q).astype(np.uint8)
    return symbols.take(rows[:, 1:] + (255 - rows[:, :1].astype(np.int16)))


def narrow_down(columns: list[int], k: int, sees: Callable[[list[int]], bool]) -> list[int]:
    """Drop columns, many at a time at first, while the rest still show an imbalance."""
    step = len(columns)
    while len(columns) > k:
        step = max(1, min(step, len(columns) - k) // 2)
        for start in reversed(range(0, len(columns), step)):
            rest = columns[:start] + columns[start + step :]
            if len(rest) >= k and sees(rest):
                columns = rest
    return columns


def unbalanced_tuple(blocks: Callable[[], Iterable[tuple[Rows, Counts]]]) -> Rows:
    """Return a tuple whose signed counts do not cancel, given that there is one.

    They are added modulo a random prime, since a long sum for each tuple could fill the memory.
    """
    while True:
        prime = np.array([random_prime()], np.uint64)
        parts = (merge_rows(rows, residues(signed, prime)[0]) for rows, signed in blocks())
        tuples, totals = merge_rows(*map(np.concatenate, zip(*parts, strict=True)))
        if len(faulty := np.flatnonzero(totals % prime)):
            found: Rows = tuples[faulty[0]]
            return found


def _columns_that_differ(
    rows: Rows, signed: Counts, k: int, method: Method, trials: int
) -> list[int] | None:
    if method == Method.EXHAUSTIVE:
        return _first_that_differ(rows, signed, k)
    if not sees_imbalance(rows, signed, k, trials):
        return None
    columns = list(range(rows.shape[1]))
    return narrow_down(columns, k, lambda rest: sees_imbalance(rows[:, rest], signed, k))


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
