"""One attempt of the local search, from a triple to a checked record."""

from fractions import Fraction
from math import comb

import numpy as np
from threadpoolctl import threadpool_limits

from arpa_catalog.pairs.compact import affine
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed.local.orbits import best_orbits
from arpa_catalog.search.relaxed.local.pool import Scoring
from arpa_catalog.search.relaxed.local.rounds import Rounds
from arpa_catalog.search.sat import Deadline
from arpa_catalog.store.orbit_file import FoundOrbits, Orbit
from arpa_catalog.store.relaxed_file import RelaxedBound

MAX_LOCAL_Q = 31  # a set of symbols, twice over, is held in 63 bits
_MOST_FEATURES = 6100  # with so many, a round takes minutes and gigabytes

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
    one, or when it stops gaining, or after so much processor time. Making its answer exact comes
    on top, and can take as long again.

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
        orbits = _after_rounds(rounds, most_loss, deadline)
    method = f"{_METHOD}, starting from an earlier find" if start else _METHOD
    found = [FoundOrbits(triple, orbits, method, command)] if orbits else []
    return [record for record in found if record.compact.ratio > to_beat]


def _after_rounds(rounds: Rounds, most_loss: float, deadline: Deadline) -> tuple[Orbit, ...]:
    for meets_bound in rounds:
        lossless = rounds.pool.only(rounds.pool.losses == 0)
        if meets_bound and (orbits := best_orbits(lossless, rounds.price)):
            return orbits
        if not deadline.left:
            break
    return best_orbits(rounds.pool, 100 * rounds.price, most_loss)
