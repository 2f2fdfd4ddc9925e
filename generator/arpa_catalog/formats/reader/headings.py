"""What a header says of its columns: which hold the symbols, and which hold something else."""

import re
from collections import defaultdict
from collections.abc import Sequence

from arpa_catalog.formats.reader.cells import runs_up, value

COUNTS = re.compile(r"counts?|mult|multiplicit(y|ies)|freq(uency)?|repeats|times|copies", re.I)
NAMES = re.compile(r"array|matrix|side|name", re.I)
INDEX = re.compile(r"row|run|index|id|no\.?|unnamed: 0", re.I)
NOTES = re.compile(r"(note|comment|remark)s?", re.I)
KNOWN = re.compile("|".join(words.pattern for words in (COUNTS, NAMES, INDEX, NOTES)), re.I)
PARAMETERS = ("q", "p", "k", "kind")

NUMBERED = re.compile(r"([^\W\d_]{1,20})[\W_]{0,4}([0-9]{1,3})\W{0,2}")  # c0, Q^{1}, Column 2

_MEASURES = re.compile(r"strength|weight|seed|sum|total|time|score|cost", re.I)


def is_heading(cell: str) -> bool:
    """Tell whether the reader knows what a cell means at the head of a column."""
    is_known = KNOWN.fullmatch(cell) or NUMBERED.fullmatch(cell)
    return bool(is_known or len(cell) <= 1 or value(cell) is not None)


def denies_symbols(cell: str) -> bool:
    """Tell whether a heading says by itself that its column holds no symbols."""
    return bool(cell in PARAMETERS or KNOWN.fullmatch(cell) or _MEASURES.fullmatch(cell))


def numbered(cell: str) -> tuple[str, int] | None:
    """Return the stem and the number of a heading such as c2, or 2 alone."""
    if match := NUMBERED.fullmatch(cell):
        return match[1].lower(), int(match[2])
    return ("", int(cell)) if re.fullmatch("[0-9]{1,3}", cell) else None


def numbered_columns(header: Sequence[str]) -> list[int]:
    """Return the one longest series of columns that count from 0 or from 1, in any order.

    >>> [numbered_columns(h.split()) for h in ("n c1 c0 run1", "Q0 Q1 P0 P1", "c0 c1 c3")]
    [[1, 2], [], []]
    """
    stems = defaultdict(list)
    for j, found in enumerate(map(numbered, header)):
        if found:
            stems[found[0]].append((found[1], j))
    series = [s for s in stems.values() if len(s) > 1 and runs_up(sorted(n for n, _ in s))]
    longest = [s for s in series if len(s) == max(map(len, series))]
    return [j for _, j in longest[0]] if len(longest) == 1 else []


def lettered_columns(header: Sequence[str]) -> list[int]:
    """Return the longest series of columns whose headings follow the alphabet.

    >>> lettered_columns(["p", "q", "k", "x", "y", "z"])
    [3, 4, 5]
    """
    stretches = defaultdict(list)
    for place, j in enumerate(j for j, cell in enumerate(header) if isinstance(value(cell), str)):
        stretches[ord(header[j]) - place].append(j)
    return max((s for s in stretches.values() if len(s) > 1), key=len, default=[])


def other_columns(header: Sequence[str]) -> list[int]:
    """Return the columns that the header sets apart from the symbols.

    >>> [other_columns(h.split()) for h in ("n c0 c1", "k x y z w graine", "one two seed")]
    [[0], [0, 5], [2]]
    """
    if symbols := numbered_columns(header):
        return [j for j in range(len(header)) if j not in symbols]
    letters = lettered_columns(header)
    others = [
        j
        for j, cell in enumerate(header)
        if j not in letters and (denies_symbols(cell) or (letters and len(cell) > 1))
    ]
    return others if len(others) < len(header) else []
