"""The JSON files of stored lower bounds on rows."""

import re
from typing import Literal, Self

from msgspec import Struct

from arpa_catalog.bounds.rows import limits
from arpa_catalog.bounds.rows.divisors import Divisor
from arpa_catalog.bounds.rows.records import ProvedBound, Question, SearchedBound
from arpa_catalog.bounds.rows.tree import Tree
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.store.codec import Big, decode, with_plain_digits

_LONG_NUMBER = re.compile(rf"(?<![0-9])[0-9]{{{limits.MAX_DIGITS + 1}}}")
_LONG_VALUE = re.compile(r"(Invalid (?:enum )?value .{40}).{40,}( - at `[^`]*`)$", re.DOTALL)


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


class ProofFile(Struct, frozen=True, omit_defaults=True):
    """A lower bound on rows, and its proof by cases. Version 2 may also be about ARPAs."""

    format: Literal["arpa-proof/1", "arpa-proof/2"]
    kind: Kind
    q: int
    p: int
    k: int
    question: Question
    lower: Big
    divisors: tuple[Divisor, ...]
    trees: tuple[Tree, ...]
    finder: str | None = None

    @classmethod
    def of(cls, b: ProvedBound) -> Self:
        """Describe a bound."""
        claim = (b.kind, b.q, b.p, b.k, b.question, Big(b.lower))
        proof = (b.divisors, b.trees, b.finder)
        return cls("arpa-proof/1" if b.kind is Kind.CPA else "arpa-proof/2", *claim, *proof)

    def record(self) -> ProvedBound:
        """Return the bound, unchecked."""
        claim = (self.kind, self.q, self.p, self.k, self.question, int(self.lower))
        return ProvedBound(*claim, self.divisors, self.trees, self.finder)


def read_proof(text: str, name: str) -> ProvedBound:
    """Read a proof that anyone may have written, unchecked. Refuse it if it is past a limit."""
    too_large = f"{name}: the proof is too large to check, as"
    if len(text.encode()) > limits.MAX_BYTES:
        raise ArpaError(f"{too_large} it has too many bytes: the limit is {limits.MAX_BYTES:,}")
    if _LONG_NUMBER.search(with_plain_digits(text)):  # even to read one takes long
        raise ArpaError(
            f"{too_large} a number has too many digits: the limit is {limits.MAX_DIGITS}"
        )
    try:
        proof = decode(text, ProofFile, name).record()
    except ArpaError as error:
        raise ArpaError(_LONG_VALUE.sub(r"\1…\2", str(error))) from None
    if excess := limits.excess(proof):
        raise ArpaError(f"{too_large} {excess}")
    return proof
