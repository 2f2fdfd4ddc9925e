"""The ledger: what each label stands for. It only grows."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, Self

from msgspec import Struct

from arpa_catalog.constructions.registry import Recipe
from arpa_catalog.constructions.regular import Regular
from arpa_catalog.errors import CheckFailed
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label, LabelText
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.store import codec
from arpa_catalog.store.entries import Checksum, Design, FileName, ReleaseNumber
from arpa_catalog.store.layout import entries_name, ledger_name


class Pin(Struct, frozen=True, omit_defaults=True):
    """What a label stands for, for good: its recipe and, once published, its checksum and files."""

    label: LabelText
    recipe: Recipe
    sha256: Checksum | None
    files: dict[str, FileName]
    compact: FileName | None = None
    compact_sha256: Checksum | None = None
    since: ReleaseNumber | None = None

    @classmethod
    def of(cls, design: Design) -> Self:
        """Pin a design."""
        return cls(*(getattr(design, field) for field in cls.__struct_fields__))


class LedgerFile(Struct, frozen=True, kw_only=True):
    """The labels of one q, and for each settled question the release that settled it."""

    format: Literal["arpa-labels/1"]
    q: int
    settled: dict[str, ReleaseNumber] = {}
    labels: list[Pin]


def load_ledger(catalog: Path, max_q: int) -> list[Pin]:
    """Read the labels given so far. A q that has entries must have its ledger too."""
    return [
        pin
        for q in range(2, max_q + 1)
        if (catalog / ledger_name(q)).exists() or (catalog / entries_name(q)).exists()
        for pin in codec.load(catalog / ledger_name(q), LedgerFile).labels
    ]


def recipes_by_entry(ledger: Iterable[Pin]) -> dict[tuple[Kind, Triple], list[Recipe]]:
    """List each entry's recipes in the order of their letters, which the regular pairs begin."""
    recipes: dict[tuple[Kind, Triple], list[Recipe]] = defaultdict(list)
    for pin in ledger:
        kind, triple, number = label = Label.parse(pin.label)
        if number != len(recipes[kind, triple]):
            raise CheckFailed(f"the ledger lists {label} twice, or out of turn")
        for regular in Regular.of_entry(kind, triple)[number : number + 1]:
            if pin.recipe != regular:
                raise CheckFailed(
                    f"{label} is {pin.recipe} in the ledger, and cannot become {regular}"
                )
        recipes[kind, triple].append(pin.recipe)
    return dict(recipes)
