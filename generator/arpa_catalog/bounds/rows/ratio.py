"""What R*/R ≤ γ implies for whole numbers."""

from collections.abc import Iterator
from math import ceil

from arpa_catalog.bounds.rows.records import RowsQuestion
from arpa_catalog.bounds.rows.rule import Facts, LowerBound
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.parameters import Triple


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Bound R by the fewest rows that leave room for a target."""
    ratio = gamma(*asked.triple)
    if asked.question == "optimal":
        yield LowerBound(ratio.denominator, why_a_multiple(asked.triple))
    else:
        yield LowerBound(ceil(1 / ratio), "R ≥ 1/γ, since R* ≥ 1 and R*/R ≤ γ")


def why_a_multiple(triple: Triple) -> str:
    """Say what γ alone shows of the rows of an optimal pair."""
    return f"R = R*/γ is whole, so it is a multiple of {gamma(*triple).denominator:,}"
