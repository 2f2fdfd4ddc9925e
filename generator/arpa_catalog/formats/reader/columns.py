"""Which columns of a table hold symbols, and which hold names, row numbers or counts."""

from dataclasses import replace

import numpy as np

from arpa_catalog.formats.reader import cells
from arpa_catalog.formats.reader.cells import NUMBERED, runs_up, value
from arpa_catalog.formats.reader.mistyped import may_be_row, slip_error
from arpa_catalog.formats.reader.source import quoted
from arpa_catalog.formats.reader.table import EMPTY, Table


def fit_header(table: Table) -> Table:
    """Keep the text above a table as its header only if it has a cell for each column."""
    header = table.header
    is_understood = all(map(cells.is_heading, header))
    if len(header) == table.width - 1 and _has_row_numbers(table):
        header = ("", *header)  # as pandas and R print a table
    if is_understood and sum(bool(NUMBERED.fullmatch(word)) for word in header) > 1:
        used = [*(table.cells != EMPTY).any(axis=0), *[False] * len(header)]
        for word, is_used in zip(header, used, strict=False):
            if NUMBERED.fullmatch(word) and not is_used and len(header) >= table.width:
                raise table.error(f"there is nothing under {quoted(word)} in the header")
    if len(header) > table.width and header[-1].lower() in cells.NOTE_WORDS:
        header = header[:-1]  # nobody has written a note yet
    if len(header) != table.width or sum(map(bool, header)) < min(2, table.width):
        return replace(table, header=())
    table = replace(table, header=header if is_understood else (), may_have_header=False)
    for column, word in reversed(list(enumerate(table.header))):
        if word.lower() in cells.NOTE_WORDS:
            table.source.note(f"notes under {quoted(word)}")
            table = table.drop_column(column)
    return table


def split_by_names(table: Table) -> list[Table]:
    """Divide the rows by a column of names, if there is one. An empty cell repeats the name above.

    Where the symbols are letters too, only the first column can be that of the names.
    """
    first = table.row(0)
    letters = [j for j, cell in enumerate(first) if isinstance(value(cell), str)]
    named = [j for j, word in enumerate(table.header) if word.lower() in cells.NAME_WORDS]
    leftmost = next(j for j, cell in enumerate(first) if cell)
    for column in named or [j for j in letters if len(letters) == 1 or j == leftmost]:
        codes = table.cells[:, column]
        words = [word for word in table.vocabulary.summary(codes) if word]
        found = {word.upper() for word in words}
        if first[column] and any(found <= set(names) for names in cells.ARRAY_NAMES):
            above = np.maximum.accumulate(np.where(codes == EMPTY, 0, np.arange(len(codes))))
            rest = table.drop_column(column)
            spellings = {n: [table.vocabulary[w] for w in words if w.upper() == n] for n in found}
            return [
                replace(rest.keep_rows(np.isin(codes[above], spellings[name])), names=name)
                for name in sorted(found)
            ]
        if named:
            odd = next((w for w in words if w.upper() not in ("Q", "P", "N", "D")), first[column])
            row = int(np.argmax(codes == table.vocabulary[odd]))
            raise table.error(f"the arrays must be named Q and P, or N and D: {quoted(odd)}", row)
    return [table]


def tidy(table: Table, header: bool | None) -> Table:
    """Return the symbols of one array in order, with its counts if the header names them."""
    table = require_rectangle(_lift_header(table, header))
    words = [word.lower() for word in table.header]
    if (
        words
        and (not words[0] or words[0] in {"#", *cells.INDEX_WORDS})
        and _has_row_numbers(table)
    ):
        table.source.note("row numbers in the first column")
        table, words = table.drop_column(0), words[1:]
    counts = [j for j, word in enumerate(words) if word in cells.COUNT_WORDS]
    if len(counts) == 1 and table.width > 1:
        table.source.note(f"counts under {quoted(table.header[counts[0]])}")
        table = table.take_counts(counts[0])
    numbers = _column_numbers(table)
    if numbers != sorted(numbers):
        table.source.note("columns put in the order of their numbers")
        table = table.keep_columns(np.argsort(numbers).tolist())
    return table


def names_every_column(table: Table) -> bool:
    """Tell whether the header leaves no doubt that all the columns hold symbols."""
    return bool(_column_numbers(table))


def require_rectangle(table: Table) -> Table:
    """Drop the empty columns, and refuse a row that has fewer cells or more than the others."""
    filled = table.cells != EMPTY
    usual = 2 * filled.sum(axis=0) + filled[0] > len(filled)  # the first row breaks a tie
    if (odd := (filled != usual).any(axis=1)).any():
        row = int(np.argmax(odd))
        has, others = int(filled[row].sum()), int(usual.sum())
        raise table.error(
            f"the row has {has} cell{'s' * (has != 1)} where the others have {others}: "
            "mend it, or start the line with # if it is not a row"
            if has != others
            else "the row has an empty cell where the others have none: mend it",
            row,
        )
    return table.keep_columns(np.flatnonzero(usual).tolist())


def _lift_header(table: Table, header: bool | None) -> Table:
    """Take the first row as the header where it is plainly one, or the user says that it is."""
    if not table.may_have_header or len(table.cells) < 2:
        return table
    first, rest = table.row(0), table.keep_rows(slice(1, None))
    filled = [cell for cell in first if cell]
    if len(filled) == table.width - 1 and runs_up(filled) and _has_row_numbers(rest):
        first = ["", *filled]
    elif any(isinstance(value(cell), int) for cell in filled) or not all(
        isinstance(value(word), int) for word in table.vocabulary.summary(rest.cells) if word
    ):
        return table
    elif not header and may_be_row(first, rest.row(0)):
        raise slip_error(first, int(table.lines[0]), table.source, is_on_top=True)
    table.source.note(f"a header on {table.source.unit} {table.lines[0]}")
    return replace(rest, header=tuple(first), may_have_header=False)


def _has_row_numbers(table: Table) -> bool:
    """Tell whether the first column counts the rows, from 0 or from 1."""
    codes = table.cells[:, 0]
    return all(runs_up(table.vocabulary.spell(part)) for part in (codes[:9], codes))


def _column_numbers(table: Table) -> list[int]:
    """Return the numbers in a header such as c0, c1, c2, or nothing for any other header."""
    matches = [NUMBERED.fullmatch(word) for word in table.header]
    found = [(match[1].lower(), int(match[2])) for match in matches if match]
    if len(set(found)) != table.width or len({stem for stem, _ in found}) != 1:
        return []
    return [number for _, number in found]
