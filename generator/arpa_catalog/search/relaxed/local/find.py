"""One attempt of the local search, from a triple to a checked record."""

from fractions import Fraction
from math import comb

import numpy as np
from threadpoolctl import threadpool_limits

from arpa_catalog.pairs.compact import affine
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed.local.counts import on_a_vertex, whole_counts, with_spare_words
from arpa_catalog.search.relaxed.local.pool import Pool, Scoring
from arpa_catalog.search.relaxed.local.rounds import PRECISION, Rounds
from arpa_catalog.search.relaxed.program import Floats
from arpa_catalog.search.sat import Deadline
from arpa_catalog.store.orbit_file import FoundOrbits, Orbit
from arpa_catalog.store.relaxed_file import RelaxedBound

MAX_LOCAL_Q = 31  # a set of symbols, twice over, is held in 63 bits
_MOST_FEATURES = 6100  # with so many, a round takes minutes and a gigabyte
_FEW_FEATURES = 200  # with no more, a vertex can have the smaller counts

_METHOD = "column generation on orbits of words, with simulated annealing, solved exactly"


def is_within_reach(q: int, k: int) -> bool:
    """Tell whether the program has few enough equations, by an estimate from below.

    >>> is_within_reach(24, 3), is_within_reach(11, 4), is_within_reach(12, 4)
    (True, True, False)
    """
    return q <= MAX_LOCAL_Q and comb(q, k) * q ** (k - 1) <= _MOST_FEATURES * affine.order(q)


def find_orbits(
    triple: Triple,
    seconds: float,
    to_beat: Fraction = Fraction(0),
    start: FoundOrbits | None = None,
    stored: RelaxedBound | None = None,
    seed: int = 0,
) -> list[FoundOrbits]:
    """Return a relaxed pair with a ratio above `to_beat`, if one is found. This needs k ≥ 2.

    The search begins with the words of `start`. It ends at the bound from blocks or the `stored`
    one, or when it stops gaining, or after so much processor time. Making its answer exact takes
    a little more.

    >>> [found] = find_orbits(Triple(10, 7, 2), seconds=60)
    >>> found.compact.ratio
    Fraction(8, 15)
    """
    q, p, k = triple
    command = f"arpa-catalog search {q} {p} {k} --kind relaxed --seconds {seconds:g}"
    with threadpool_limits(1):  # the sweep spreads the work, and counts one thread's time
        scoring = Scoring(triple, stored)
        rounds = Rounds(scoring, seed)  # Numba may compile here, which is not counted
        deadline = Deadline(seconds)
        if start:
            signs = np.array([1 if orbit.times > 0 else -1 for orbit in start.orbits])
            rounds.add(scoring.pool(np.array([o.row for o in start.orbits], np.uint8), signs))
        most_loss = float(1 - to_beat / scoring.bound)
        orbits = _best_orbits(rounds, most_loss, deadline)
    method = f"{_METHOD}, starting from an earlier find" if start else _METHOD
    found = [FoundOrbits(triple, orbits, method, command)] if orbits else []
    return [record for record in found if record.compact.ratio > to_beat]


def _best_orbits(rounds: Rounds, most_loss: float, deadline: Deadline) -> tuple[Orbit, ...]:
    for meets_bound in rounds:
        lossless = rounds.pool.only(rounds.pool.losses == 0)
        if meets_bound and (orbits := _exact(lossless, rounds.price, most_loss=1)):
            return orbits
        if not deadline.left:
            break
    return _exact(rounds.pool, 100 * rounds.price, most_loss - 2 * PRECISION)


def _exact(pool: Pool, price: float, most_loss: float) -> tuple[Orbit, ...]:
    """Return the best pair on these words, with nothing unbalanced, unless it loses too much."""
    for point in pool.solutions(price):
        if point.gap < PRECISION and point.missed < 1e-9 * price:
            break
    if point.value > most_loss:
        return ()
    solutions = [with_spare_words(pool, point.masses)]
    if pool.rows.shape[1] <= _FEW_FEATURES:
        solutions.append(on_a_vertex(pool.only(point.masses > pool.reduced_losses(point.duals))))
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
