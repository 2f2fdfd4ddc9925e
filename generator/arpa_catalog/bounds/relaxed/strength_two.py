"""The bound from blocks for strength 2, in closed form. docs/relaxed.md has the proof."""

from collections.abc import Iterator
from fractions import Fraction
from math import comb

from arpa_catalog.bounds.relaxed.rule import Facts, UpperBound
from arpa_catalog.pairs.parameters import Triple


def derive(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Bound γ_E(q, p, 2) by U(q, p), for q of any size."""
    q, p, k = triple
    if k == 2:
        blocks, rest = divmod(q, p)
        most = blocks * comb(p, 2) + comb(rest, 2)
        reason = (
            f"A row of P has the target's difference on at most {most:,} of the {comb(q, 2):,} "
            "pairs of columns"
        )
        yield UpperBound(Fraction(most, comb(q, 2)), reason, (1,))
