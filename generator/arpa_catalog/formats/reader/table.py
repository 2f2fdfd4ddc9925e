"""A rectangle of cells that remembers the line of each row."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.source import Source

Codes = NDArray[np.uint32]
EMPTY = 0


class Vocabulary(dict[str, int]):
    """A code for each different cell, so that a large file is held as numbers."""

    def __init__(self) -> None:
        super().__init__({"": EMPTY})
        self.words = [""]

    def __missing__(self, word: str) -> int:
        self[word] = code = len(self.words)
        self.words.append(word)
        return code

    def spell(self, codes: Codes) -> list[str]:
        """Return the cells that a row of codes stands for."""
        return [self.words[code] for code in codes.tolist()]

    def summary(self, codes: Codes) -> dict[str, int]:
        """Return how often each cell occurs."""
        total = np.zeros(len(self.words), np.int64)
        for start in range(0, len(codes), 2**16):  # bincount copies its input, at twice the size
            total += np.bincount(codes[start : start + 2**16].ravel(), minlength=len(total))
        return {self.words[code]: int(total[code]) for code in np.flatnonzero(total).tolist()}


@dataclass(frozen=True)
class Table:
    """Rows that stood together in a file."""

    source: Source
    vocabulary: Vocabulary
    cells: Codes
    lines: Codes
    gaps: Codes  # above each row: twice the empty lines, plus one for any rules or comments
    names: str = ""  # such as "Q", or "QP" for two arrays side by side
    header: tuple[str, ...] = ()  # a cell for each column, or none
    may_have_header: bool = True  # whether the first row might still be one
    halved: bool = False
    counts: Codes | None = None

    @property
    def width(self) -> int:
        """The number of columns."""
        return int(self.cells.shape[1])

    @property
    def place(self) -> str:
        """The file and the lines."""
        return self.source.span(int(self.lines[0]), int(self.lines[-1]))

    def row(self, index: int) -> list[str]:
        """Return the cells of a row as they were written."""
        return self.vocabulary.spell(self.cells[index])

    def keep_rows(self, rows: slice | NDArray[Any]) -> Self:
        """Return the table of these rows."""
        counts = None if self.counts is None else self.counts[rows]
        cells, lines, gaps = self.cells[rows], self.lines[rows], self.gaps[rows]
        return replace(self, cells=cells, lines=lines, gaps=gaps, counts=counts)

    def keep_columns(self, columns: list[int]) -> Self:
        """Return the table of these columns."""
        header = tuple(self.header[j] for j in columns) if self.header else ()
        if columns and columns == list(range(columns[0], columns[-1] + 1)):
            return replace(self, cells=self.cells[:, columns[0] : columns[-1] + 1], header=header)
        return replace(self, cells=self.cells[:, columns], header=header)

    def drop_column(self, column: int) -> Self:
        """Return the table of the other columns."""
        return self.keep_columns([j for j in range(self.width) if j != column % self.width])

    def take_counts(self, column: int) -> Self:
        """Return the table with this column as its counts."""
        return replace(self.drop_column(column), counts=self.cells[:, column])

    def error(self, message: str, row: int = 0) -> ArpaError:
        """Return an error that names the line of a row."""
        return self.source.error(message, int(self.lines[row]))

    def find(self, word: str) -> int | None:
        """Return the first row that holds a cell."""
        rows = np.flatnonzero((self.cells == self.vocabulary[word]).any(axis=1))
        return int(rows[0]) if len(rows) else None
