"""The bounds that a search has stored."""

from collections.abc import Iterator

from arpa_catalog.bounds.rows.records import RowsQuestion
from arpa_catalog.bounds.rows.rule import Facts, LowerBound


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Take each record as it is."""
    for record in facts.searched.get(asked, ()):
        yield LowerBound(record.lower, record.method.rstrip("."), record)
