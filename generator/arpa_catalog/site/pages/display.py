"""A pair, ordered and marked for the eye."""

from collections.abc import Iterator
from typing import NamedTuple

from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair

MAX_SHOWN_CELLS = 2400
_MAX_WRITTEN_OUT = 20  # rows, up to which a repeat is a line of its own


class ShownRow(NamedTuple):
    """A row as it is shown. It says of each symbol whether it matches the target."""

    symbols: list[int]
    matches: list[bool]
    times: int
    is_target: bool

    @property
    def cells(self) -> Iterator[tuple[int, bool]]:
        """Each symbol, with whether it matches."""
        return zip(self.symbols, self.matches, strict=True)


def lines_of(pair: Pair) -> dict[str, list[ShownRow]]:
    """Return each array under its name, with the rows that match the target best on top."""
    return {
        name: _lines(array, pair.kind, written_out=pair.rows <= _MAX_WRITTEN_OUT)
        for name, array in zip(pair.kind.names, pair.arrays, strict=True)
    }


def _lines(array: Array, kind: Kind, written_out: bool) -> list[ShownRow]:
    rows = array.rows
    parts = rows, rows == kind.target(rows.shape[1]), array.counts, kind.is_target(rows)
    lines = list(map(ShownRow, *(part.tolist() for part in parts)))
    lines.sort(key=lambda line: (not line.is_target, -sum(line.matches)))
    if written_out:
        return [line._replace(times=1) for line in lines for _ in range(line.times)]
    return lines
