"""Two tables taken as a pair: its kind, the numbering of its symbols, and how well they fit."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from arpa_catalog.designs.array import MAX_COLUMNS
from arpa_catalog.designs.inference import greatest_strength
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.cells import value
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.reading import Listing
from arpa_catalog.formats.reader.symbols import Numbering, numberings, read_counts
from arpa_catalog.formats.reader.table import Table

Tables = list[Table]

_NO_TARGET = 1.5  # worse than one stray symbol, and not as bad as two
_SWAPPED = 1.25  # the target row is there, but in the second array


@dataclass(frozen=True)
class Interpretation:
    """Two tables of symbols, taken as a pair of some kind under some numbering."""

    tables: Tables
    kind: Kind
    numbering: Numbering
    listings: list[Listing]
    misfit: float  # the cells outside the kind's alphabet, plus a charge for no target row

    @cached_property
    def faults(self) -> float:
        """The misfit, plus one unless all is well and the arrays agree on each single column."""
        return self.misfit + bool(self.misfit or not self.strength(1))

    def strength(self, most: int = MAX_COLUMNS) -> int:
        """Return the greatest strength at which the arrays agree."""
        first, second = (listing.array for listing in self.listings)
        return greatest_strength(self.kind, first, second, min(most, self.tables[0].width))

    def spell(self, symbol: int) -> str:
        """Return a symbol as the file writes it, or would write it."""
        used = next((word for word, s in self.numbering.items() if s == symbol), None)
        word = used or next(iter(self.numbering))
        step = symbol - self.numbering[word]
        if isinstance(found := value(word), int):
            return str(found + step)
        if step and found and found.isascii() and symbol < 26:
            return chr(ord(found) + step)
        return word if used and word.isprintable() else "?"


def best_fit(tables: Tables, options: ReadOptions) -> Interpretation:
    """Choose the kind and the numbering that leave the least wrong. Relaxed is never chosen."""
    first, second = tables = list(map(_in_order, tables))
    if (q := first.width) != second.width or not q:
        raise second.error(f"the array has {second.width} columns, but the other has {q}")
    first.source.require(q, MAX_COLUMNS, "columns")
    summary = Counter(first.vocabulary.summary(first.cells))
    summary.update(second.vocabulary.summary(second.cells))
    counted = [(table, read_counts(table)) for table in tables]
    # Zeros and ones with no target row are a faulty CPA, unless they are all the symbols there are.
    inferable = [Kind.CPA, Kind.ARPA] if q > 2 else [Kind.ARPA, Kind.CPA]
    readings = []
    for numbering in numberings(tables, summary, options.symbols):
        lookup = np.zeros(len(first.vocabulary), np.uint8)
        symbols = [s if 0 <= s < MAX_COLUMNS else MAX_COLUMNS - 1 for s in numbering.values()]
        lookup[[first.vocabulary[word] for word in numbering]] = symbols
        sides = [Listing(t.source, t.lines, lookup[t.cells], counts) for t, counts in counted]
        for kind in [Kind(options.kind)] if options.kind else inferable:
            strays = sum(summary[w] for w, s in numbering.items() if not 0 <= s < kind.symbols(q))
            has, other_has = (kind.is_target(side.rows).any() for side in sides)
            charge = 0 if has else _SWAPPED if other_has else _NO_TARGET
            readings.append(Interpretation(tables, kind, numbering, sides, strays + charge))
    if len({reading.kind for reading in readings if not reading.misfit}) > 1:
        doubt = "the array holds the target rows of both an ARPA and a CPA"
        raise ArpaError(f"{first.place}: {doubt}: say which it is with --kind")
    return min(readings, key=lambda reading: reading.misfit)


def _in_order(table: Table) -> Table:
    if (numbers := table.column_numbers) == sorted(numbers):
        return table
    table.source.note("columns put in the order of their numbers")
    return table.keep_columns(np.argsort(numbers).tolist())
