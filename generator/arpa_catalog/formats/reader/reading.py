"""What the reader returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.source import Source
from arpa_catalog.formats.reader.statements import Claims
from arpa_catalog.pairs.array import Array, Counts, Rows, merge_rows
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.kinds import Kind

Spell = Callable[[int], str]  # gives a symbol as the file writes it


@dataclass(frozen=True)
class Listing:
    """An array's rows in the order of the file, with the line and the count of each."""

    source: Source
    lines: NDArray[np.uint32]
    rows: Rows
    counts: Counts

    @cached_property
    def array(self) -> Array:
        """The array. A row with the count 0 is not in it."""
        if not (occurs := self.counts > 0).any():
            raise self.source.error("every count of the array is 0", int(self.lines[0]))
        return Array(*merge_rows(self.rows[occurs], self.counts[occurs]))


@dataclass(frozen=True)
class Reading:
    """Two arrays, what is claimed for them, and how they were read."""

    source: Source
    kind: Kind  # stated or inferred
    q: int
    arrays: tuple[Array, Array] | Compact  # the latter if they are too large to list
    claims: ReadOptions  # the flags, filled up with what the files state
    stated_by: dict[str, str]  # for each claim among kind, q, p and k: the flag or the place
    notes: tuple[str, ...]
    listings: Sequence[Listing] = ()  # none for the catalogue's JSON files
    spell: Spell = str
    remarks: tuple[tuple[str, str], ...] = ()  # a parameter, and where it is only mentioned

    @classmethod
    def of(cls, listings: Sequence[Listing], kind: Kind, claims: Claims, spell: Spell) -> Self:
        """Put two arrays together, and end the account with where they stand."""
        first, second = listings
        source, q = first.source, first.rows.shape[1]
        if not all(listing.counts.all() for listing in listings):
            source.note("rows with count 0 stand for no row")
        source.note(f"symbols {spell(0)} to {spell(kind.symbols(q) - 1)}")
        for name, found in zip(kind.names, listings, strict=True):
            source.note(f"{name} from {found.source.at(int(found.lines[0]), int(found.lines[-1]))}")
        about = claims.settle(), claims.places, tuple(source.notes)
        remarks = claims.remarks
        return cls(source, kind, q, (first.array, second.array), *about, listings, spell, remarks)

    def place_of(self, side: int, row: Sequence[int]) -> str:
        """Return the file and the line on which an array first has this row."""
        if not self.listings:
            return self.source.name
        listing = self.listings[side]
        return listing.source.at(int(listing.lines[np.argmax((listing.rows == row).all(axis=1))]))

    @property
    def false_q(self) -> str | None:
        """What is wrong if a q is claimed that is not the number of columns."""
        if self.claims.q in (None, self.q):
            return None
        return f"{self.stated_by['q']}: q = {self.claims.q}, but the arrays have {self.q} columns"
