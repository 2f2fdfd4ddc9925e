"""Find the two arrays: in two files, under names, side by side, or one above the other."""

from dataclasses import replace
from itertools import product

import numpy as np

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader import columns
from arpa_catalog.formats.reader.cells import ARRAY_NAMES
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.source import HOW_TO_SAVE
from arpa_catalog.formats.reader.table import EMPTY, Table


def find_arrays(tables: list[Table], options: ReadOptions) -> list[Table]:
    """Return the first array and the second: by their names, or else in the order of the file."""
    pieces = [columns.fit_header(p) for table in tables for p in columns.split_at_headers(table)]
    arrays = [a for piece in pieces for side in _sides(piece) for a in columns.split_by_names(side)]
    if options.split is not None and len(arrays) > 1:
        raise arrays[0].source.error("the arrays are apart already: leave out --split")
    if len(arrays) == 1:
        arrays = _cut(arrays[0], options.split)
    if len(arrays) > 2:
        starts = "; ".join(array.source.at(int(array.lines[0])) for array in arrays[:3])
        advice = "give one pair at a time, and start any text between rows with #"
        raise ArpaError(f"more than two arrays start ({starts}): {advice}")
    one, other = (columns.tidy(_in_one_piece(array), options.header) for array in arrays)
    for (first, second), (a, b) in product(map(list, ARRAY_NAMES), ((one, other), (other, one))):
        if a.names in ("", first) and b.names in ("", second):
            return [a, b]
    raise other.error(f"the arrays are named {one.names} and {other.names}, not Q and P or N and D")


def _sides(table: Table) -> list[Table]:
    """Divide a table at an empty column between two arrays. Row numbers may stand apart too."""
    used = table.used
    runs = [run.tolist() for run in np.split(used, np.flatnonzero(np.diff(used) > 1) + 1)]
    if len(runs) == 3 and len(runs[0]) == 1 < len(runs[1]):
        runs = [runs[0] + runs[1], runs[2]]
    if len(runs) == 2 and (min(map(len, runs)) > 1 or len(table.names) == 2):
        return _side_by_side(table, runs)
    return [table]


def _side_by_side(table: Table, sides: list[list[int]]) -> list[Table]:
    table.source.note("arrays side by side")
    names = table.names if len(table.names) == 2 else ("", "")
    halves = [table.keep_columns(side) for side in sides]
    return [
        replace(half.keep_rows((half.cells != EMPTY).any(axis=1)), names=name)
        for half, name in zip(halves, names, strict=True)
    ]


def _cut(table: Table, split: int | None) -> list[Table]:
    """Divide the only table: at the given line, down the middle, or at its clearest gap."""
    # "Q, P" may head the two halves, or be the title of two arrays with an empty line between them.
    is_across = {word[:1].upper() for word in table.header} >= set(table.names)
    is_named = len(table.names) == 2 and (is_across or not (table.gaps[1:] > 1).any())
    if split is not None:
        row = int(np.searchsorted(table.lines, min(split, int(table.lines[-1]) + 1)))
        if not 0 < row < len(table.lines):
            raise ArpaError(f"{table.place}: --split {split} leaves one of the arrays empty")
    elif (table.halved or is_named) and len(used := table.used) > 1:
        middle = (len(used) + 1) // 2  # an odd column may number the rows
        return _side_by_side(table, [used[:middle], used[middle:]])
    else:
        row = _clearest_gap(table)
    below = replace(table.keep_rows(slice(row, None)), names=table.names[1:])
    return [table.keep_rows(slice(row)), below]


def _clearest_gap(table: Table) -> int:
    """Return the row below the widest gap, or below a gap that leaves equally many rows."""
    gaps = table.gaps.astype(np.int64)
    gaps[0] = 0
    if not gaps.any():
        below_header = table.keep_rows(slice(len(gaps) > 1, None))
        columns.require_rectangle(below_header)
        raise ArpaError(
            f"{table.place}: these rows form one block. A single array, such as an orthogonal "
            "array, is not a pair: give the other as a second file, or the line on which it "
            f"starts with --split. Any other layout is not read: {HOW_TO_SAVE}"
        )
    widest = np.flatnonzero(gaps // 2 == gaps.max() // 2 if gaps.max() > 1 else gaps).tolist()
    middle, odd = divmod(len(gaps), 2)
    if not odd and middle in widest:
        return middle
    if len(widest) > 1 or (not odd and gaps[middle] > 1):
        advice = "give the line on which the second starts with --split"
        raise ArpaError(f"{table.place}: several gaps could divide the arrays: {advice}")
    return int(widest[0])


def _in_one_piece(table: Table) -> Table:
    """Refuse an unnamed array that looks like a whole pair: two pairs would add up to a third."""
    below_empty, size = np.flatnonzero(table.gaps[1:] > 1) + 1, len(table.lines)
    if not table.names and size > 2 and (2 * below_empty).tolist() == [size]:
        advice = "give one pair at a time, or put the name Q or P above each array"
        raise table.error(f"the empty line above may divide a second pair: {advice}", size // 2)
    table.source.note("empty lines inside an array passed over" if len(below_empty) else "")
    return replace(table, names=table.names[:1])
