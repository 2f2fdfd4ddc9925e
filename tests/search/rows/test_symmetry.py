from random import Random

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from arpa_catalog.search.rows.symmetry import Symmetry, random_symmetry


@given(st.integers(3, 9), st.data(), st.integers())
def test_a_random_group_permutes_the_words_that_go_with_it(q, data, seed):
    symmetry = random_symmetry(q, data.draw(st.integers(3, q)), Random(seed))
    words = symmetry.words()
    assert words.shape[1] == q
    for g in symmetry.generators:
        assert sorted(g) == list(range(q))
        assert sorted(words[:, g].tolist()) == sorted(words.tolist())


def test_the_orbits_of_a_rotation_are_the_necklaces():
    rotation = Symmetry([[1, 2, 3, 4, 5, 0]], range(6))
    assert sorted(np.bincount(rotation.orbits(rotation.words()))) == [1, 1, 2, 3, 3, *[6] * 9]
