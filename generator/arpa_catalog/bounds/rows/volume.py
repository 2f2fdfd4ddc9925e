"""The size of any two different arrays that agree. docs/bounds.md has the induction."""

from collections.abc import Iterator

from arpa_catalog.bounds.rows.records import RowsQuestion
from arpa_catalog.bounds.rows.rule import Facts, LowerBound


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Bound R by 2^k."""
    if asked.question == "any":
        reason = (
            "By Theorem C6, different arrays that agree on every k columns have 2ᵏ rows or more"
        )
        yield LowerBound(2**asked.triple.k, reason)
