"""The bounds that a search has stored."""

from collections.abc import Iterator

from arpa_catalog.bounds.rows.counting import divisors
from arpa_catalog.bounds.rows.records import RowsQuestion, SearchedBound
from arpa_catalog.bounds.rows.rule import Facts, LowerBound


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Take each record. A report on optimal pairs rests on counting, which it does not store."""
    kind, triple, question = asked
    for record in facts.searched.get(asked, ()):
        needs_counting = isinstance(record, SearchedBound) and question == "optimal"
        counting = divisors(kind, triple) if needs_counting else ()
        yield LowerBound(record.lower, record.method.rstrip("."), record, counting)
