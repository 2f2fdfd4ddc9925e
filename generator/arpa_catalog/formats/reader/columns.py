"""What a header says of a table's columns, and the column that names the arrays."""

from dataclasses import replace

import numpy as np

from arpa_catalog.formats.reader import cells
from arpa_catalog.formats.reader.cells import NUMBERED, is_word, runs_up, value
from arpa_catalog.formats.reader.lines import Line
from arpa_catalog.formats.reader.mistyped import may_be_row, mistyped
from arpa_catalog.formats.reader.source import NOT_READ, quoted
from arpa_catalog.formats.reader.table import EMPTY, Table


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
        is_numbered = piece.width and (numbers := piece.numbers(0)) and {*np.diff(numbers)} <= {1}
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
                raise table.error(mistyped(first, is_on_top=True))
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
        advice = "mend it, or start the line with # if it is not a row"
        raise table.error(f"the row has {shape}: {advice}", row)
    return table.keep_columns(np.flatnonzero(usual).tolist())
