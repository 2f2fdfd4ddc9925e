"""A much smaller program, whose optimum bounds γ_E from above and often equals it.

Group the columns j of a word u by the offset u_j - j mod q. The sizes of the groups are the
word's *shape*: the target has the shape (q), and 0 1 2 0 1 has (3, 2). This program keeps only
the features that depend on the shape alone, so it needs one word of each shape.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations, combinations_with_replacement, product
from math import inf

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from arpa_catalog.search.relaxed.generation import TOLERANCE, Solution, solve
from arpa_catalog.search.relaxed.program import Pattern, Program, pattern_of
from arpa_catalog.search.relaxed.symmetry import Words, symbol_counts

Parts = tuple[int, ...]
Blocks = tuple[tuple[int, ...], ...]


def shape_program(words: Words, p: int, k: int) -> tuple[Program, NDArray[np.intp]]:
    """Return the program on shapes, and for each of the words the place of its shape there.

    A feature is a list of sizes, each at least 2 and together at most k. It counts the ways to
    choose disjoint blocks of columns of those sizes, with one offset in each block.
    """
    q = len(words)
    offsets = (words + (q - np.arange(q, dtype=np.uint8))[:, np.newaxis]) % q
    names = sum(np.int64(q + 1) ** (offsets == offset).sum(axis=0) for offset in range(q))
    _, examples, shapes = np.unique(names, return_index=True, return_inverse=True)
    in_second = np.isin(np.arange(len(examples)), shapes[symbol_counts(words) <= p])

    features = [
        sizes
        for blocks in range(k // 2 + 1)
        for sizes in combinations_with_replacement(range(2, k + 1), blocks)
        if sum(sizes) <= k
    ]
    counts = [_count(sizes, offsets[:, examples]) for sizes in features]
    program = Program(
        words[:, examples],
        np.ones(len(examples), dtype=bool),
        in_second,
        sparse.csr_array(np.transpose(counts), dtype=float),
        partial(_patterns, features, q),
    )
    return program, shapes


def with_fewest_features(program: Program, solution: Solution) -> tuple[Program, Solution]:
    """Switch off each feature that the optimum can do without, those with most patterns first."""
    for feature in range(program.features.shape[1] - 1, 0, -1):
        kept = np.arange(program.features.shape[1]) != feature
        smaller = replace(program, features=program.features.multiply(kept).tocsr())
        found = solve(smaller, deadline=inf, interior=True)
        if found and found.value < solution.value + TOLERANCE:
            program, solution = smaller, found
    return program, solution


def _count(sizes: Parts, offsets: Words) -> NDArray[np.int64]:
    """Return the value of a feature on each word, given as its offsets."""
    total = np.zeros(offsets.shape[1], dtype=np.int64)
    for blocks in _choices(sizes, tuple(range(len(offsets)))):
        firsts = [block[0] for block in blocks for _ in block]
        total += (offsets[firsts] == offsets[[j for block in blocks for j in block]]).all(axis=0)
    return total


def _choices(sizes: Parts, columns: tuple[int, ...]) -> Iterator[Blocks]:
    """Yield each set of disjoint blocks of these sizes, which are in order, once."""
    if not sizes:
        yield ()
        return
    for block in combinations(columns, sizes[0]):
        for others in _choices(sizes[1:], tuple(j for j in columns if j not in block)):
            if not others or len(others[0]) > len(block) or others[0] > block:
                yield (block, *others)


def _patterns(features: list[Parts], q: int, feature: int) -> Iterator[Pattern]:
    """Yield a feature's patterns. The constant feature needs none: it does not change a bound."""
    if sizes := features[feature]:
        for blocks in _choices(sizes, tuple(range(q))):
            for offsets in product([0], *[range(q)] * (len(blocks) - 1)):
                cells = [
                    (j, j + s) for block, s in zip(blocks, offsets, strict=True) for j in block
                ]
                yield pattern_of(sorted(cells), q)
