"""A stored certificate for relaxed ARPAs, and its JSON file."""

import hashlib
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, Self

from msgspec import Struct

from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate, Term
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.parameters import Triple, require_parameters
from arpa_catalog.store import codec
from arpa_catalog.store.codec import Digits

MAX_TERMS, MAX_DIGITS = 200_000, 2000  # of a certificate that anyone may have written
_LONG_NUMBER = re.compile(rf"(?<![0-9])[0-9]{{{MAX_DIGITS + 1}}}")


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


class TermFile(Struct, frozen=True):
    """Adds its weight to f(u) if u at each later column, less u at the first, is as listed."""

    columns: tuple[int, ...]
    differences: tuple[int, ...]
    weight: Digits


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
        terms = [TermFile(t.columns, t.differences, str(t.weight)) for t in bound.certificate.terms]
        head = (bound.upper, bound.method, bound.command)
        return cls("arpa-relaxed-certificate/1", *bound.triple, *head, terms)

    def record(self) -> RelaxedBound:
        """Return the bound, unchecked."""
        terms = tuple(Term(t.columns, t.differences, int(t.weight)) for t in self.terms)
        claim = (self.q, self.p, self.k, self.upper)
        return RelaxedBound(*claim, RelaxedCertificate(terms), self.method, self.command)


def read_certificate(text: str, name: str) -> RelaxedBound:
    """Read a certificate that anyone may have written, unchecked. Refuse one past a limit."""
    too_large = f"{name}: the certificate is too large to check, as"
    if text.count("{") - 1 > MAX_TERMS:
        raise ArpaError(f"{too_large} it has too many terms: the limit is {MAX_TERMS:,}")
    if _LONG_NUMBER.search(codec.with_plain_digits(text)):
        raise ArpaError(f"{too_large} a number has too many digits: the limit is {MAX_DIGITS:,}")
    return codec.decode(text, CertificateFile, name).record()
