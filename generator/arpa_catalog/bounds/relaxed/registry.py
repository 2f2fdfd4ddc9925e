"""Every rule for upper bounds on γ_E. Of two that give the same bound, the earlier is named."""

from collections.abc import Iterator

from arpa_catalog.bounds.relaxed import (
    all_rows,
    anchor,
    blocks,
    even_strength,
    from_records,
    strength_two,
)
from arpa_catalog.bounds.relaxed.rule import Facts, Rule, UpperBound
from arpa_catalog.pairs.parameters import Triple

RULES: tuple[Rule, ...] = (
    all_rows.derive,
    strength_two.derive,
    blocks.derive,
    even_strength.derive,
    anchor.derive,
    from_records.derive,
)


def upper_bounds(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Yield what each rule gives."""
    return (bound for rule in RULES for bound in rule(triple, facts))


def upper_bound(triple: Triple, facts: Facts) -> UpperBound:
    """Return the least bound that any rule gives.

    >>> upper_bound(Triple(101, 2, 2), Facts()).ratio
    Fraction(1, 101)
    """
    return min(upper_bounds(triple, facts), key=lambda bound: bound.ratio)
