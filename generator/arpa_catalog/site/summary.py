"""Counts and selections over the entries, for the pages that report on the catalogue."""

from collections.abc import Sequence
from typing import NamedTuple

from arpa_catalog.bounds.stored import QUESTIONS, Question
from arpa_catalog.constructions.regular import Regular
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.store.entries import Bounds, Entry
from arpa_catalog.store.literature import Literature


class Cell(NamedTuple):
    """One question on the fewest rows of one entry."""

    entry: Entry
    question: Question
    arpa: Bounds
    cpa: Bounds
    in_table_2: bool
    published: int | None

    @property
    def over_regular_cpa(self) -> bool:
        """Whether some ARPA over a regular CPA has the fewest rows known."""
        return any(
            design.kind is Kind.ARPA and design.over_regular_cpa and design.rows == self.arpa.upper
            for design in self.entry.designs
            if design.optimal or self.question == "any"
        )

    @property
    def comparison(self) -> str:
        """How the fewest rows of ARPAs and of CPAs compare: equal, differ, or open."""
        if self.cpa.upper < self.arpa.lower:
            return "differ"
        return "equal" if self.cpa.lower == self.arpa.upper else "open"


def is_searched(entry: Entry) -> bool:
    """Tell whether an entry is in the range that the records tables show."""
    return entry.k >= 2 and entry.q <= (12 if entry.k == 2 else 10)


class Summary:
    """Lists of entries, designs and cells, from which templates select and count."""

    def __init__(self, entries: Sequence[Entry], literature: Literature) -> None:
        self.entries = entries
        self.designs = [design for entry in entries for design in entry.designs]
        self.published = [design for design in self.designs if design.files]
        self.cells = {
            (entry.triple, question): Cell(
                entry,
                question,
                getattr(entry.fewest(Kind.ARPA), question),
                getattr(entry.fewest(Kind.CPA), question),
                entry.triple in literature.fewest_rows,
                literature.fewest_rows.get(entry.triple, {}).get(question),
            )
            for entry in entries
            for question in QUESTIONS
        }
        self.searched = [cell for cell in self.cells.values() if is_searched(cell.entry)]
        self.filled = [cell for cell in self.cells.values() if cell.published]
        self.blank = [c for c in self.cells.values() if c.in_table_2 and not c.published]
        self.reproduced = [c for c in self.filled if c.arpa.upper == c.published]
        self.below_regular = [e for e in entries if not isinstance(e.best().recipe, Regular)]
        self.with_files = [e for e in entries if e.best().files]
        self.relaxed = [e for e in entries if e.k > 1 and e.relaxed]
        self.table_3 = [e for e in entries if e.triple in literature.relaxed_gamma]
        self.table_3_reproduced = [
            entry
            for entry in self.table_3
            if entry.relaxed and entry.relaxed.gamma == literature.relaxed_gamma[entry.triple]
        ]
