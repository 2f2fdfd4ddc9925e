"""The equations of a relaxed pair with the affine symmetry: one for each orbit of patterns.

A *pattern* is k columns with a tuple on them, up to shifts. A *feature* is an orbit of patterns,
and counts how many of them a word matches. Words are rows here.
"""

from itertools import combinations
from math import comb

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate
from arpa_catalog.pairs.array import Rows
from arpa_catalog.pairs.compact import affine
from arpa_catalog.search.relaxed.program import Floats


class Patterns:
    """The features of words of q columns, at strength k.

    A *cell* is a set of k columns with a tuple on it, which `strides` reads as a number in base q.
    `feature` lists the feature of every cell.
    """

    def __init__(self, q: int, k: int) -> None:
        self.q, self.k = q, k
        self.sets = np.array(list(combinations(range(q), k)))
        self.strides = q ** np.arange(k - 1, -1, -1)
        tuples = np.indices((q,) * k).reshape(k, -1).T
        self._tuples = tuples[: q ** (k - 1)]  # those that start with 0

        generators = [(1, 1), *((alpha, 0) for alpha in affine.units(q))]
        images = np.array([self._images(alpha, beta) for alpha, beta in generators])
        size = images.shape[1]
        edges = np.tile(np.arange(size), len(images)), images.ravel()
        graph = sparse.coo_array((np.ones(images.size, bool), edges), shape=(size, size))
        self.count, orbits = connected_components(graph, directed=False)
        self._orbits = orbits.astype(np.uint16)
        self.feature = self._orbits.reshape(len(self.sets), -1)[:, self._code(tuples)].ravel()

    def cells(self, words: Rows) -> NDArray[np.int64]:
        """Return for each word (down) and each set of columns (across) its place in `feature`."""
        starts = self.q**self.k * np.arange(len(self.sets))
        return np.asarray(starts + words[:, self.sets] @ self.strides)

    def counts(self, words: Rows) -> sparse.csr_array:
        """Return each word's (down) features (across)."""
        matched = self.feature[self.cells(words)]
        starts = np.arange(0, matched.size + 1, len(self.sets))
        counts = sparse.csr_array(
            (np.ones(matched.size), matched.ravel(), starts), shape=(len(words), self.count)
        )
        counts.sum_duplicates()
        return counts

    def weights(self, certificate: RelaxedCertificate, unit: int) -> Floats:
        """Weigh the features so that a word's total is the mean of f/unit over its orbit."""
        q, k = self.q, self.k
        tables: dict[tuple[int, ...], Floats] = {}
        for columns, differences, weight in certificate.terms:
            table = tables.setdefault(columns, np.zeros((q,) * len(differences)))
            table[differences] += weight / (unit * comb(q - len(columns), k - len(columns)))
        by_pattern = np.zeros((len(self.sets), len(self._tuples)))
        for j in range(1, k + 1):
            for first, *later in combinations(range(k), j):
                shown = tuple((self._tuples[:, later] - self._tuples[:, [first]]).T % q)
                for n, among in enumerate(map(tuple, self.sets[:, [first, *later]].tolist())):
                    if among in tables:
                        by_pattern[n] += tables[among][shown]
        return np.bincount(self._orbits, by_pattern.ravel()) / np.bincount(self._orbits)

    def _images(self, alpha: int, beta: int) -> NDArray[np.int64]:
        """Return the place of each pattern's image under j → αj + β."""
        place = {tuple(columns): n for n, columns in enumerate(self.sets.tolist())}
        return np.concatenate(
            [
                place[tuple(sorted(moved))] * len(self._tuples)
                + self._code(alpha * self._tuples[:, np.argsort(moved)])
                for moved in ((alpha * self.sets + beta) % self.q).tolist()
            ]
        )

    def _code(self, tuples: NDArray[np.int64]) -> NDArray[np.int64]:
        """Number tuples up to shifts."""
        return np.asarray((tuples - tuples[:, :1]) % self.q @ self.strides)
