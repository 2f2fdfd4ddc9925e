"""From lines to tables. A name, a header or a title ends one table and starts the next."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain

import numpy as np

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.cells import NUMBERED, is_heading
from arpa_catalog.formats.reader.lines import TITLE, Line, array_names, mentioned
from arpa_catalog.formats.reader.mistyped import FOOTER, holds_row, is_header, may_be_row, refusal
from arpa_catalog.formats.reader.source import Source
from arpa_catalog.formats.reader.statements import Claims, scan
from arpa_catalog.formats.reader.table import Table, Vocabulary


@dataclass
class _Draft:
    """A table that is still growing, in flat arrays of four bytes to a cell."""

    source: Source
    may_have_header: bool = True
    names: str = ""
    header: Sequence[str] = ()
    model: Line | None = None  # the first row
    halved: bool = True
    texts: list[tuple[Source, int, Sequence[str], bool]] = field(default_factory=list)  # above it
    touching: int = 0  # the line of that text which stands directly under a row
    codes: "array[int]" = field(default_factory=lambda: array("I"))
    shape: "array[int]" = field(default_factory=lambda: array("I"))  # width, line, gap of each row


def _heads(draft: _Draft, above: _Draft) -> bool:
    """Tell whether the text on top of a table is plainly its header or its caption."""
    cells, row = [*filter(None, draft.header)], draft.model.cells if draft.model else ()
    heads = draft.shape[2] < 2 and (draft.header == above.header or is_header(cells, len(row)))
    return heads or bool(mentioned(" ".join(cells)) and cells[0] not in row)


class Gatherer:
    """Takes the lines of one file, and returns its tables."""

    def __init__(self, source: Source, claims: Claims, vocabulary: Vocabulary) -> None:
        self.source, self.claims, self._vocabulary = source, claims, vocabulary
        self.counts: dict[str, list[str]] = {}  # listed apart, by the array's name
        self._drafts = [_Draft(source)]
        self._gap = self._rows = self._widest = 0

    def expect(self, rows: int) -> None:
        """Announce rows before they are read, so that too many are refused at once."""
        self._rows += rows
        self.source.require(self._rows, limits.MAX_ROWS, "rows")

    def start(self, source: Source, may_have_header: bool = True) -> None:
        """Begin a sheet, a LaTeX table or a list of rows."""
        draft = self._following()
        draft.source, draft.may_have_header, draft.header = source, may_have_header, ()

    def add(self, number: int, line: Line) -> None:
        """Take a line."""
        role, cells, note, halved, names, _ = line
        draft = self._following(names) if names else self._drafts[-1]
        if role == "row":
            if not draft.model or len(cells) > self._widest:
                draft.model = draft.model or line
                draft.source.note(note)
                self._require_width(len(cells), number)
            draft.codes.extend(map(self._vocabulary.__getitem__, cells))
            draft.shape.extend((len(cells), number, self._gap))
            draft.halved &= halved
            self._gap = 0
        elif role != "text":
            self._gap = self._gap + 2 if role == "empty" else self._gap | 1
            if cells:
                self.add_remark(number, cells[0])
        elif [*filter(None, cells)][1::2] == ["x"] and "x" in (self.claims.options.symbols or ()):
            self.add(number, line._replace(role="row"))  # 7 x 2 is then no size
        elif cells:
            self._add_text(number, cells)

    def add_rows(self, numbers: Iterable[int], rows: list[list[str]]) -> None:
        """Take many rows at once."""
        draft, widths = self._drafts[-1], list(map(len, rows))
        draft.model, draft.halved = draft.model or Line("row", rows[0]), False
        self._require_width(max(widths), None)
        draft.codes.extend(map(self._vocabulary.__getitem__, chain.from_iterable(rows)))
        draft.shape.extend(chain.from_iterable(zip(widths, numbers, [0] * len(rows), strict=True)))

    def add_remark(
        self, number: int, text: str, may_hold_rows: bool = False, may_claim: bool = True
    ) -> bool:
        """Take a comment, or text outside the tables. Tell whether it is a name or a statement."""
        draft = self._drafts[-1]
        if names := array_names(text):
            self._following(names)
            return True
        if about := mentioned(text):
            self.claims.captions.append((draft.source.name, number, about))
        found, is_statement = scan(text)
        for name, stated in found:
            if is_statement and may_claim:
                self.claims.add(name, stated, draft.source.at(number))
            else:
                self.claims.remarks.setdefault(name, draft.source.at(number))
        if may_hold_rows and text.strip() and not is_statement:
            draft.texts.append((draft.source, number, [text.strip()], True))
        self.source.require(len(draft.texts), limits.MAX_TEXT_LINES, "lines of text in a stretch")
        return is_statement

    def finish(self) -> list[Table]:
        """Return the tables, unless some text that was passed over may be one of their rows."""
        last, passed = self._drafts[-1], []
        for above, draft in zip([last, *self._drafts], self._drafts, strict=False):
            models = [model for model in (draft.model, above.model) if model]
            for source, number, cells, is_prose in draft.texts:
                is_on_top = bool(draft.model) and cells is draft.header
                test = holds_row if is_prose else partial(may_be_row, is_on_top=is_on_top)
                is_stray = number == draft.touching and not (is_on_top and _heads(draft, above))
                if is_stray or any(test(cells, model) for model in models):
                    if not (is_on_top and self.claims.options.header):
                        raise source.error(refusal(cells, is_on_top), number)
                    draft.may_have_header = False
                if is_on_top and len(cells) > 1 and all(map(is_heading, cells)):
                    source.note("a header above the rows")
                elif not is_prose:
                    passed.append(number)
        self.source.require(sum(len(d.shape) for d in self._drafts) // 3, limits.MAX_ROWS, "rows")
        self.source.note_lines("text that is not rows", passed)
        if last.names and not last.model:
            raise self.source.error(f"the name {last.names[0]} has no rows under it")
        return [self._table(draft, draft.model) for draft in self._drafts if draft.model]

    def _following(self, names: str = "") -> _Draft:
        """Return the table that the next rows belong to, with these names if any are given."""
        draft = self._drafts[-1]
        if draft.model and not (names and names == draft.names):  # a name may recur on every row
            draft = _Draft(draft.source, draft.may_have_header, header=draft.header)
            self._drafts.append(draft)
            self.source.require(len(self._drafts), limits.MAX_TABLES, "tables for one pair")
        draft.names = names or draft.names
        return draft

    def _add_text(self, number: int, cells: Sequence[str]) -> None:
        is_touching = self._drafts[-1].model and not self._gap
        draft = self._following()
        if not self.add_remark(number, text := " ".join(filter(None, cells))):
            if is_touching and not (FOOTER.match(text) or TITLE.fullmatch(text)):
                draft.touching = number
            draft.texts.append((draft.source, number, cells, False))
            stems = [match[1].upper() for match in map(NUMBERED.fullmatch, cells) if match]
            names = array_names(" ".join(dict.fromkeys(stems))) if len(stems) > 1 else ""
            draft.names, draft.header = names or draft.names, cells  # as in Q^0 Q^1 Q^2

    def _require_width(self, width: int, number: int | None) -> None:
        self._widest = max(self._widest, width)
        self._drafts[-1].source.require(width, limits.MAX_LINE_CELLS, "cells in a row", number)
        self.source.require(width * self._rows, limits.MAX_CELLS, "cells")

    def _table(self, draft: _Draft, model: Line) -> Table:
        widths, lines, gaps = np.frombuffer(draft.shape, np.uint32).reshape(-1, 3).T
        self.source.require(len(widths) * int(widths.max()), limits.MAX_CELLS, "cells")
        cells = np.zeros((len(widths), widths.max()), np.uint32)
        cells[np.arange(widths.max()) < widths[:, None]] = np.frombuffer(draft.codes, np.uint32)
        draft.codes = array("I")
        counts = self.counts.get(draft.names)
        if counts is not None and len(counts) != len(cells):
            sizes = f"{len(cells):,} rows but {len(counts):,} counts"
            raise self.source.error(f"{draft.names} has {sizes}", int(lines[0]))
        codes = np.array([self._vocabulary[n] for n in counts], np.uint32) if counts else None
        about = draft.names, tuple(draft.header), draft.may_have_header, draft.halved, model.is_bare
        return Table(draft.source, self._vocabulary, cells, lines, gaps, *about, codes)
