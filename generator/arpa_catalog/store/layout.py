"""The files that `generate` writes into a catalogue, and their types."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from arpa_catalog.designs.labels import RecordName
from arpa_catalog.designs.polynomial import Basis
from arpa_catalog.store.entries import Entry
from arpa_catalog.store.settings import MAX_GRID_Q

MANIFEST, FAMILIES = "manifest.json", "families.json"


class Manifest(Struct, frozen=True):
    """What the catalogue covers, and the records that it was computed from."""

    format: Literal["arpa-manifest/1"]
    release: str
    max_q: Annotated[int, Meta(ge=2, le=MAX_GRID_Q)]
    records: list[RecordName]


class EntriesFile(Struct, frozen=True):
    """The entries of one q."""

    format: Literal["arpa-entries/1"]
    q: int
    entries: list[Entry]


class Family(Struct, frozen=True):
    """The optimal bases of one (p, k), which serve every q."""

    p: int
    k: int
    optimal_bases: tuple[Basis, ...]


class FamiliesFile(Struct, frozen=True):
    """The optimal bases of every (p, k) up to some p."""

    format: Literal["arpa-families/1"]
    families: list[Family]


def entries_name(q: int) -> str:
    """Name the file of one q's entries."""
    return f"entries/q{q:02}.json"


def ledger_name(q: int) -> str:
    """Name the file of one q's labels."""
    return f"labels/q{q:02}.json"


def array_name(label: str) -> str:
    """Name the file of a stored regular pair."""
    return f"arrays/{label}.json"
