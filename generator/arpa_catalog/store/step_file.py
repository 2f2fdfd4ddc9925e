"""A stored step, and its JSON file."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

from msgspec import Struct
from msgspec.structs import replace

from arpa_catalog.constructions.step import Sets, Step, Tie
from arpa_catalog.pairs.parameters import require_parameters
from arpa_catalog.store import codec
from arpa_catalog.store.codec import Big


@dataclass(frozen=True)
class FoundStep:
    """A step from a search."""

    step: Step
    method: str

    @cached_property
    def name(self) -> str:
        """The file's name under records/, without its suffix."""
        digest = hashlib.sha256(codec.encode(replace(StepFile.of(self), method=""))).hexdigest()
        return f"steps/step-{self.step.triple.id}-{digest[:12]}"


class SetsFile(Struct, frozen=True):
    """Any of the masks, with so many groups from each class; negative in Q and positive in P."""

    count: Big
    choose: tuple[int, ...]
    masks: tuple[int, ...]


class StepFile(Struct, frozen=True):
    """A step. Each class is the size of its groups and their number."""

    format: Literal["arpa-step/1"]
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
        on, off = ([SetsFile(Big(n), c, masks) for n, c, masks in sets] for sets in (s.on, s.off))
        head = (*s.triple, s.block, Big(s.before), Big(s.after), found.method)
        return cls("arpa-step/1", *head, s.ties, on, off)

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
        step = Step(triple, self.block, int(self.before), int(self.after), ties, on, off)
        return FoundStep(step, self.method)
