"""Pairs that a search or a contributor has found."""

from collections.abc import Iterable
from typing import Self

from arpa_catalog.constructions.construction import Construction, Materials, Stock
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label, RecordName
from arpa_catalog.pairs.pair import PairStream
from arpa_catalog.pairs.parameters import Triple


class Stored(Construction, frozen=True, tag="record"):
    """A design kept in records/."""

    record: RecordName

    @classmethod
    def required(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        return map(cls, stock.records(kind, triple))

    def records(self) -> tuple[str, ...]:
        return (self.record,)

    def compact(self, label: Label, materials: Materials) -> Compact:
        return Compact.of(self.arrays(label, materials).collect())

    def arrays(self, label: Label, materials: Materials) -> PairStream:
        try:
            return materials.found(self.record).stream()
        except ArpaError as error:
            raise type(error)(f"{label}: {error}") from None

    def explain(self, label: Label) -> str:
        return ""  # the record says how it was found
