"""What R*/R ≤ γ implies for whole numbers."""

from collections.abc import Iterator
from math import ceil

from arpa_catalog.bounds.rows.records import RowsQuestion
from arpa_catalog.bounds.rows.rule import Facts, LowerBound
from arpa_catalog.optimum.gamma import gamma

MULTIPLE = "R is a multiple of the denominator of γ"


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Bound R by the fewest rows that leave room for a target."""
    ratio = gamma(*asked.triple)
    if asked.question == "optimal":
        yield LowerBound(ratio.denominator, MULTIPLE)
    else:
        yield LowerBound(ceil(1 / ratio), "R ≥ 1/γ, since R* ≥ 1 and R*/R ≤ γ")
