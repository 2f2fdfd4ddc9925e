"""What R*/R ≤ γ implies for whole numbers."""

from collections.abc import Iterator
from math import ceil

from arpa_catalog.bounds.rule import Facts, LowerBound, Pairs
from arpa_catalog.designs.certificate import gamma

_MULTIPLE = "R is a multiple of the denominator of γ"


def derive(pairs: Pairs, facts: Facts) -> Iterator[LowerBound]:
    """Bound R by the fewest rows that leave room for a target."""
    ratio = gamma(*pairs.triple)
    if pairs.question == "optimal":
        yield LowerBound(ratio.denominator, _MULTIPLE)
    else:
        yield LowerBound(ceil(1 / ratio), "R ≥ 1/γ, since R* ≥ 1 and R*/R ≤ γ")


def rounded_up(bound: LowerBound, pairs: Pairs) -> LowerBound:
    """Raise any bound on optimal pairs to a size that they can have."""
    if pairs.question == "optimal" and (short := -bound.rows % gamma(*pairs.triple).denominator):
        return bound._replace(rows=bound.rows + short, reason=f"{bound.reason}. {_MULTIPLE}")
    return bound
