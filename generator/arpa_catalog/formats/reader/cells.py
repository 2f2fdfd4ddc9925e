"""What a single cell can be: a number, a letter, or a word of a header."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from arpa_catalog.formats.reader.limits import MAX_DIGITS

ARRAY_NAMES = ("QP", "ND")
COUNTS = re.compile(r"counts?|mult|multiplicit(y|ies)|freq(uency)?|repeats|times|copies", re.I)
NAMES = re.compile(r"array|matrix|side|name", re.I)
INDEX = re.compile(r"row|run|index|id|no\.?|unnamed: 0", re.I)
NOTES = re.compile(r"(note|comment|remark)s?", re.I)
KNOWN = re.compile("|".join(words.pattern for words in (COUNTS, NAMES, INDEX, NOTES)), re.I)

NUMBERED = re.compile(r"([^\W\d_]{1,20})[\W_]{0,4}([0-9]{1,3})\W{0,2}")  # c0, Q^{1}, Column 2
MARKED = re.compile(r"[(\[]?([0-9]{1,9})[.):\]]{1,2}")  # a row's number, as 1. or (1)

_NUMBER = re.compile(r"[-+]?[0-9]+(?:[.,][0-9]*)?(?:[eE][-+]?[0-9]{1,3})?")
_TRUTHS = {"false": 0, "true": 1}
_MISSING = ("na", "nan", "none", "null")


@lru_cache(maxsize=4096)
def value(cell: str) -> int | str | None:
    """Return the whole number or the single letter in a cell, or None for anything else.

    >>> [value(cell) for cell in ("7", "1.0", "1,0", "2.000e+00", "b", "1.5", "c0")]
    [7, 1, 1, 2, 'b', None, None]
    """
    if len(cell) == 1 and cell.isalpha():
        return cell
    if len(cell) > MAX_DIGITS or not _NUMBER.fullmatch(cell):
        return _TRUTHS.get(cell.lower())
    number = int(cell) if cell.isdecimal() else Decimal(cell.replace(",", "."))
    return int(number) if number == int(number) else None


def is_word(cell: str) -> bool:
    """Tell whether a cell is a piece of a title or a header, rather than a symbol gone wrong."""
    starts_as_one = cell.lstrip("(['\"*$")[:1].isalpha()
    return starts_as_one and value(cell) is None and cell.lower() not in _MISSING


def is_heading(cell: str) -> bool:
    """Tell whether the reader knows what a cell means at the head of a column."""
    is_known = KNOWN.fullmatch(cell) or NUMBERED.fullmatch(cell)
    return bool(is_known or len(cell) <= 1 or value(cell) is not None)


def runs_up(cells: Sequence[str | int]) -> bool:
    """Tell whether the cells are 0, 1, 2, … or 1, 2, 3, … or a, b, c, …"""
    values = [cell if isinstance(cell, int) else value(cell.lower()) for cell in cells]
    numbers = [ord(v) - ord("a") if isinstance(v, str) else v for v in values]
    return any(numbers == list(range(start, start + len(cells))) for start in (0, 1))
