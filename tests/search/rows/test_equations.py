from itertools import combinations, product

import numpy as np
import pytest

from arpa_catalog.search.rows.equations import tuples


def by_definition(words, k):
    sets = combinations(range(words.shape[1]), k)
    cells = [(list(columns), t) for columns in sets for t in product(range(3), repeat=k)]
    return np.array([(words[:, columns] == t).all(axis=1) for columns, t in cells], int)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_equations_have_the_same_solutions_as_the_definition(k):
    words = np.array(list(product(range(3), repeat=4)), np.uint8)
    ours = tuples(words, np.array([0, 1, 2, 0], np.uint8), k).toarray()
    theirs = by_definition(words, k)
    ranks = set(map(np.linalg.matrix_rank, [ours, theirs, np.vstack([ours, theirs])]))
    assert len(ranks) == 1
