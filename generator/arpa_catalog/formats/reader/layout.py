"""Find the two arrays, under names, side by side or stacked, and apply their headers."""

from dataclasses import replace
from itertools import product

import numpy as np

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader import cells
from arpa_catalog.formats.reader.cells import ARRAY_NAMES, NUMBERED, is_word, runs_up, value
from arpa_catalog.formats.reader.lines import Line
from arpa_catalog.formats.reader.mistyped import may_be_row, refusal
from arpa_catalog.formats.reader.source import HOW_TO_SAVE, NOT_READ, OR_ELSE, quoted
from arpa_catalog.formats.reader.statements import Claims
from arpa_catalog.formats.reader.table import EMPTY, Table


def find_arrays(tables: list[Table], claims: Claims) -> list[Table]:
    """Return the first array and the second: by their names, or else in the order of the file."""
    options = claims.options
    pieces = [fit_header(p) for table in tables for p in split_at_headers(table)]
    arrays = [a for piece in pieces for side in _sides(piece) for a in split_by_names(side)]
    if options.split is not None and len(arrays) > 1:
        raise arrays[0].source.error("the arrays are apart already: leave out --split")
    if len(arrays) == 1:
        arrays = _cut(arrays[0], options.split)
    if len(arrays) > 2:
        starts = "; ".join(array.source.at(int(array.lines[0])) for array in arrays[:3])
        advice = "give one pair at a time, and start any line that is not a row with #"
        raise ArpaError(f"more than two arrays start ({starts}): {advice}")
    one, other = (tidy(_in_one_piece(array), options.header) for array in arrays)
    if not (one.names or other.names) and _is_swapped(one, other, claims):
        one.source.note("the arrays in the order that their captions give")
        return [other, one]
    for (first, second), (a, b) in product(map(list, ARRAY_NAMES), ((one, other), (other, one))):
        if a.names in ("", first) and b.names in ("", second):
            return [a, b]
    raise other.error(f"the arrays are named {one.names} and {other.names}, not Q and P or N and D")


def _is_swapped(one: Table, other: Table, claims: Claims) -> bool:
    """Tell whether captions, above both arrays or below both, put the second array first."""

    def between(table: Table, start: float, end: float) -> str:
        name = table.source.name
        return "".join(a for at, line, a in claims.captions if at == name and start <= line <= end)

    (top, end), (start, bottom) = (map(int, table.lines[[0, -1]]) for table in (one, other))
    is_one_file = one.source.name == other.source.name
    if is_one_file and start <= end:  # they share a line, which alone can tell them apart
        return between(one, top, start)[-2:] in ("PQ", "DN")
    first = between(one, 0, top)[-1:]
    second = between(other, end + 1 if is_one_file else 0, start)[-1:]
    below = between(one, end + 1, start if is_one_file else np.inf)[:1]
    for names in (first + second, below + between(other, bottom + 1, np.inf)[:1]):
        if names in ARRAY_NAMES or names[::-1] in ARRAY_NAMES:
            return names not in ARRAY_NAMES
    if first != second and (first == "P" or second == "Q"):
        doubt = "the text above this array may say that P comes before Q"
        raise (one if first == "P" else other).error(f"{doubt}: put Q or P alone above each array")
    return False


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
        require_rectangle(below_header)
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
        require_rectangle(table)
        advice = "start any text with #, or give the line on which the second starts with --split"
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


def split_at_headers(table: Table) -> list[Table]:
    """Divide at rows such as 0 1 2 3 that head numbered rows one cell longer, as pandas prints."""
    sizes = np.count_nonzero(table.cells, axis=1)
    heads = np.flatnonzero(sizes < sizes.max()).tolist()
    if not 0 < len(heads) <= 3 or heads[0]:
        return [table]
    pieces = []
    for order, (head, end) in enumerate(zip(heads, [*heads[1:], None], strict=True)):
        header = list(filter(None, table.row(head)))
        piece = replace(table, header=()).keep_rows(slice(head + 1, end))
        piece = piece.keep_columns(piece.used)
        numbers = sorted(piece.numbers(0)) if piece.width else []
        is_numbered = numbers and (len(heads) > 1 or {*np.diff(numbers)} <= {1})
        if len(header) + 1 != piece.width or not (runs_up(header) and is_numbered):
            return [table]
        table.source.note(f"a header on {table.source.unit} {table.lines[head]}")
        pieces.append(replace(piece, header=("", *header), names=table.names[order : order + 1]))
    return pieces


