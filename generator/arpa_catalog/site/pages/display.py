"""A pair, ordered and marked for the eye."""

from typing import NamedTuple

from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair

MAX_SHOWN_CELLS = 2400
_MAX_WRITTEN_OUT = 20  # rows, up to which a repeat is a line of its own


class ShownRow(NamedTuple):
    """A row as it is shown. Each cell is a symbol, and whether it matches the target."""

    cells: list[tuple[int, bool]]
    times: int
    is_target: bool


def lines_of(pair: Pair) -> dict[str, list[ShownRow]]:
    """Return each array under its name, with the rows that match the target best on top."""
    return {
        name: _lines(array, pair.kind, written_out=pair.rows <= _MAX_WRITTEN_OUT)
        for name, array in zip(pair.kind.names, pair.arrays, strict=True)
    }


def _lines(array: Array, kind: Kind, written_out: bool) -> list[ShownRow]:
    matches = (array.rows == kind.target(array.rows.shape[1])).tolist()
    lines = [
        ShownRow(list(zip(row, matching, strict=True)), count, is_target)
        for row, matching, count, is_target in zip(
            array.rows.tolist(),
            matches,
            array.counts.tolist(),
            kind.is_target(array.rows).tolist(),
            strict=True,
        )
    ]
    lines.sort(key=lambda line: (not line.is_target, -sum(match for _, match in line.cells)))
    if written_out:
        return [line._replace(times=1) for line in lines for _ in range(line.times)]
    return lines
