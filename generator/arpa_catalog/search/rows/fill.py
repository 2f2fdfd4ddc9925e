"""From a CPA to an ARPA of the same size, by choosing symbols for its zeros column by column."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from arpa_catalog.pairs.array import Array, Rows
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.rows.equations import Integers, require_zero, tuples
from arpa_catalog.search.sat import NoSolution, solve


class _Draft(NamedTuple):
    """Rows in which the symbol q marks a blank. Counts are negative in Q and positive in P."""

    rows: Rows
    counts: Integers


def fill(cpa: Pair, seconds: float, rng: Random) -> Pair | None:
    """Try to find an ARPA over this CPA, within so many seconds a column. Failure proves nothing.

    Every column prefers the same few symbols, so the filled columns resemble one another and
    leave the later ones room. The columns of those symbols, which cannot use their own, come last.
    """
    q, p, _ = cpa.triple
    ones = np.vstack([array.rows for array in cpa.arrays])
    draft = _Draft(
        np.where(ones, np.arange(q), q).astype(np.uint8),
        np.concatenate([-cpa.first.counts, cpa.second.counts]),
    )
    order = rng.sample(range(q), q)
    width = rng.choice([q - p, q - p + 1, q - 1])
    for j in reversed(order):
        symbols = [s for s in order if s != j][:width]
        filled = _fill_column(cpa.triple, draft, j, symbols, seconds, rng)
        if filled is None:
            return None
        draft = filled
    arrays = (Array.of(draft.rows[n > 0], n[n > 0]) for n in (-draft.counts, draft.counts))
    return Pair(Kind.ARPA, *cpa.triple, *arrays)


def _fill_column(
    triple: Triple, draft: _Draft, j: int, symbols: Sequence[int], seconds: float, rng: Random
) -> _Draft | None:
    """Share the blanks of column j among the symbols, so that the arrays still agree."""
    q, p, k = triple
    is_blank = draft.rows[:, j] == q
    if not is_blank.any():
        return draft
    rows, counts = draft.rows[is_blank], draft.counts[is_blank]
    holds = (rows[:, :, None] == np.arange(q)).any(axis=1)
    has_room = (counts < 0) | (holds.sum(axis=1) < p)
    target = np.delete(Kind.ARPA.target(q), j)
    equations = (tuples(np.delete(rows, j, axis=1), target, k - 1) * np.sign(counts)).tocsc()

    model = cp_model.CpModel()
    shares: list[dict[int, cp_model.IntVar]] = [{} for _ in rows]
    costs = []
    for rank, s in enumerate(symbols):
        members = np.flatnonzero(has_room | holds[:, s]).tolist()
        for i in members:
            shares[i][s] = model.new_int_var(0, abs(int(counts[i])), "")
            if counts[i] > 0:
                costs.append((rank + (0 if holds[i, s] else 2)) * shares[i][s])
        require_zero(model, equations[:, members], [shares[i][s] for i in members])
    for count, share in zip(counts.tolist(), shares, strict=True):
        model.add(sum(share.values()) == abs(count))
    model.minimize(sum(costs))
    solver = solve(model, seconds, rng.getrandbits(31))
    if isinstance(solver, NoSolution):
        return None

    parts = [(i, s, solver.value(n)) for i, share in enumerate(shares) for s, n in share.items()]
    source, symbol, copies = np.array([part for part in parts if part[2]]).T
    filled = rows[source]
    filled[:, j] = symbol
    return _Draft(
        np.vstack([draft.rows[~is_blank], filled]),
        np.concatenate([draft.counts[~is_blank], np.sign(counts[source]) * copies]),
    )
