"""The files that `generate` writes into a catalogue, and their types."""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from arpa_catalog.bounds.relaxed.registry import RULES as RELAXED_RULES
from arpa_catalog.bounds.rows.registry import RULES as ROWS_RULES
from arpa_catalog.optimum.polynomial import Basis
from arpa_catalog.pairs.labels import RecordName
from arpa_catalog.store.entries import Entry
from arpa_catalog.store.settings import MAX_GRID_Q

MANIFEST, FAMILIES = "manifest.json", "families.json"

SchemaName = Annotated[str, Meta(pattern=r"^schema/[a-z-]+\.json$")]

# The checksums of the schemas of release 1.0.0, whose manifest does not list them.
_FIRST_SCHEMAS = {
    "schema/bound.json": "33c5ab097f4c",
    "schema/entries.json": "1135eda19459",
    "schema/entry.json": "ad2de27ef851",
    "schema/families.json": "43072306bef4",
    "schema/labels.json": "d554c6b7f858",
    "schema/manifest.json": "11990b338f20",
    "schema/pair.json": "dab763b61e22",
    "schema/record.json": "9f6a98b5db98",
    "schema/relaxed-certificate.json": "6be0f127bbcd",
}


class Manifest(Struct, frozen=True, kw_only=True):
    """What the catalogue covers, the version that wrote it, and the records that it took in."""

    format: Literal["arpa-manifest/1"]
    release: str
    max_q: Annotated[int, Meta(ge=2, le=MAX_GRID_Q)]
    generator: str | None = None
    rules: list[str] = []  # for bounds
    schemas: dict[SchemaName, str] = field(default_factory=_FIRST_SCHEMAS.copy)
    records: list[RecordName]


class EntriesFile(Struct, frozen=True):
    """The entries of one q."""

    format: Literal["arpa-entries/1"]
    q: int
    entries: list[Entry]


class OptimalBases(Struct, frozen=True):
    """The optimal bases of one (p, k), which serve every q."""

    p: int
    k: int
    optimal_bases: tuple[Basis, ...]


class FamiliesFile(Struct, frozen=True):
    """The optimal bases of every (p, k) up to some p."""

    format: Literal["arpa-families/1"]
    families: list[OptimalBases]


def rule_names() -> list[str]:
    """Name this package's rules for bounds, as the manifest does."""
    modules = [rule.__module__ for rule in ROWS_RULES] + [rule.__module__ for rule in RELAXED_RULES]
    return [module.partition(".bounds.")[2] for module in modules]


def entries_name(q: int) -> str:
    """Name the file of one q's entries."""
    return f"entries/q{q:02}.json"


def ledger_name(q: int) -> str:
    """Name the file of one q's labels."""
    return f"labels/q{q:02}.json"


def release_names(number: str) -> tuple[str, str]:
    """Name the file that describes a finished release, and the file of its values."""
    return f"releases/{number}/release.json", f"releases/{number}/values.csv"


def array_name(label: str) -> str:
    """Name the file of a stored regular pair."""
    return f"arrays/{label}.json"


def step_path(record: str) -> str:
    """Return the address on the site of a stored step."""
    return f"data/{record}.json.gz"


def proof_name(path: str) -> str:
    """Return the claim by which the page of proofs knows the file at an address.

    >>> proof_name(proof_path("proofs/cpa-6-4-3-any-15-0123456789ab"))
    'cpa-6-4-3-any-15'
    """
    return path.rpartition("/")[2].partition(".")[0]


def proof_path(record: str) -> str:
    """Return the address on the site of a stored proof by cases, which names only its claim."""
    return f"data/{record.rpartition('-')[0]}.json.gz"
