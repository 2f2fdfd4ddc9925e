"""Every construction. Of two designs that are equally good, the earlier one gets the label."""

from typing import get_args

from arpa_catalog.constructions import derived, regular, single_row, stored, unrepeated, windows
from arpa_catalog.constructions.construction import Construction

Recipe = (
    regular.Regular
    | windows.Windows
    | unrepeated.Unrepeated
    | single_row.SingleRow
    | stored.Stored
    | derived.Derived
)

CONSTRUCTIONS: tuple[type[Construction], ...] = get_args(Recipe)
