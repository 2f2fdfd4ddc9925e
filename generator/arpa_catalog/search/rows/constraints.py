"""Further constraints for the Boolean model. None excludes a number of rows wrongly."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from math import comb

import numpy as np
from ortools.sat.python.cp_model import Domain

from arpa_catalog.search.rows.equations import codes, require_zero, tuples
from arpa_catalog.search.rows.model import BooleanModel

_LEADERS = 4


def add_totals(model: BooleanModel, size: int) -> None:
    """Name the number of rows of each weight that match the target on up to `size` given columns.

    Their equations follow from agreement, but a solver that can branch on them proves far more.
    """
    q, _, k = model.triple
    for h in range(min(size, k) + 1):
        for columns in map(list, combinations(range(q), h)):
            classes = defaultdict(list)
            for i in np.flatnonzero(model.words[:, columns].all(axis=1)).tolist():
                classes[int(model.signs[i]), int(model.weights[i])].append(i)
            totals = {name: model.sat.new_int_var(0, model.most_rows, "") for name in classes}
            for name, words in classes.items():
                model.sat.add(totals[name] == model.total(words))
            ways = [
                [sign * comb(weight - h, m) for sign, weight in totals] for m in range(k - h + 1)
            ]
            require_zero(model.sat, np.array(ways), list(totals.values()))


def add_volumes(model: BooleanModel, size: int) -> None:
    """Keep the CPAs with no row common to N and D, by a consequence that the solver can use.

    The rows with a given tuple on h ≤ `size` columns then form different arrays that agree on any
    k − h others. So each array has none, or at least 2^(k−h).
    """
    q, _, k = model.triple
    second = np.flatnonzero(model.signs > 0)
    for h in range(1, min(size, k - 1) + 1):
        volumes = Domain(0, 0).union_with(Domain(2 ** (k - h), model.most_rows))
        for columns in map(list, combinations(range(q), h)):
            held = codes(model.words[second][:, columns])
            for code in np.unique(held):
                volume = model.sat.new_int_var_from_domain(volumes, "")
                model.sat.add(volume == model.total(second[held == code].tolist()))


def break_symmetry(model: BooleanModel) -> None:
    """Of the CPAs that differ only in the order of their columns, keep at least one.

    Columns can be permuted so that a chosen word of weight p occurs in D as often as any other.
    The permutations that fix this word can then do the same for a second, in its orbit; and so on.
    """
    q, p, _ = model.triple
    full = np.flatnonzero((model.signs > 0) & (model.weights == p))
    words = model.words[full]
    cells = np.zeros(q, np.int64)  # columns that no chosen word tells apart share a cell
    for _ in range(_LEADERS):
        ones_by_cell = words @ (cells[:, None] == np.unique(cells)).astype(np.uint8)
        _, orbit, sizes = np.unique(codes(ones_by_cell), return_inverse=True, return_counts=True)
        leader, *others = np.flatnonzero(orbit == sizes.argmax())
        for other in others:
            model.sat.add(model.counts[full[leader]] >= model.counts[full[other]])
        cells = 2 * cells + words[leader]


def add_splits(model: BooleanModel, columns: Iterable[int]) -> None:
    """Ask of these columns what every CPA that comes from an ARPA allows.

    The rows with a zero in column j split by the symbol s ≠ j that the ARPA has there. Each part
    agrees on any k − 1 other columns. A row of D with p ones has no symbol to spare, and so is in
    a part s only if it has a one in column s.
    """
    q, p, k = model.triple
    is_full = (model.signs > 0) & (model.weights == p)
    for j in columns:
        zeros = np.flatnonzero(model.words[:, j] == 0)
        rest = np.delete(model.words[zeros], j, axis=1)
        equations = (tuples(rest, np.ones(q - 1, np.uint8), k - 1) * model.signs[zeros]).tocsc()
        shares = defaultdict(list)
        for ones in rest.T:
            members = np.flatnonzero(~is_full[zeros] | (ones == 1))
            part = [
                model.sat.new_int_var(0, n, "") for n in model.most_copies[zeros[members]].tolist()
            ]
            require_zero(model.sat, equations[:, members], part)
            for i, share in zip(zeros[members].tolist(), part, strict=True):
                shares[i].append(share)
        for i in zeros.tolist():
            model.sat.add(sum(shares[i]) == model.counts[i])
