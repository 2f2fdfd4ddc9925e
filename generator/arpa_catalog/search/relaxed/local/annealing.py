"""Local search for words whose features have a low total weight. Numba compiles the loops."""

from typing import Any

import numpy as np
from numba import njit
from numpy.random import Generator
from numpy.typing import NDArray

from arpa_catalog.pairs.array import Rows
from arpa_catalog.search.relaxed.local.patterns import Patterns
from arpa_catalog.search.relaxed.program import Floats

Integers = NDArray[np.int64]
Places = NDArray[np.unsignedinteger]  # unsigned, so that no index is tested for its sign

_HEAVIEST = float(np.finfo(float).max)  # fast arithmetic knows no infinity


def annealed(
    patterns: Patterns,
    weights: Floats,
    starts: Rows,
    p: int,
    heat: Floats,
    moves: int,
    random: Generator,
) -> Rows:
    """Return for each start the lightest other word of at most p symbols that a walk meets.

    Each walk tries so many moves, while it cools from its own heat to nothing.
    """
    _, sets, places = np.nonzero(patterns.sets == np.arange(patterns.q)[:, None, None])
    through = np.array([sets, patterns.strides[places]], np.uint32).T.reshape(patterns.q, -1, 2)
    words, cells = starts.astype(np.int64), patterns.cells(starts).astype(np.uint32)
    seed = random.integers(2**31)
    _anneal(words, cells, through.copy(), patterns.feature, weights, p, heat, moves, seed)
    return words.astype(np.uint8)


def packings(q: int, p: int, count: int, random: Generator) -> Rows:
    """Return random words of at most p symbols with large blocks."""
    words = np.zeros((count, q), np.int64)
    _pack(words, p, random.integers(2**31))
    return words.astype(np.uint8)


@njit(cache=True, nogil=True, fastmath=True, error_model="numpy")
def _anneal(
    words: Integers,
    cells: Places,
    through: Places,
    feature: Places,
    weights: Floats,
    p: int,
    heat: Floats,
    moves: int,
    seed: np.int64,
) -> None:
    """`through` lists for each column the sets that hold it, and its stride in each."""
    np.random.seed(seed)
    q = words.shape[1]
    for n in range(len(words)):
        word, other, cell, trial = words[n].copy(), words[n].copy(), cells[n], cells[n].copy()
        weight, least = 0.0, _HEAVIEST
        for move in range(moves):
            if not _propose(word, other, p):
                continue
            change = 0.0
            for j in range(q):
                if other[j] != word[j]:
                    step = np.uint32(other[j] - word[j])
                    for i in range(through.shape[1]):
                        at = through[j, i, 0]
                        old = trial[at]
                        trial[at] = new = np.uint32(old + step * through[j, i, 1])
                        change += weights[feature[new]] - weights[feature[old]]
            if change > -heat[n] * (1 - move / moves) * np.log(np.random.random()):
                _copy(cell, trial)
                continue
            _copy(trial, cell)
            _copy(other, word)
            weight += change
            if weight < least and abs(weight) > 1e-12:
                least = weight
                _copy(word, words[n])


@njit(cache=True, error_model="numpy")
def _propose(word: Integers, other: Integers, p: int) -> bool:
    """Change a copy of the word at random. Tell whether it is new, and has at most p symbols."""
    q = len(word)
    _copy(word, other)
    i, j, kind = _below(q), _below(q), _below(16)
    joined = (word[j] - j + i + q) % q  # puts column i in the block of column j
    if kind < 3:
        other[i] = j
    elif kind < 6:
        other[i] = joined
    elif kind < 14:  # two columns trade blocks, which keeps the sizes
        other[i], other[j] = joined, (word[i] - i + j + q) % q
    else:  # a whole block moves
        for column in range(q):
            if (word[column] - column - word[i] + i) % q == 0:
                other[column] = (word[column] + j) % q
    used = 0
    for symbol in other:
        used |= 1 << symbol
    return bool(other[i] != word[i]) and _size(used) <= p


@njit(cache=True, nogil=True, error_model="numpy")
def _pack(words: Integers, p: int, seed: np.int64) -> None:
    """Cover the columns greedily with translates of p symbols, and trade symbols while it helps."""
    np.random.seed(seed)
    q = words.shape[1]
    everything = (1 << q) - 1
    for word in words:
        symbols, best = 0, 0
        while _size(symbols) < p:
            symbols |= 1 << _below(q)
        trial = symbols
        for _ in range(1 << _below(9)):
            left, score, other = everything, 0, word.copy()
            while left:
                block, offset, first = 0, 0, _below(q)
                for shift in range(first, first + q):
                    covered = left & (trial | trial << q) >> shift % q
                    if _size(covered) > _size(block):
                        block, offset = covered, shift
                for column in range(q):
                    if block >> column & 1:
                        other[column] = (column + offset) % q
                left ^= block
                score += _size(block) ** 3
            if score >= best:
                symbols, best = trial, score
                _copy(other, word)
            trial = 0
            while _size(trial) != p:
                trial = symbols ^ 1 << _below(q) ^ 1 << _below(q)


@njit(cache=True)
def _below(n: int) -> int:
    return int(np.random.random() * n)


@njit(cache=True)
def _size(bits: int) -> int:
    size = 0
    while bits:
        bits &= bits - 1
        size += 1
    return size


@njit(cache=True)
def _copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """Copy in a loop, which Numba compiles and runs much faster than an assignment to a slice."""
    for i in range(len(source)):
        target[i] = source[i]
