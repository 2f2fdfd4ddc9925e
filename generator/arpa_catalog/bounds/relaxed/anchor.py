"""One column as anchor. docs/relaxed.md has the proof."""

from collections.abc import Iterator

from arpa_catalog.bounds.relaxed.rule import Facts, UpperBound
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.parameters import Triple


def derive(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Bound γ_E(q, p, k) by γ(q − 1, p − 1, k − 1). The best block weights are never worse."""
    q, p, k = triple
    if k > 1 and facts.block_weights is None:
        reason = (
            "Marking the columns that have the same offset from the target as column 0 turns a "
            f"relaxed pair into a {Triple(q - 1, p - 1, k - 1)} CPA with the same target rows"
        )
        yield UpperBound(gamma(q - 1, p - 1, k - 1), reason)
