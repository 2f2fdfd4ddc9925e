"""A design with all that it is made from, in a form that can be sent to another process."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

from arpa_catalog.designs.check import require_valid
from arpa_catalog.designs.labels import Label
from arpa_catalog.designs.pair import Pair, PairStream
from arpa_catalog.errors import CheckFailed
from arpa_catalog.formats.csv import checksum_of, write_csv
from arpa_catalog.store.entries import Design
from arpa_catalog.store.records import Records


class Built(NamedTuple):
    """Checked arrays, with the CSV file that was written for the check."""

    pair: Pair
    csv: bytes
    sha256: str


@dataclass(frozen=True)
class Derivation:
    """A design, then those that its recipe starts from, and so on, by label."""

    designs: Mapping[str, Design]
    records: Records

    @classmethod
    def of(cls, label: str, design_of: Callable[[str], Design], records: Records) -> Self:
        """Gather a design's sources."""
        designs: dict[str, Design] = {}

        def gather(label: str, users: tuple[str, ...]) -> None:
            if label in users:
                raise CheckFailed(f"{label} is constructed from itself")
            if label not in designs:
                designs[label] = design_of(label)
                for source in designs[label].recipe.sources():
                    gather(source, (*users, label))

        gather(label, ())
        return cls(designs, records)

    @property
    def design(self) -> Design:
        """The design to be built."""
        return next(iter(self.designs.values()))

    def stream(self) -> PairStream:
        """Return the arrays, unchecked, to be listed on demand."""
        return self.arrays(self.design.label)

    def build(self) -> Built:
        """Build the arrays, and check them against the definition and all that is said of them."""
        design = self.design
        pair = self.stream().collect()
        if (pair.kind, pair.triple) != Label.parse(design.label)[:2]:
            raise CheckFailed(f"{design.label}: its recipe makes a {pair.triple} {pair.kind.noun}")
        sha256 = checksum_of(csv := write_csv(pair))
        if design.sha256 not in (None, sha256):
            raise CheckFailed(
                f"{design.label}: its recipe makes other arrays than its checksum names, "
                "and a label never changes its arrays"
            )
        require_valid(pair, design.label)
        if pair.sizes != design.sizes:
            raise CheckFailed(f"{design.label}: the arrays have {pair.sizes}, not the sizes stated")
        return Built(pair, csv, sha256)

    def arrays(self, label: str) -> PairStream:
        """Follow the recipe of one of the designs."""
        return self.designs[label].recipe.arrays(Label.parse(label), self)

    def found(self, record: str) -> Pair:
        """Read the pair in a record."""
        return self.records.design(record).pair
