"""Telling a title or a header from a row that is mistyped, by the rows beside it."""

import re
import string
from collections.abc import Sequence
from itertools import takewhile

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.cells import HEADER_WORDS, NOTE_WORDS, NUMBERED, is_heading
from arpa_catalog.formats.reader.source import Source, quoted

# With the letters that are typed or scanned for 0 and 1: Latin, Greek and Cyrillic.
_LIKE_DIGITS = frozenset(string.digits + "OolI\u039f\u03bf\u041e\u043e")
_LETTERS = re.compile(r"[^\W\d_]{3}")
_CAPTION = re.compile(r"\(\w\)|[^\W\d]\W?=.*")  # (a), R=4


def may_be_row(line: Sequence[str], row: Sequence[str]) -> bool:
    """Tell whether a line has the shape of a row, and nothing to mark it as a title or a header.

    >>> lines = "l l O", "O12", "0 1 2 is the target", "x y z", "c0 c1 c2", "A good pair"
    >>> [may_be_row(line.split(), ["0", "1", "2"]) for line in lines]
    [True, True, True, False, False, False]
    """
    cells, row = ([cell for cell in each if cell] for each in (line, row))
    if not row or _is_header(cells) or _CAPTION.fullmatch("".join(cells)):
        return False
    if _LIKE_DIGITS.issuperset("".join(cells)):
        return True
    symbols = set(_LIKE_DIGITS)
    if any(map(str.isalpha, row)):
        symbols.update(string.ascii_lowercase[: len(row)], string.ascii_uppercase[: len(row)])
    if has_words := any(_is_word(cell, symbols) for cell in cells):  # a row may have a remark
        cells = list(takewhile(symbols.issuperset, cells))
    longest = max(map(len, cells), default=0)
    run_together = sum(longest if len(cell) == longest else 1 for cell in cells)
    text = "".join(cells)
    slack = 2 * sum(map(str.isdecimal, text)) >= len(text) > 0  # a symbol too few, or too many
    sizes = len(cells), longest, run_together
    return any(abs(size - len(row)) <= (slack and not has_words) for size in sizes)


def slip_error(line: Sequence[str], number: int, source: Source, is_on_top: bool) -> ArpaError:
    """Return the refusal of a line that may be a row. Only one on top of rows can be a header."""
    way_out = "give --header if it is a header" if is_on_top else "start it with # if it is text"
    text = quoted(" ".join(filter(None, line)))
    return source.error(f"{text} may be a mistyped row: mend it, or {way_out}", number)


def _is_word(cell: str, symbols: set[str]) -> bool:
    return bool(_LETTERS.search(cell)) and 2 * sum(c in symbols for c in cell) < len(cell)


def _is_header(cells: list[str]) -> bool:
    """Tell whether the cells are known headings, or count the columns as c0 c1 c2 or x y z do."""
    known = HEADER_WORDS | NOTE_WORDS
    if all(map(is_heading, cells)) and any(cell.lower() in known for cell in cells):
        return True
    numbered = filter(None, map(NUMBERED.fullmatch, cells))
    numbers = {int(match[2]) for match in numbered if not _LIKE_DIGITS.issuperset(match[1])}
    if len(numbers) > 1 and numbers in ({*range(s, s + len(numbers))} for s in (0, 1)):
        return True
    runs = [cells, cells[1:], cells[:-1]] if len(cells) > 3 else [cells]  # beside a count's heading
    return any(
        len(run) == len(letters := "".join(run).lower()) > 1 and letters in string.ascii_lowercase
        for run in runs
    )
