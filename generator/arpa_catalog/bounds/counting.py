"""Divisibility: the numbers of rows that an optimal pair can have, by counting alone.

Sort the rows by their weight, and by which of a few given columns they match the target on. The
arrays agree, so the totals satisfy linear equations, which have whole solutions only for some R*.
No search is involved, and the arithmetic is exact.
"""

from functools import cache
from math import comb, lcm

import flint

from arpa_catalog.designs.certificate import gamma, optimal_weights
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.parameters import Triple

LIBRARY = f"python-flint {flint.__version__}"

_SORTING_COLUMNS = 3


@cache
def rows_step(kind: Kind, triple: Triple) -> int:
    """Return a number that divides the rows of every optimal pair, for 2 ≤ k ≤ p < q.

    >>> rows_step(Kind.CPA, Triple(6, 4, 3)), rows_step(Kind.ARPA, Triple(6, 4, 3))
    (27, 54)
    """
    ratio, k = gamma(*triple), triple.k
    steps = [_target_step(triple, h, min(_SORTING_COLUMNS, k - h)) for h in range(k + 1)]
    if kind is Kind.ARPA:
        steps.append(_target_step(triple, 0, 1, _full_rows_step(triple)))
    return int(lcm(ratio.numerator, *steps) / ratio)


def _target_step(triple: Triple, matched: int, sorting: int, full_rows_step: int = 1) -> int:
    """Return a divisor of R*, from the rows that match the target on `matched` given columns.

    There is an unknown for each weight and each subset of `sorting` more columns: the rows of P,
    less those of Q, that match on just that subset. There is an equation for each subset and each
    m that the strength allows: it counts the ways for a row to match on the subset, and on m of
    the other columns. Those of weight p and no subset number a multiple of `full_rows_step`.
    """
    q, p, k = triple
    others = q - matched - sorting
    subsets = range(2**sorting)
    equations = [(s, m) for s in subsets for m in range(k - matched - s.bit_count() + 1)]
    unknowns = []
    for subset in subsets:
        for weight in optimal_weights(p, k):
            if 0 <= (matches := weight - matched - subset.bit_count()) <= others:
                unit = full_rows_step if (subset, weight) == (0, p) else 1
                unknowns.append([unit * comb(matches, m) * (s & subset == s) for s, m in equations])
    return _least_multiple([comb(others, m) for _, m in equations], unknowns)


def _full_rows_step(triple: Triple) -> int:
    """Return a divisor of the number of rows of weight p that miss the target in a column j.

    Such a row of P has used up its p symbols, so its symbol s in column j is also in column s. No
    target is among the rows with s in both these columns, and they agree on any k − 2 others.
    """
    _, p, k = triple
    ways = {i: [comb(i - 1, m) for m in range(k - 1)] for i in optimal_weights(p, k) if i}
    return _least_multiple(ways.pop(p), list(ways.values()))


def _least_multiple(vector: list[int], generators: list[list[int]]) -> int:
    """Return the least n > 0 for which n·vector is a whole combination of the generators.

    Some such n must exist. It is the last pivot of a Hermite normal form.

    >>> _least_multiple([1, 1], [[2, 0], [0, 3]])
    6
    """
    form = flint.fmpz_mat([*([*g, 0] for g in generators), [*vector, 1]]).hnf()
    return int(form[form.rank() - 1, len(vector)])
