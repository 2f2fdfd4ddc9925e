"""The bound from blocks for (k + 1, k, k) and even k, in closed form. See docs/relaxed.md."""

from collections.abc import Iterator

from arpa_catalog.bounds.relaxed.rule import Facts, UpperBound
from arpa_catalog.optimum.relaxed_formulas import even_strength_ratio
from arpa_catalog.pairs.parameters import Triple


def derive(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Bound γ_E by 2/(2^k + C(k, k/2)). The best block weights are never worse."""
    q, p, k = triple
    if k % 2 == 0 and p == k == q - 1 and facts.block_weights is None:
        reason = (
            "The bound from blocks, with a score only for blocks of more than half the columns: "
            "no row has two of those"
        )
        yield UpperBound(even_strength_ratio(k), reason)
