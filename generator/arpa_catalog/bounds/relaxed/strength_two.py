"""The bound from blocks for strength 2, in closed form. docs/relaxed.md has the proof."""

from collections.abc import Iterator
from math import comb

from arpa_catalog.bounds.relaxed.rule import Facts, UpperBound
from arpa_catalog.optimum.relaxed_formulas import pairs_within_blocks, strength_two_ratio
from arpa_catalog.pairs.parameters import Triple


def derive(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Bound γ_E(q, p, 2) by U(q, p), for q of any size."""
    q, p, k = triple
    if k == 2:
        most = pairs_within_blocks(q, p)
        reason = (
            f"A row of P has the target's difference on at most {most:,} of the {comb(q, 2):,} "
            "pairs of columns"
        )
        yield UpperBound(strength_two_ratio(q, p), reason, (1,))
