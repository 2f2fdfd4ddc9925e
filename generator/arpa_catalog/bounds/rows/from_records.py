"""The bounds that a search has stored."""

from collections.abc import Iterator

from arpa_catalog.bounds.rows.records import Pairs
from arpa_catalog.bounds.rows.rule import Facts, LowerBound


def derive(pairs: Pairs, facts: Facts) -> Iterator[LowerBound]:
    """Take each record as it is."""
    for record in facts.searched.get(pairs, ()):
        yield LowerBound(record.lower, record.method.rstrip("."), record)
