"""The best pair on a pool of words, as orbits with whole counts."""

from math import inf

import numpy as np

from arpa_catalog.pairs.compact import affine
from arpa_catalog.search.relaxed.local.counts import on_a_vertex, whole_counts, with_spare_words
from arpa_catalog.search.relaxed.local.pool import PRECISION, Pool
from arpa_catalog.search.relaxed.program import Floats
from arpa_catalog.search.sat import Deadline
from arpa_catalog.store.orbit_file import Orbit

_FEW = 200  # with no more words or features, a vertex can have the smaller counts


def best_orbits(
    pool: Pool, price: float, most_loss: float = inf, deadline: Deadline | None = None
) -> tuple[Orbit, ...]:
    """Return the best pair with nothing unbalanced, if it loses clearly less than `most_loss`."""
    for point in pool.solutions(price):
        if point.gap < PRECISION and point.missed < 1e-9 * price:
            break
        if deadline and not deadline.left:
            return ()
    if point.value > most_loss - 2 * PRECISION:
        return ()
    solutions = [with_spare_words(pool, point.masses)]
    in_use = pool.only(point.masses > pool.reduced_losses(point.duals))
    if min(in_use.rows.shape) <= _FEW:
        solutions.append(on_a_vertex(in_use))
    pairs = filter(None, (_orbits(*solution) for solution in solutions if solution))
    return min(pairs, key=lambda orbits: sum(abs(orbit.times) for orbit in orbits), default=())


def _orbits(pool: Pool, masses: Floats) -> tuple[Orbit, ...]:
    if not (counts := whole_counts(pool, masses)):
        return ()
    held, orbits = np.array(counts, object), []
    for sign in -1, 1:
        is_used = (pool.signs == sign) & (held > 0)
        rows, times = affine.least_images(pool.words[is_used], held[is_used])
        orbits += [Orbit(sign * n, tuple(row)) for n, row in zip(times, rows.tolist(), strict=True)]
    return tuple(orbits)
