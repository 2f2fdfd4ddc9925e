"""The bound of a certificate that a search has stored."""

from collections.abc import Iterator

from arpa_catalog.bounds.relaxed.rule import Facts, UpperBound
from arpa_catalog.pairs.parameters import Triple


def derive(triple: Triple, facts: Facts) -> Iterator[UpperBound]:
    """Take the certificate's bound as it is."""
    if facts.certified is not None:
        reason = "A stored certificate, checked on every word in exact arithmetic"
        yield UpperBound(facts.certified, reason)
