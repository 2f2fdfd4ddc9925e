"""Every rule for upper bounds on γ_E. Of two that give the same bound, the earlier is named."""

from arpa_catalog.bounds.relaxed import all_rows, anchor, blocks, from_records, strength_two
from arpa_catalog.bounds.relaxed.rule import Facts, Rule, UpperBound
from arpa_catalog.pairs.parameters import Triple

RULES: tuple[Rule, ...] = (
    all_rows.derive,
    strength_two.derive,
    blocks.derive,
    anchor.derive,
    from_records.derive,
)


def upper_bound(triple: Triple, facts: Facts) -> UpperBound:
    """Return the least bound that any rule gives.

    >>> upper_bound(Triple(101, 2, 2), Facts()).ratio
    Fraction(1, 101)
    """
    return min((bound for rule in RULES for bound in rule(triple, facts)), key=lambda b: b.ratio)
