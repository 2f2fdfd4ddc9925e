"""The ways in which a pair can fail its definition, each in words."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from arpa_catalog.numerals import in_full
from arpa_catalog.pairs.array import Rows
from arpa_catalog.pairs.check.agreement import Disagreement
from arpa_catalog.pairs.kinds import Kind


class Condition(Enum):
    """The parts of the definition."""

    ALPHABET = auto()
    TARGET = auto()
    ROWS_OF_SECOND = auto()
    EQUAL_SIZES = auto()
    AGREEMENT = auto()


@dataclass(frozen=True)
class Problem:
    """One way in which a pair fails, with the row or the tuple that shows it."""

    condition: Condition
    message: str
    side: int | None = None  # 0 for the first array and 1 for the second, where a row is at fault
    row: tuple[int, ...] | None = None
    disagreement: Disagreement | None = None

    def __str__(self) -> str:
        return self.message


class Faults(NamedTuple):
    """Words the problems of a pair with these parameters."""

    kind: Kind
    q: int
    p: int

    def alphabet(self, side: int, row: Rows) -> Problem:
        """A row has a symbol that is too large."""
        name, last = self.kind.names[side], self.kind.symbols(self.q) - 1
        message = f"{name} has a symbol outside 0 … {last} in the row {_spell(row)}"
        return Problem(Condition.ALPHABET, message, side, tuple(row.tolist()))

    def no_target(self) -> Problem:
        """The first array lacks the target row."""
        kind, target = self.kind, _spell(self.kind.target(self.q))
        shifts = " or any shift of it" if kind is Kind.RELAXED else ""
        message = f"{kind.names[0]} does not hold the target row {target}{shifts}"
        return Problem(Condition.TARGET, message)

    def heavy(self, row: Rows) -> Problem:
        """A row of the second array has more than p symbols, or ones."""
        [load] = self.kind.load(row[None])
        excess = f"has {load} ones" if self.kind is Kind.CPA else f"uses {load} symbols"
        message = f"{self.kind.names[1]} {excess} in the row {_spell(row)}, but p = {self.p}"
        return Problem(Condition.ROWS_OF_SECOND, message, 1, tuple(row.tolist()))

    def unequal(self, in_first: int, in_second: int) -> Problem:
        """The arrays have different numbers of rows."""
        first, second = self.kind.names
        message = f"{first} has {in_full(in_first)} rows, but {second} has {in_full(in_second)}"
        return Problem(Condition.EQUAL_SIZES, message)

    def disagreement(self, found: Disagreement) -> Problem:
        """The arrays hold a tuple a different number of times."""
        (first, second), columns = self.kind.names, ", ".join(map(str, found.columns))
        plural = "s" if len(found.columns) > 1 else ""
        shifts = ", up to a shift," if self.kind is Kind.RELAXED else ""
        in_first, in_second = map(in_full, found.counts)
        message = (
            f"on column{plural} {columns} the tuple {_spell(found.symbols)}{shifts} "
            f"has count {in_first} in {first} but {in_second} in {second}"
        )
        return Problem(Condition.AGREEMENT, message, disagreement=found)


def _spell(row: Iterable[object]) -> str:
    return " ".join(map(str, row))
