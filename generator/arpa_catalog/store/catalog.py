"""A computed catalogue, opened for reading."""

from codecs import BOM_UTF8
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.csv import checksum
from arpa_catalog.pairs.labels import Label
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple, grid, require_parameters
from arpa_catalog.store import codec, layout
from arpa_catalog.store.derivation import Derivation
from arpa_catalog.store.entries import Design, Entry
from arpa_catalog.store.location import folder_to_read
from arpa_catalog.store.locking import wait_until_whole
from arpa_catalog.store.receipt import Receipt, generate_command, not_generated
from arpa_catalog.store.records import Records
from arpa_catalog.store.settings import Settings
from arpa_catalog.store.upgrade import up_to_date
from arpa_catalog.version import __version__

T = TypeVar("T")


class Catalog:
    """The catalogue in a folder: by default ./catalog, or else the one that the package carries.

    It refuses entries and bases that differ from their receipt, unless it is opened to find faults.
    It is intact if the caller has compared all of it with the receipt.
    """

    def __init__(
        self, folder: Path | None = None, *, heeds_receipt: bool = True, is_intact: bool = False
    ) -> None:
        self.folder = folder_to_read(folder)
        wait_until_whole(self.folder)
        if not (self.folder / layout.MANIFEST).exists():
            raise ArpaError(
                f"{self.folder} holds no computed catalogue ({layout.MANIFEST} is missing): "
                f"run `{generate_command(self.folder)}`"
            )
        self.manifest = codec.load(self.folder / layout.MANIFEST, layout.Manifest)
        self.records = Records(self.folder, are_intact=is_intact)
        self._heeds_receipt = heeds_receipt
        self._entries: dict[int, dict[Triple, Entry]] = {}

    @cached_property
    def settings(self) -> Settings:
        """The content of catalog.toml."""
        return Settings.load(self.folder)

    @cached_property
    def receipt(self) -> Receipt | None:
        """What `generate` wrote, if it has said so."""
        return Receipt.load(self.folder)

    @property
    def is_current(self) -> bool:
        """Whether this version made it, with these rules. If not, it may prove less."""
        return (self.manifest.generator, self.manifest.rules) == (__version__, layout.rule_names())

    def records_past_the_grid(self) -> list[str]:
        """Name the records that no entry uses, since their q is too large."""
        return sorted(set(self.records.names()) - set(self.records.names(self.manifest.max_q)))

    def families(self) -> list[layout.OptimalBases]:
        """Return the optimal bases by (p, k)."""
        return self._load(layout.FAMILIES, layout.FamiliesFile).families

    def covers(self, triple: Triple) -> bool:
        """Tell whether a triple is in the grid."""
        return triple.p < triple.q <= self.manifest.max_q

    def entry(self, q: int, p: int, k: int) -> Entry:
        """Return an entry. Outside the grid it is computed, and has no designs."""
        triple = require_parameters(q, p, k)
        return self._of_q(triple.q)[triple] if self.covers(triple) else Entry.bare(*triple)

    def entries(self, max_q: int | None = None) -> list[Entry]:
        """Return the entries of the grid, or those with q ≤ max_q."""
        return [self.entry(*triple) for triple in grid(self.extent(max_q))]

    def extent(self, max_q: int | None) -> int:
        """Return the largest q that is asked for, by default the grid's own."""
        end = self.manifest.max_q
        if max_q is not None and not 2 <= max_q <= end:
            raise ArpaError(
                f"the largest q must be from 2 to {end}, where the grid ends, not {max_q}: "
                "`arpa-catalog generate --max-q` extends it"
            )
        return max_q or end

    def design(self, label: str) -> Design:
        """Return what the catalogue says of a label."""
        triple = Label.parse(label).triple
        if not self.covers(triple):
            grid = f"p < q ≤ {self.manifest.max_q}"
            raise ArpaError(f"there is no design {label}: this catalogue has labels for {grid}")
        return self.entry(*triple).design(label)

    def derivation(self, label: str) -> Derivation:
        """Return what builds the arrays of a label."""
        return Derivation.of(label, self.design, self.records)

    def lineage(self, design: Design) -> list[Design]:
        """Return a design, then its source, and so on as long as there is just one."""
        designs = [design]
        while len(sources := designs[-1].recipe.sources()) == 1:
            if (source := self.design(sources[0])) in designs:
                raise CheckFailed(f"{source.label} is constructed from itself")
            designs.append(source)
        return designs

    def labels_of(self, pair: Pair) -> list[str]:
        """Return the labels whose arrays are the pair's, those of its own entry first."""
        if not 2 <= pair.q <= self.manifest.max_q:
            return []
        entries = sorted(self._of_q(pair.q).values(), key=lambda e: e.triple != pair.triple)
        sizes = pair.sizes
        designs = (d for entry in entries for d in entry.designs)
        alike = [d for d in designs if d.kind is pair.kind and d.sizes == sizes]
        sha256 = checksum(pair) if alike else None  # with long counts, the CSV could be gigabytes
        return [
            d.label
            for d in alike
            if sha256 == (d.sha256 or checksum(self.derivation(d.label).stream().collect()))
        ]

    def _of_q(self, q: int) -> dict[Triple, Entry]:
        if q not in self._entries:
            path = self.folder / layout.entries_name(q)
            entries = self._load(layout.entries_name(q), layout.EntriesFile).entries
            expected = {triple for triple in grid(q) if triple.q == q}
            if odd := expected ^ {entry.triple for entry in entries}:
                raise CheckFailed(f"{min(odd).id}: the entry is missing or misplaced in {path}")
            if len(entries) != len(expected):
                raise CheckFailed(f"{path} lists an entry twice")
            self._entries[q] = {entry.triple: up_to_date(entry) for entry in entries}
        return self._entries[q]

    def _load(self, name: str, model: type[T]) -> T:
        content = codec.read_bytes(self.folder / name)
        file = codec.decode(content.removeprefix(BOM_UTF8), model, str(self.folder / name))
        if self._heeds_receipt and self.receipt and not self.receipt.has(name, content):
            wait_until_whole(self.folder)  # `generate` may have written it meanwhile
            latest = Receipt.load(self.folder)
            if latest == self.receipt and content == codec.read_bytes(self.folder / name):
                raise not_generated(self.folder, name)
            self.receipt = latest
            return self._load(name, model)
        return file
