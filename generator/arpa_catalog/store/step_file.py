"""A stored step, and its JSON file."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

from msgspec import Struct
from msgspec.structs import replace

from arpa_catalog.checksums import short_checksum
from arpa_catalog.constructions.step import Sets, Step, Tie
from arpa_catalog.pairs.parameters import require_parameters
from arpa_catalog.store import codec
from arpa_catalog.store.codec import Big, Digits


@dataclass(frozen=True)
class FoundStep:
    """A step from a search."""

    step: Step
    method: str

    @cached_property
    def name(self) -> str:
        """The file's name under records/, without its suffix."""
        digest = short_checksum(codec.encode(replace(StepFile.of(self), method="")))
        return f"steps/{step_kind(optimal=self.step.is_optimal)}-{self.step.triple.id}-{digest}"


def step_kind(*, optimal: bool) -> str:
    """Return the word with which a step's name begins."""
    return "step" if optimal else "any"


class SetsFile(Struct, frozen=True, gc=False):
    """Any of the masks, with so many groups from each class; negative in Q and positive in P."""

    count: Digits
    choose: tuple[int, ...]
    masks: tuple[int, ...]


class StepFile(Struct, frozen=True):
    """An optimal step, or in version 2 one of any ratio.

    Each class is the size of its groups and their number.
    """

    format: Literal["arpa-step/1", "arpa-step/2"]
    q: int
    p: int
    k: int
    block: int
    before: Big
    after: Big
    method: str
    classes: tuple[tuple[int, int], ...]
    on: list[SetsFile]
    off: list[SetsFile]

    @classmethod
    def of(cls, found: FoundStep) -> Self:
        """Describe a step."""
        s = found.step
        on, off = ([SetsFile(str(n), c, masks) for n, c, masks in sets] for sets in (s.on, s.off))
        head = (*s.triple, s.block, Big(s.before), Big(s.after), found.method)
        return cls("arpa-step/1" if s.is_optimal else "arpa-step/2", *head, s.ties, on, off)

    def record(self) -> FoundStep:
        """Return the step, unchecked."""
        triple, ties = (
            require_parameters(self.q, self.p, self.k),
            tuple(map(Tie._make, self.classes)),
        )
        on, off = (
            tuple(Sets(int(s.count), s.choose, s.masks) for s in sets)
            for sets in (self.on, self.off)
        )
        targets, is_optimal = (int(self.before), int(self.after)), self.format == "arpa-step/1"
        step = Step(triple, self.block, *targets, ties, on, off, is_optimal)
        return FoundStep(step, self.method)
