"""The program on the words whose offsets u_j − j are all 0, 1 or 2, which are few enough to list.

They match few patterns, so this reaches strengths at which annealing has too many equations. For p
near q, the best pair of such words is often close to the upper bound.
"""

from fractions import Fraction
from math import comb

import numpy as np
from threadpoolctl import threadpool_limits

from arpa_catalog.bounds.relaxed.block_program import best_weights
from arpa_catalog.bounds.relaxed.blocks import block_scores, extreme_scores
from arpa_catalog.pairs.compact import affine
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.relaxed.local.counts import independent_columns
from arpa_catalog.search.relaxed.local.orbits import best_orbits
from arpa_catalog.search.relaxed.local.pool import Pool
from arpa_catalog.search.relaxed.program import orbit_program
from arpa_catalog.search.relaxed.symmetry import affine_group
from arpa_catalog.search.sat import Deadline
from arpa_catalog.store.orbit_file import FoundOrbits

_MAX_Q = 11
_MOST_FEATURES = 4200
_PRICE = 100.0  # far above any dual value

_METHOD = "linear program on the words with the offsets 0, 1 and 2, solved exactly"


def suits_three_offsets(q: int, k: int) -> bool:
    """Tell whether the program is small enough. Below strength 4, annealing does better.

    >>> suits_three_offsets(9, 7), suits_three_offsets(10, 5), suits_three_offsets(10, 6)
    (True, True, False)
    """
    return q <= _MAX_Q and k >= 4 and comb(q, k) * (3**k - 2**k) <= _MOST_FEATURES * 2 * q


def with_three_offsets(triple: Triple, seconds: float, to_beat: Fraction) -> list[FoundOrbits]:
    """Return the best pair of such words, if it beats `to_beat` and the processor time suffices."""
    q, p, k = triple
    command = f"arpa-catalog search {q} {p} {k} --kind relaxed --seconds {seconds:g}"
    with threadpool_limits(1):
        deadline, (pool, bound) = Deadline(seconds), _pool(triple)
        orbits = best_orbits(pool, _PRICE, float(1 - to_beat / bound), deadline)
    found = [FoundOrbits(triple, orbits, _METHOD, command)] if orbits else []
    return [record for record in found if record.compact.ratio > to_beat]


def _pool(triple: Triple) -> tuple[Pool, Fraction]:
    """Return a word of each orbit, with its loss against the bound from blocks, and that bound."""
    q, p, k = triple
    words = ((np.indices((3,) * q).reshape(q, -1).T + np.arange(q)) % q).astype(np.uint8)
    words, _ = affine.least_images(words, np.ones(len(words), np.int64))
    anywhere, in_second = np.ones(len(words), bool), Kind.RELAXED.load(words) <= p
    features = orbit_program(words.T.copy(), anywhere, in_second, k, affine_group(q)).features
    features = features[:, independent_columns(features.toarray())]

    g = block_scores(best_weights(triple), q)
    extremes, offsets = extreme_scores(g, p), (words - np.arange(q)) % q
    scores = sum(np.take(g, (offsets == offset).sum(axis=1)) for offset in range(q))
    shares = np.asarray(scores - extremes.least) / (extremes.most - extremes.least)
    held = np.concatenate([np.flatnonzero(anywhere), np.flatnonzero(in_second)])
    signs = np.repeat([-1, 1], [len(words), in_second.sum()])
    return Pool.of(words[held], signs, features[held], shares[held]), extremes.bound
