"""What a single cell can be: a number, a letter, a word or a spreadsheet's error."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache

from arpa_catalog.formats.reader.limits import MAX_DIGITS

ARRAY_NAMES = ("QP", "ND")
ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:[0-9]{3}")  # as a spreadsheet shows it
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


def runs_up(cells: Sequence[str | int]) -> bool:
    """Tell whether the cells are 0, 1, 2, … or 1, 2, 3, … or a, b, c, …"""
    values = [cell if isinstance(cell, int) else value(cell.lower()) for cell in cells]
    numbers = [ord(v) - ord("a") if isinstance(v, str) else v for v in values]
    return any(numbers == list(range(start, start + len(cells))) for start in (0, 1))
