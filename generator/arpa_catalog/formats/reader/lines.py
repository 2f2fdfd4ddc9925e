"""What every kind of file is split into, and how a row is told from a title."""

import re
import string
from typing import NamedTuple

from arpa_catalog.formats.reader.cells import HEADER_WORDS, is_word, value
from arpa_catalog.formats.reader.source import Source
from arpa_catalog.formats.reader.statements import find_statements


class Row(NamedTuple):
    """Cells that belong to an array, or to two arrays side by side."""

    number: int
    cells: list[str]
    halved: bool = False  # something short of an empty column divides it in the middle


class Text(NamedTuple):
    """A title, a header or a name. It ends the array above it."""

    number: int
    cells: list[str]


class Remark(NamedTuple):
    """A comment, or text outside the tables. Only names and statements in it matter."""

    number: int
    text: str


class Gap(NamedTuple):
    """An empty line, or a rule drawn across the table."""

    is_empty: bool = True


class Start(NamedTuple):
    """The start of a sheet, a LaTeX table or a list of rows."""

    source: Source
    may_have_header: bool = True


class CountsList(NamedTuple):
    """The counts of a named array, listed apart from its rows."""

    number: int
    name: str
    cells: list[str]


Line = Row | Text | Remark | Gap | Start | CountsList

_USUAL = frozenset(["", *map(str, range(256)), *string.ascii_letters])
_RULE = re.compile(r"[-=_+|:*~─━═┼ ]*")
_COMMENT_MARKS = ("#", "%", "//")


def classify(number: int, cells: list[str], halved: bool = False) -> Line:
    """Tell what a line of cells is. In doubt it is a row, so that a typo is reported, not skipped.

    >>> [type(classify(1, line.split())).__name__ for line in ("0 1 2x", "Table 1", "c0 c1 c2")]
    ['Row', 'Text', 'Text']
    """
    if len(cells) > 4 and _USUAL.issuperset(cells) and all(cells[:3]):
        return Row(number, cells, halved)  # nearly every line of a large file
    cells = ["" if cell == "|" else cell for cell in cells]
    filled = [cell for cell in cells if cell]
    if _RULE.fullmatch("".join(filled)):
        return Gap(is_empty=not filled)
    if filled[0].startswith(_COMMENT_MARKS) and not filled[0].endswith(("!", "?", "N/A")):
        return Remark(number, " ".join(filled))  # but #REF! and #N/A are cells gone wrong
    if array_names(" ".join(filled)):
        return Text(number, cells)
    if len(filled) <= 2 and (spread := _spread(filled)):
        return Row(number, spread)
    return Text(number, cells) if _is_text(filled) else Row(number, cells, halved)


_NAME = r"(?:(?:the )?(?:array|matrix) )?([QPND])(?: array)?"
_NAMES = re.compile(rf"\W*{_NAME}(?:\W+{_NAME})?(?:\W+\d+(?: rows| ?[x×] ?\d+))?\W*", re.I)


def array_names(text: str) -> str:
    """Return the names, if a line does nothing but name one array or the two of a pair.

    >>> [array_names(text) for text in ("q:", "Array P (6 rows)", "N | D", "Q and more")]
    ['Q', 'P', 'ND', '']
    """
    match = _NAMES.fullmatch(text) if len(text) < 200 else None
    names = "".join(match.groups("")).upper() if match else ""
    return names if len(names) == 1 or names in ("QP", "PQ", "ND", "DN") else ""


def _spread(cells: list[str]) -> list[str] | None:
    """Take apart symbols that are run together: alone, twice, or beside a name or a count."""
    longest = max(map(len, cells))
    words = [cell for cell in cells if len(cell) == longest]
    others = [cell for cell in cells if len(cell) < longest]
    if longest < 2 or not all(map(_is_run_together, words)) or None in map(value, others):
        return None
    if len(words) == 2:
        return [*words[0], "", *words[1]]
    return [symbol for cell in cells for symbol in (cell if cell in words else [cell])]


def _is_run_together(word: str) -> bool:
    """Tell n symbols from a word: typos apart, they are among the first n digits or letters."""
    if not (word.isascii() and word.isalnum() and word in (word.lower(), word.upper())):
        return False
    first, last = (10, 9 + len(word)) if word.isalpha() else (0, max(9, len(word)))
    return sum(not first <= int(symbol, 36) <= last for symbol in word) <= len(word) // 4


def _is_text(cells: list[str]) -> bool:
    if None not in map(value, cells):
        return False
    if any(cell.lower() in HEADER_WORDS for cell in cells) or is_statement(" ".join(cells)):
        return True
    return sum(map(is_word, cells)) >= max(1, sum(value(cell) is not None for cell in cells))


def is_statement(text: str) -> bool:
    """Tell whether a line states a kind or parameters, and is not a row with a remark beside it."""
    statements, rest = find_statements(text)
    return bool(statements) and not re.search(r"(?<![\w/])\d+[ ,;]+\d+[ ,;]+\d|^\s*\d{3}", rest)
