"""What a rule for lower bounds is asked, what it may look up, and what it answers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.parameters import Triple, require_parameters

Question = Literal["optimal", "any"]  # the fewest rows of an optimal pair, or of any pair
QUESTIONS: tuple[Question, ...] = ("optimal", "any")


class Pairs(NamedTuple):
    """The pairs that a bound is about."""

    kind: Kind
    triple: Triple
    question: Question

    def __str__(self) -> str:
        return f"{'optimal ' * (self.question == 'optimal')}{self.triple} {self.kind.noun}s"


@dataclass(frozen=True)
class SearchedBound:
    """A proof, on a solver's word, that no pair has fewer than `lower` rows."""

    kind: Kind
    q: int
    p: int
    k: int
    question: Question
    lower: int
    method: str
    solver: str
    command: str

    @property
    def triple(self) -> Triple:
        """(q, p, k)."""
        return require_parameters(self.q, self.p, self.k)

    @property
    def pairs(self) -> Pairs:
        """What the bound is about."""
        return Pairs(self.kind, self.triple, self.question)

    @property
    def name(self) -> str:
        """The file's name under records/, without its suffix."""
        return f"bounds/{self.kind}-{self.triple.id}-{self.question}-{self.lower}"


class LowerBound(NamedTuple):
    """No pair has fewer rows than this. The page prints the reason, with a full stop."""

    rows: int
    reason: str
    origin: SearchedBound | None = None  # the search that it rests on


class Facts(NamedTuple):
    """The stored bounds, and the best bounds for all easier questions."""

    searched: Mapping[Pairs, Sequence[SearchedBound]]
    derived: Mapping[Pairs, LowerBound]


Rule = Callable[[Pairs, Facts], Iterable[LowerBound]]
