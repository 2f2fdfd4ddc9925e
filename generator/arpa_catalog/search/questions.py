"""The questions that the solvers are asked, and what is known of them."""

from collections.abc import Iterable
from typing import NamedTuple

from arpa_catalog.bounds.rule import Question
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.parameters import Triple


class RowsProblem(NamedTuple):
    """How few rows can a pair with these parameters have: an optimal one, or any?"""

    triple: Triple
    question: Question

    def command(self, kind: Kind, *options: object) -> str:
        """Return the command that searches this problem.

        >>> RowsProblem(Triple(6, 4, 3), "any").command(Kind.CPA, "--prove", 15)
        'arpa-catalog search 6 4 3 --kind cpa --question any --prove 15'
        """
        words: Iterable[object] = (*self.triple, "--kind", kind, "--question", self.question)
        return " ".join(map(str, ["arpa-catalog search", *words, *options]))


class Interval(NamedTuple):
    """No pair has fewer than `lower` rows, and one is known with `upper`."""

    lower: int
    upper: int

    @property
    def is_open(self) -> bool:
        """Whether the bounds differ."""
        return self.lower < self.upper


class Intervals(NamedTuple):
    """The bounds of a problem, for both kinds of pair."""

    arpa: Interval
    cpa: Interval

    def of(self, kind: Kind) -> Interval:
        """Return the bounds for one kind."""
        return self.cpa if kind is Kind.CPA else self.arpa
