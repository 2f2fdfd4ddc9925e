"""Every construction. Of two designs that are equally good, the earlier one gets the label."""

from typing import get_args

from arpa_catalog.constructions import (
    chain,
    derived,
    extension,
    regular,
    single_row,
    stored,
    strength_two,
    unrepeated,
    windows,
)
from arpa_catalog.constructions.construction import Construction

Recipe = (
    regular.Regular
    | windows.Windows
    | unrepeated.Unrepeated
    | single_row.SingleRow
    | stored.Stored
    | derived.Derived
    | strength_two.StrengthTwo
    | extension.Extension
    | chain.Chain
)

CONSTRUCTIONS: tuple[type[Construction], ...] = get_args(Recipe)
