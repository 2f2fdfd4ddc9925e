"""From lines to tables. A name, a header or a title ends one table and starts the next."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.cells import NUMBERED, is_heading
from arpa_catalog.formats.reader.lines import CountsList, Gap, Line, Remark, Row, Start, Text
from arpa_catalog.formats.reader.lines import array_names as names_in
from arpa_catalog.formats.reader.mistyped import may_be_row, slip_error
from arpa_catalog.formats.reader.source import LINES_LISTED, Source
from arpa_catalog.formats.reader.statements import Statements
from arpa_catalog.formats.reader.table import Table, Vocabulary

_MOST_TABLES = 3  # one more than a pair can have: enough to say what is wrong
_NEAR = 4  # how many lines of text, above rows or below them, are compared with them


@dataclass
class _Draft:
    """A table that is still growing, in flat arrays of four bytes to a cell."""

    source: Source
    may_have_header: bool = True
    names: str = ""
    header: tuple[str, ...] = ()
    halved: bool = True
    codes: "array[int]" = field(default_factory=lambda: array("I"))
    shape: "array[int]" = field(default_factory=lambda: array("I"))  # width, line, gap of each row

    def finish(self, vocabulary: Vocabulary) -> Table:
        widths, lines, gaps = np.frombuffer(self.shape, np.uint32).reshape(-1, 3).T
        width = int(widths.max())
        self.source.require(len(widths) * width, limits.MAX_CELLS, "cells")
        cells = np.zeros((len(widths), width), np.uint32)
        cells[np.arange(width) < widths[:, None]] = np.frombuffer(self.codes, np.uint32)
        self.codes = array("I")
        about = (self.names, self.header, self.may_have_header, self.halved)
        return Table(self.source, vocabulary, cells, lines, gaps, *about)


@dataclass
class _Between:
    """The text since the last row, held until the rows on both sides of it are known."""

    is_header: bool  # whether the user says that a line on top of rows is one
    above: list[str] = field(default_factory=list)
    lines: list[tuple[Text, Source]] = field(default_factory=list)
    on_top: Text | None = None  # the line with no name or empty line after it

    def add(self, line: Text, source: Source) -> None:
        self.lines.append((line, source))
        del self.lines[_NEAR:-_NEAR]
        self.on_top = line

    def close(self, below: list[str], draft: _Draft) -> None:
        """Refuse a line that may be a row."""
        for line, source in self.lines:
            if may_be_row(line.cells, below) or may_be_row(line.cells, self.above):
                is_on_top = bool(below) and line is self.on_top
                if not (is_on_top and self.is_header):
                    raise slip_error(line.cells, line.number, source, is_on_top)
                source.note(f"a header on {source.unit} {line.number}")
                draft.may_have_header = False
        self.lines.clear()


@dataclass
class Gatherer:
    """Reads the lines of one file or two, which share a vocabulary, statements and limits."""

    header: bool | None = None  # as the user gives it
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    statements: Statements = field(default_factory=Statements)
    rows: int = 0
    cells: int = 0

    def gather(self, lines: Iterable[Line], source: Source) -> list[Table]:
        """Return the tables of a file, and note the lines of text that were passed over."""
        drafts = [_Draft(source)]
        counts: dict[str, CountsList] = {}
        skipped: list[int] = []
        between = _Between(bool(self.header))
        gap = 0
        for seen, line in enumerate(lines):
            source.require(seen, limits.MAX_LINES, "lines")
            draft = drafts[-1]
            match line:
                case Row():
                    if between.lines:
                        between.close(line.cells, draft)
                    between.above = line.cells
                    self._add(line, gap, draft)
                    gap = 0
                    if len(drafts) > _MOST_TABLES:
                        break
                case Gap():
                    gap = gap + 2 if line.is_empty else gap | 1
                    between.on_top = None if line.is_empty else between.on_top
                case Start():
                    names = "" if draft.shape else draft.names
                    drafts.append(_Draft(line.source, line.may_have_header, names))
                    between.on_top = None
                case CountsList():
                    if counts.setdefault(line.name, line) is not line:
                        raise source.error(f"{line.name} has counts already", line.number)
                case Remark():
                    gap |= 1
                    self.statements.scan(line.text, draft.source.at(line.number))
                    if names := names_in(line.text):
                        _following(drafts, names)
                        between.on_top = None
                case Text():
                    if not self._read_text(line, drafts, between) and len(skipped) <= LINES_LISTED:
                        skipped.append(line.number)
            if len(drafts) > 1 and not drafts[-2].shape:
                del drafts[-2]
        between.close([], drafts[-1])
        source.note_lines("text that is not rows", skipped)
        if drafts[-1].names and not drafts[-1].shape:
            raise source.error(f"the name {drafts[-1].names[0]} has no rows under it")
        tables = [draft.finish(self.vocabulary) for draft in drafts if draft.shape]
        return [self._with_counts(table, counts.get(table.names)) for table in tables]

    def _add(self, row: Row, gap: int, draft: _Draft) -> None:
        cells = row.cells
        while not cells[-1]:
            cells.pop()
        self.rows += 1
        self.cells += len(cells)
        draft.codes.extend(map(self.vocabulary.__getitem__, cells))
        draft.shape.extend((len(cells), row.number, gap))
        draft.halved &= row.halved
        require = draft.source.require
        require(len(cells), limits.MAX_LINE_CELLS, "cells in a row", row.number)
        require(self.rows, limits.MAX_ROWS, "rows")
        require(self.cells, limits.MAX_CELLS, "cells")
        require(len(self.vocabulary), limits.MAX_DIFFERENT_CELLS, "different cells")

    def _read_text(self, line: Text, drafts: list[_Draft], between: _Between) -> bool:
        """Take a line of text as a name or as a possible header; tell whether it was understood."""
        text = " ".join(filter(None, line.cells))
        if names := names_in(text):
            _following(drafts, names)
            between.on_top = None
            return True
        if not self.statements.scan(text, drafts[-1].source.at(line.number)):
            between.add(line, drafts[-1].source)
        numbered = [match[1].upper() for cell in line.cells if (match := NUMBERED.fullmatch(cell))]
        names = names_in(" ".join(dict.fromkeys(numbered))) if len(numbered) > 1 else ""
        draft = _following(drafts, "")
        draft.names = names or draft.names  # from a header such as Q^0 Q^1 Q^2
        draft.header = tuple(line.cells[: max(j for j, cell in enumerate(line.cells) if cell) + 1])
        if is_header := len(draft.header) > 1 and all(map(is_heading, draft.header)):
            draft.source.note("a header above the rows")
        return is_header

    def _with_counts(self, table: Table, counts: CountsList | None) -> Table:
        if counts is None:
            return table
        if len(counts.cells) != len(table.cells):
            sizes = f"{len(table.cells):,} rows but {len(counts.cells):,} counts"
            raise table.source.error(f"{counts.name} has {sizes}", counts.number)
        codes = np.fromiter(map(self.vocabulary.__getitem__, counts.cells), np.uint32)
        table.source.require(len(self.vocabulary), limits.MAX_DIFFERENT_CELLS, "different cells")
        return replace(table, counts=codes)


def _following(drafts: list[_Draft], names: str) -> _Draft:
    """Return the table that the next rows belong to, with these names if any are given."""
    draft = drafts[-1]
    if draft.shape and not (names and names == draft.names):  # a name may recur on every row
        drafts.append(draft := _Draft(draft.source, draft.may_have_header, header=draft.header))
    draft.names = names or draft.names
    return draft
