"""Regular CPAs and their lifts, as a few families of words whose sizes are sums of binomials.

Planning measures thousands of these, so they are lighter than the general `Compact`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import comb
from typing import NamedTuple

import numpy as np

from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.array import MAX_COLUMNS
from arpa_catalog.pairs.compact.families import Compact, RowFamily
from arpa_catalog.pairs.compact.listing import listed
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair, Sizes
from arpa_catalog.pairs.parameters import Triple


class WordFamily(NamedTuple):
    """The words that begin with a prefix, and then hold the target's symbol or the filler.

    A word that matches the target in m columns after the prefix occurs ``counts[m]`` times.
    """

    prefix: tuple[int, ...]
    filler: int
    counts: Mapping[int, int]


@dataclass(frozen=True)
class WordPair:
    """A pair as disjoint families: negative counts in the first array, positive in the second."""

    kind: Kind
    triple: Triple
    target_rows: int
    families: tuple[WordFamily, ...]

    @cached_property
    def sizes(self) -> Sizes:
        """R, R* and the distinct rows, from sums of binomials."""
        classes = [
            (comb(self.triple.q - len(family.prefix), matches), count)
            for family in self.families
            for matches, count in family.counts.items()
        ]
        rows = sum(words * count for words, count in classes if count > 0)
        return Sizes(rows, self.target_rows, sum(words for words, _ in classes))

    def compact(self) -> Compact:
        """Return the same families in the general form."""
        if (q := self.triple.q) > MAX_COLUMNS:
            raise ArpaError(f"the arrays have {q:,} columns: the limit is {MAX_COLUMNS}")
        families = (
            RowFamily(
                np.array([[*prefix, *[filler] * (q - len(prefix))]], np.uint8),
                (tuple((j,) for j in range(len(prefix), q)),),
                {(matches,): count for matches, count in counts.items()},
            )
            for prefix, filler, counts in self.families
        )
        return Compact(self.kind, self.triple, tuple(families))

    def pair(self) -> Pair:
        """Build the arrays."""
        return listed(self.compact())
