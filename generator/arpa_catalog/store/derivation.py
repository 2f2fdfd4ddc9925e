"""A design with all that it is made from, in a form that can be sent to another process."""

from collections.abc import Callable, Mapping, MutableMapping
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from arpa_catalog.constructions.step import Step
from arpa_catalog.constructions.stored import Stored
from arpa_catalog.errors import CheckFailed
from arpa_catalog.formats.compact import write_compact
from arpa_catalog.formats.csv import checksum_of, write_csv
from arpa_catalog.pairs.check.checker import require_valid
from arpa_catalog.pairs.check.compact_checker import require_valid_compact
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.listing import stream
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.pair import Pair, PairStream
from arpa_catalog.store.entries import Design
from arpa_catalog.store.families_file import FoundFamilies
from arpa_catalog.store.orbit_file import FoundOrbits
from arpa_catalog.store.record_files import FoundDesign
from arpa_catalog.store.records import Records

_OTHER_ARRAYS = (
    "its recipe makes other arrays than its checksum names, and a label keeps its arrays"
)


class Built(NamedTuple):
    """A design's arrays, with the CSV file that was written for their checksum."""

    pair: Pair
    csv: bytes
    sha256: str


@dataclass(frozen=True)
class Derivation:
    """A design, then those that its recipe starts from, and so on, by label."""

    designs: Mapping[str, Design]
    records: Records
    compacts: MutableMapping[str, Compact] = field(default_factory=dict)  # those built so far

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
        label, recipe = self.design.label, self.design.recipe
        if isinstance(recipe, Stored):  # it is a list of rows already
            return recipe.arrays(Label.parse(label), self)
        return stream(self.compact(label))

    def build(self) -> Built:
        """Build the arrays, and check them against the definition and all that is said of them."""
        design, built = self.design, self.rebuild()
        require_valid(built.pair, design.label)
        if (sizes := built.pair.sizes) != design.sizes:
            raise CheckFailed(
                f"{design.label}: the arrays have R* = {sizes.target_rows}, R = {sizes.rows} and "
                f"{sizes.distinct_rows} distinct rows, not the sizes stated"
            )
        return built

    def rebuild(self) -> Built:
        """Build the arrays, unchecked. Their checksum shows them to be the ones checked before."""
        design = self.design
        pair = self.stream().collect()
        if (pair.kind, pair.triple) != Label.parse(design.label)[:2]:
            raise CheckFailed(f"{design.label}: its recipe makes a {pair.triple} {pair.kind.noun}")
        sha256 = checksum_of(csv := write_csv(pair))
        if design.sha256 not in (None, sha256):
            raise CheckFailed(f"{design.label}: {_OTHER_ARRAYS}")
        return Built(pair, csv, sha256)

    def as_published(self) -> Built:
        """Build the arrays. They are checked, unless their checksum shows that they were before."""
        return self.rebuild() if self.design.sha256 else self.build()

    def checked_compact(self) -> Compact:
        """Return the arrays as families of rows, checked without being listed."""
        design = self.design
        compact = self.compact(design.label)
        if (compact.kind, compact.triple) != Label.parse(design.label)[:2]:
            raise CheckFailed(
                f"{design.label}: its recipe makes a {compact.triple} {compact.kind.noun}"
            )
        require_valid_compact(compact, design.label)
        is_too_long = design.distinct_rows > compact.length  # families may overlap
        if is_too_long or (compact.rows, compact.target_rows) != (design.rows, design.target_rows):
            raise CheckFailed(f"{design.label}: the arrays do not have the sizes stated")
        return compact

    def compact_file(self) -> bytes:
        """Write the compact form, unchecked. Its checksum shows it to be the one checked before."""
        design = self.design
        named = write_compact(self.compact(design.label), design.label)
        if design.compact_sha256 in (None, checksum_of(named)):
            return named
        unnamed = named.replace(f'"label":"{design.label}",'.encode(), b"", 1)  # as in 1.1.0
        if design.compact_sha256 == checksum_of(unnamed):
            return unnamed
        raise CheckFailed(f"{design.label}: {_OTHER_ARRAYS}")

    def compact(self, label: str) -> Compact:
        """Follow the recipe of one of the designs."""
        if label not in self.compacts:
            self.compacts[label] = self.designs[label].recipe.compact(Label.parse(label), self)
        return self.compacts[label]

    def found(self, record: str) -> Pair:
        """Read the pair in a record."""
        return self.records.load_as(FoundDesign, record).pair

    def orbits(self, record: str) -> Compact:
        """Read the relaxed pair whose orbits are in a record."""
        return self.records.load_as(FoundOrbits, record).compact

    def families(self, record: str) -> Compact:
        """Read the pair whose families are in a record."""
        return self.records.load_as(FoundFamilies, record).pair

    def step(self, record: str) -> Step:
        """Read the step in a record."""
        return self.records.step(record).step
