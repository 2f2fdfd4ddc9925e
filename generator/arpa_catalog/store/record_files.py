"""The kinds of record, and the JSON file of each."""

import hashlib
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Self

from msgspec import Struct
from msgspec.structs import replace

from arpa_catalog.bounds.divisors import Divisor
from arpa_catalog.bounds.stored import ProvedBound, Question, SearchedBound
from arpa_catalog.bounds.tree import Branch, Leaf
from arpa_catalog.constructions.step import Sets, Step, Tie
from arpa_catalog.designs.check import require_valid
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.pair import Pair
from arpa_catalog.designs.parameters import Triple, require_parameters
from arpa_catalog.designs.relaxed_certificate import RelaxedCertificate, Term, proved_bound
from arpa_catalog.errors import CheckFailed
from arpa_catalog.formats.csv import checksum
from arpa_catalog.formats.json import PairFile, WholePair
from arpa_catalog.store import codec
from arpa_catalog.store.codec import Big


@dataclass(frozen=True)
class FoundDesign:
    """A pair from a search or a contributor."""

    pair: Pair
    method: str
    finder: str | None = None
    command: str | None = None

    @cached_property
    def name(self) -> str:
        """The file's name under records/, without its suffix."""
        return f"designs/{self.pair.kind}-{self.pair.triple.id}-{checksum(self.pair)[:12]}"


@dataclass(frozen=True)
class RelaxedBound:
    """A certificate that γ_E is at most `upper`."""

    q: int
    p: int
    k: int
    upper: Fraction
    certificate: RelaxedCertificate
    method: str
    command: str | None = None

    @property
    def triple(self) -> Triple:
        """(q, p, k)."""
        return require_parameters(self.q, self.p, self.k)

    @cached_property
    def name(self) -> str:
        """The file's name under records/, without its suffix."""
        content = codec.encode((self.upper, CertificateFile.of(self).terms))
        digest = hashlib.sha256(content).hexdigest()
        return f"relaxed/certificate-{self.triple.id}-{digest[:12]}"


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


Record = FoundDesign | FoundStep | SearchedBound | ProvedBound | RelaxedBound


class DesignFile(Struct, frozen=True):
    """A found design, with how and by whom it was found."""

    format: Literal["arpa-record/1"]
    method: str
    finder: str | None
    command: str | None
    pair: WholePair

    @classmethod
    def of(cls, found: FoundDesign) -> Self:
        """Describe a design."""
        return cls(
            "arpa-record/1", found.method, found.finder, found.command, PairFile.of(found.pair)
        )

    def record(self) -> FoundDesign:
        """Return the design, unchecked."""
        return FoundDesign(self.pair.pair(), self.method, self.finder, self.command)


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


class BoundFile(Struct, frozen=True):
    """A lower bound on rows that a solver has reported, with no certificate."""

    format: Literal["arpa-bound/1"]
    kind: Kind
    q: int
    p: int
    k: int
    question: Question
    lower: Big
    method: str
    solver: str
    command: str

    @classmethod
    def of(cls, b: SearchedBound) -> Self:
        """Describe a bound."""
        claim = (b.kind, b.q, b.p, b.k, b.question, Big(b.lower))
        return cls("arpa-bound/1", *claim, b.method, b.solver, b.command)

    def record(self) -> SearchedBound:
        """Return the bound."""
        claim = (self.kind, self.q, self.p, self.k, self.question, int(self.lower))
        return SearchedBound(*claim, self.method, self.solver, self.command)


class ProofFile(Struct, frozen=True):
    """A lower bound on the rows of CPAs, and its proof by cases."""

    format: Literal["arpa-proof/1"]
    kind: Kind
    q: int
    p: int
    k: int
    question: Question
    lower: Big
    divisors: tuple[Divisor, ...]
    trees: tuple[tuple[Branch | Leaf, ...], ...]

    @classmethod
    def of(cls, b: ProvedBound) -> Self:
        """Describe a bound."""
        claim = (b.kind, b.q, b.p, b.k, b.question, Big(b.lower))
        return cls("arpa-proof/1", *claim, b.divisors, b.trees)

    def record(self) -> ProvedBound:
        """Return the bound, unchecked."""
        claim = (self.kind, self.q, self.p, self.k, self.question, int(self.lower))
        return ProvedBound(*claim, self.divisors, self.trees)


class TermFile(Struct, frozen=True):
    """Adds its weight to f(u) if u at each later column, less u at the first, is as listed."""

    columns: tuple[int, ...]
    differences: tuple[int, ...]
    weight: Big


class CertificateFile(Struct, frozen=True):
    """An upper bound on the optimum of relaxed ARPAs, and the function f that proves it."""

    format: Literal["arpa-relaxed-certificate/1"]
    q: int
    p: int
    k: int
    upper: Fraction
    method: str
    command: str | None
    terms: list[TermFile]

    @classmethod
    def of(cls, bound: RelaxedBound) -> Self:
        """Describe a bound."""
        terms = [TermFile(t.columns, t.differences, Big(t.weight)) for t in bound.certificate.terms]
        head = (bound.upper, bound.method, bound.command)
        return cls("arpa-relaxed-certificate/1", *bound.triple, *head, terms)

    def record(self) -> RelaxedBound:
        """Return the bound, unchecked."""
        terms = tuple(Term(t.columns, t.differences, int(t.weight)) for t in self.terms)
        claim = (self.q, self.p, self.k, self.upper)
        return RelaxedBound(*claim, RelaxedCertificate(terms), self.method, self.command)


# The file of each kind of record, by its folder under records/.
FILES: dict[str, Any] = {
    "bounds": BoundFile,
    "designs": DesignFile,
    "proofs": ProofFile,
    "relaxed": CertificateFile,
    "steps": StepFile,
}


def require_sound(record: Record) -> None:
    """Check in exact arithmetic whatever of a record can be checked without a solver."""
    if isinstance(record, FoundDesign):
        require_valid(record.pair, record.name)
    elif isinstance(record, FoundStep):
        if fault := record.step.fault():
            raise CheckFailed(f"{record.name} is not a step: {fault}")
    elif isinstance(record, SearchedBound | ProvedBound):
        if fault := record.fault():
            raise CheckFailed(f"{record.name}: {fault}")
    else:
        proved = proved_bound(record.certificate, *record.triple)
        if proved != record.upper:
            raise CheckFailed(f"{record.name}: it proves γ_E ≤ {proved}, not {record.upper}")
