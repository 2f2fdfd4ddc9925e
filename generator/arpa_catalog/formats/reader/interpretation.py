"""Two tables taken as a pair: its kind, the numbering of its symbols, and how well they fit."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from arpa_catalog.designs.agreement import Method, find_disagreement
from arpa_catalog.designs.array import MAX_COLUMNS, Array, Rows
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.cells import value
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.symbols import Numbering, numberings, read_counts
from arpa_catalog.formats.reader.table import Table

Tables = tuple[Table, Table]

_NO_TARGET = 1.5  # worse than one stray symbol, and not as bad as two
_SWAPPED = 1.25  # the target row is there, but in the second array


@dataclass(frozen=True)
class Interpretation:
    """Two tables of symbols, taken as a pair of some kind under some numbering."""

    tables: Tables
    summary: Counter[str]
    kind: Kind
    numbering: Numbering

    @property
    def q(self) -> int:
        """The number of columns."""
        return self.tables[0].width

    @cached_property
    def strays(self) -> list[str]:
        """The cells that are outside the kind's alphabet."""
        alphabet = range(self.kind.symbols(self.q))
        return [word for word, symbol in self.numbering.items() if symbol not in alphabet]

    @cached_property
    def symbols(self) -> Numbering:
        """The symbol of each cell. A stray too large or too small for a byte becomes the last."""
        byte = range(MAX_COLUMNS)
        return {word: s if s in byte else byte[-1] for word, s in self.numbering.items()}

    def rows(self, side: int) -> Rows:
        """Return an array's rows in the order of the file."""
        table = self.tables[side]
        lookup = np.zeros(len(table.vocabulary), np.uint8)
        lookup[[table.vocabulary[word] for word in self.symbols]] = list(self.symbols.values())
        return lookup[table.cells]

    def place_of(self, side: int, row: Sequence[int]) -> str:
        """Return the file and the line on which an array first has this row."""
        table = self.tables[side]
        return table.source.at(int(table.lines[np.argmax((self.rows(side) == row).all(axis=1))]))

    def spell(self, symbol: int) -> str:
        """Return a symbol as the file writes it, or would write it."""
        used = next((word for word, s in self.symbols.items() if s == symbol), None)
        word = used or next(iter(self.numbering))
        step = 0 if used else symbol - self.numbering[word]
        if isinstance(found := value(word), int):
            return str(found + step)
        if step and found and found.isascii() and symbol < 26:
            return chr(ord(found) + step)
        return word if used and word.isprintable() else "?"

    @cached_property
    def arrays(self) -> tuple[Array, Array]:
        """The first array and the second."""
        if self.strays and self.kind.symbols(self.q) == MAX_COLUMNS:  # no byte is left for them
            raise self.tables[0].source.error(f"the symbols must run from 0 to {MAX_COLUMNS - 1}")
        first, second = (Array.of(self.rows(i), read_counts(t)) for i, t in enumerate(self.tables))
        return first, second

    @cached_property
    def misfit(self) -> float:
        """The stray cells, plus a charge if the target row is missing."""
        strays = sum(self.summary[word] for word in self.strays)
        if self.kind.is_target(self.rows(0)).any():
            return strays
        return strays + (_SWAPPED if self.kind.is_target(self.rows(1)).any() else _NO_TARGET)

    @cached_property
    def faults(self) -> float:
        """The misfit, plus one unless the arrays agree on each single column."""
        first, second = self.arrays
        if self.kind is Kind.RELAXED or first.size != second.size:
            return self.misfit + (first.size != second.size)
        return self.misfit + bool(find_disagreement(first, second, 1, Method.EXHAUSTIVE))


def best_fit(tables: Tables, options: ReadOptions) -> Interpretation:
    """Choose the kind and the numbering that leave the least wrong. Relaxed is never chosen."""
    first, second = tables = _without_zero_counts(tables[0]), _without_zero_counts(tables[1])
    if first.width != second.width or not first.width:
        raise second.error(f"the array has {second.width} columns, but the other has {first.width}")
    first.source.require(first.width, MAX_COLUMNS, "columns")
    summary = Counter(first.vocabulary.summary(first.cells))
    summary.update(second.vocabulary.summary(second.cells))
    # Zeros and ones with no target row are a faulty CPA, unless they are all the symbols there are.
    inferable = [Kind.CPA, Kind.ARPA] if first.width > 2 else [Kind.ARPA, Kind.CPA]
    readings = [
        Interpretation(tables, summary, kind, numbering)
        for numbering in numberings(tables, summary, options.symbols)
        for kind in ([options.kind] if options.kind else inferable)
    ]
    if len({reading.kind for reading in readings if not reading.misfit}) > 1:
        raise ArpaError(
            f"{first.place}: the array holds the target rows of both an ARPA and a CPA: "
            "say which it is with --kind"
        )
    return min(readings, key=lambda reading: reading.misfit)


def _without_zero_counts(table: Table) -> Table:
    if table.counts is None or (occurs := read_counts(table) > 0).all():
        return table
    if not occurs.any():
        raise table.error("every count of the array is 0")
    table.source.note("rows with count 0 stand for no row")
    return table.keep_rows(occurs)