def fit_header(table: Table) -> Table:
    """Keep the text above a table as its header only if it has a cell for each column."""
    header = table.header
    numbered = [j for j, word in enumerate(header) if NUMBERED.fullmatch(word)]
    is_understood = sum(not cells.is_heading(word) for word in header) <= (len(numbered) > 1)
    if is_understood and len(numbered) > 1 and len(header) >= table.width:
        for j in set(numbered) - set(table.used):
            raise table.error(f"there is nothing under {quoted(header[j])}, so {NOT_READ}")
    if len(header) == table.width - 1 and table.numbers(0):
        header = ("", *header)  # as pandas and R print a table
    if len(header) > table.width and cells.NOTES.fullmatch(header[-1]):
        header = header[:-1]  # nobody has written a note yet
    if len(header) != table.width or sum(map(bool, header)) < min(2, table.width):
        return replace(table, header=())
    table = replace(table, header=header if is_understood else (), may_have_header=False)
    for column in reversed(table.under(cells.NOTES)):
        table.source.note(f"notes under {quoted(table.header[column])}")
        table = table.drop_column(column)
    return table


def split_by_names(table: Table) -> list[Table]:
    """Divide the rows by a column of names, if there is one. An empty cell repeats the name above.

    Where the symbols are letters too, only the first column can be that of the names.
    """
    first, named = table.row(0), table.under(cells.NAMES)
    letters = [j for j, cell in enumerate(first) if isinstance(value(cell), str)]
    for column in named or [j for j in letters if len(letters) == 1 or not any(first[:j])]:
        codes = table.cells[:, column]
        words = [word for word in table.vocabulary.summary(codes) if word]
        found = {word.upper() for word in words}
        if first[column] and any(found <= set(names) for names in cells.ARRAY_NAMES):
            above = np.maximum.accumulate(np.where(codes == EMPTY, 0, np.arange(len(codes))))
            rest, names = table.drop_column(column), np.char.upper(words)
            owners = names[np.searchsorted([table.vocabulary[w] for w in words], codes[above])]
            return [replace(rest.keep_rows(owners == name), names=name) for name in sorted(found)]
        if named:
            odd = next((w for w in words if w.upper() not in ("Q", "P", "N", "D")), first[column])
            row = int(np.argmax(codes == table.vocabulary[odd]))
            raise table.error(f"the arrays must be named Q and P, or N and D: {quoted(odd)}", row)
    return [table]


def tidy(table: Table, header: bool | None) -> Table:
    """Return one array as a full rectangle, with its counts if the header names them."""
    first, rest = table.row(0), table.keep_rows(slice(1, None))
    if table.may_have_header and all(not c or is_word(c) or type(value(c)) is str for c in first):
        below = {type(value(word)) for word in table.vocabulary.summary(rest.cells) if word}
        if below == {int}:  # so the letters on top are a header
            if not header and may_be_row(first, Line("row", rest.row(0))):
                raise table.error(refusal(first, is_on_top=True))
            table.source.note(f"a header on {table.source.unit} {table.lines[0]}")
            table = replace(rest, header=tuple(first), may_have_header=False)
    table = require_rectangle(table)
    for j in (j for j in table.under(cells.INDEX) if not table.numbers(j)):
        raise table.error(f"{quoted(table.header[j])} heads no row numbers: mend its header")
    if len(counts := table.under(cells.COUNTS)) == 1 and table.width > 1:
        table.source.note(f"counts under {quoted(table.header[counts[0]])}")
        table = table.take_counts(counts[0])
    return table


def require_rectangle(table: Table) -> Table:
    """Drop the empty columns, and refuse a row that has fewer cells or more than the others."""
    filled = table.cells != EMPTY
    usual = 2 * filled.sum(axis=0) + filled[0] > len(filled)  # the first row breaks a tie
    if (odd := (filled != usual).any(axis=1)).any():
        row = int(np.argmax(odd))
        has, others = int(filled[row].sum()), int(usual.sum())
        if not set("[]{}()").isdisjoint("".join(table.row(row)[1:] or table.row(row))):
            raise table.error(NOT_READ, row)
        shape = f"{has} cell{'s' * (has != 1)} where the others have {others}"
        shape = shape if has != others else "an empty cell where the others have none"
        raise table.error(f"the row has {shape}: mend it. {OR_ELSE}", row)
    return table.keep_columns(np.flatnonzero(usual).tolist())
