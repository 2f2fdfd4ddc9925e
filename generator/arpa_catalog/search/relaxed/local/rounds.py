"""Column generation: solve the program on a pool of words, then anneal words that would improve it.

The price of an unbalanced feature bounds the duals, and so keeps the annealing's weights near the
bound's scores. While it is low, only words that lose nothing can enter, which is the quick way to a
pair that meets the bound. It rises when that stalls.
"""

from collections.abc import Iterator

import numpy as np

from arpa_catalog.pairs.array import Rows
from arpa_catalog.search.relaxed.local.annealing import annealed, packings
from arpa_catalog.search.relaxed.local.interior import Point
from arpa_catalog.search.relaxed.local.pool import PRECISION, Pool, Scoring
from arpa_catalog.search.relaxed.program import Floats

_FIRST_PRICE = 0.02  # of the range of the weights
_MOVES = 60  # of a walk at first, for each column
_MOST_MOVES = 8 * _MOVES
_FRESH_SHARE = 0.3  # of the walks start from a random word, and the others from one in use
_PATIENCE = 3  # rounds


class Rounds:
    """A search in progress. Its course depends on the seed, and not on the time."""

    def __init__(self, scoring: Scoring, seed: int) -> None:
        q, features = scoring.triple.q, scoring.patterns.count
        self._scoring, self._random = scoring, np.random.default_rng([*scoring.triple, seed])
        self._walks, self._kept = max(features // 2, 100), max(2 * features, 300)
        self._moves = _MOVES
        self.price = _FIRST_PRICE * float(np.ptp(scoring.weights))
        # The target comes first. With the word 0 … 0 in both arrays there is always a solution.
        words = np.array([np.arange(q), np.zeros(q), np.zeros(q)], np.uint8)
        self.pool = scoring.pool(words, np.array([-1, -1, 1]))
        self.add(self._new_words(np.zeros(features + 1), np.ones(3)))

    def add(self, words: Pool) -> None:
        """Let the next round use these words too."""
        self.pool = self.pool.joined(words)

    def __iter__(self) -> Iterator[bool]:
        """Improve the pool while that helps. After each round, tell whether it meets the bound."""
        gain, values = np.inf, []
        while True:
            point = self._solution(gain)
            yield self._is_lossless(point)
            new = self._new_words(point.duals, point.masses)
            reduced = new.reduced_losses(point.duals)
            gain = PRECISION / 10 - sum(reduced[new.signs == s].min(initial=0) for s in (-1, 1))

            values.append(point.value)
            progress = values[-1 - _PATIENCE] - point.value if values[_PATIENCE:] else np.inf
            if point.missed > point.gap and progress < 0.4 * point.missed:
                self.price, values = 4 * self.price, []
            elif point.missed <= point.gap and progress < 2 * PRECISION:
                if self._moves == _MOST_MOVES:
                    return
                self._moves, values = 2 * self._moves, []
            self.pool = self._most_useful(point)
            self.add(new.only(reduced < 0))

    def _solution(self, gain: float) -> Point:
        """Stop well inside the program. Duals from there settle in far fewer rounds."""
        for point in self.pool.solutions(self.price):
            if point.gap < min(point.value, gain) / 5 or self._is_lossless(point):
                break
        return point

    def _is_lossless(self, point: Point) -> bool:
        return point.value < 1e-6 * self.price

    def _most_useful(self, point: Point) -> Pool:
        slacks = np.maximum(self.pool.reduced_losses(point.duals), point.gap / self._kept / 100)
        order = np.argsort(slacks / point.masses)
        return self.pool.only(np.union1d(order[: self._kept], range(3)))

    def _new_words(self, duals: Floats, masses: Floats) -> Pool:
        (q, p, k), patterns = self._scoring.triple, self._scoring.patterns
        weights = self._scoring.weights + duals[:-1]
        # How much the duals make one move differ from another.
        spread = (np.std(duals[:-1]) or self.price) * np.sqrt(len(patterns.sets) * k / q)
        found = [
            annealed(
                patterns,
                -sign * weights,
                self._starts(sign, masses, _FRESH_SHARE if duals.any() else 1),
                p if sign > 0 else q,
                spread * 10 ** self._random.uniform(-1.3, 0.2, self._walks),
                self._moves * q,
                self._random,
            )
            for sign in (-1, 1)
        ]
        return self._scoring.pool(np.concatenate(found), np.repeat([-1, 1], self._walks))

    def _starts(self, sign: int, masses: Floats, fresh_share: float) -> Rows:
        (q, p, _), random = self._scoring.triple, self._random
        count = int(fresh_share * self._walks)
        fresh = packings(q, p, count, random) if sign > 0 else random.integers(q, size=(count, q))
        chances = np.sqrt(masses) * (self.pool.signs == sign)
        chances[0] = 0  # the target's
        used = random.choice(self.pool.words, self._walks - count, p=chances / chances.sum())
        return np.concatenate([fresh, used]).astype(np.uint8)
