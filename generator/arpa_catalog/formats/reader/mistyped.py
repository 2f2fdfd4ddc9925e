"""Telling a title or a header from a row that is mistyped or has words in it."""

import re
import string
from collections.abc import Sequence
from itertools import groupby

from arpa_catalog.formats.reader.cells import KNOWN, NUMBERED, is_heading, runs_up, value
from arpa_catalog.formats.reader.lines import RUN_TOGETHER, TITLE, Line
from arpa_catalog.formats.reader.source import HOW_TO_SAVE, quoted

# With the letters that are typed or scanned for 0 and 1: Latin, Greek and Cyrillic.
_LIKE_DIGITS = frozenset(string.digits + "OolI\u039f\u03bf\u041e\u043e")
_ALPHABET = f" {' '.join(string.ascii_lowercase)} "
_TOKEN = re.compile(r"""(?:\d:|[^\s,;:|&=()\[\]{}"'])+""")
_SPELT = dict(zip(("zero", "one", "two", "three", "four", "five"), string.digits, strict=False))
FOOTER = re.compile(  # how a footer starts, or the title of the second array
    r"(?:total|time|done|end|eof|qed|ok|found|checked|see|thanks|process|\d+ rows|table|fig(?:ure)?"
    r"|(?:the )?second (?:array|matrix))\b|R ?[*∗]|(?:second|right):?$",
    re.I,
)


def holds_row(line: Sequence[str], model: Line) -> bool:
    """Tell whether some text has symbols one after another, as the rows beside it have.

    >>> row = Line("row", ["0", "1", "2"])
    >>> [holds_row([text], row) for text in ("and the row (0, 1, 2)", "my pair for (3, 2, 2)")]
    [True, False]
    """
    row, tokens = list(filter(None, model.cells)), _TOKEN.findall(" ".join(line).rstrip("."))
    symbols = _symbols(row)
    if not re.search(r"(?<!zero )one two three", " ".join(tokens).lower()):  # that is a header
        tokens = [_SPELT.get(token.lower(), token) for token in tokens]
    for is_symbol, group in groupby(tokens, lambda token: str(value(token)) in symbols):
        run = [str(value(token)) for token in group]
        q, p, k = map(int, run) if len(run) == 3 and "".join(run).isdecimal() else (0, 0, 0)
        if is_symbol and len(run) >= max(2, min(3, len(row))) and not (q > 2 and q >= p >= k > 0):
            return True
    is_labelled = model.note == RUN_TOGETHER or re.match(r"(?i)row|target|[QPND] ?=", line[0])
    words = tokens if is_labelled else tokens[:1] + [t for t in tokens if t.startswith("0")]
    lengths = (len(row) // 2,) if "" in model.cells else (len(row), len(row) - (not model.is_bare))
    return any(len(word) in {*lengths} - {1} and symbols.issuperset(word) for word in words)


def may_be_row(line: Sequence[str], model: Line, is_on_top: bool = True) -> bool:
    """Tell whether a line could be one of the rows beside it, and is not plainly their header.

    >>> lines = "l l O", "O12", "row 0 1 2", "0 one two", "x y z", "c0 c1 c2", "A good pair"
    >>> [may_be_row(line.split(), Line("row", ["0", "1", "2"])) for line in lines]
    [True, True, True, True, False, False, False]
    """
    cells, row = list(filter(None, line)), list(filter(None, model.cells))
    if is_header(cells, len(row) * is_on_top):  # but row a b c is no header to rows of 3 letters
        return "".join(row).isalpha() and len(cells) != len(row) and holds_row(cells, model)
    if TITLE.fullmatch(" ".join(cells)) or re.fullmatch(r"\(\w\)", text := "".join(cells)):
        return holds_row(cells, model)
    if holds_row(cells, model) or _LIKE_DIGITS.issuperset(text):
        return True
    marks = _symbols(row) | _LIKE_DIGITS
    if any(re.search(r"[^\W\d_]{3}", c) and 2 * sum(s in marks for s in c) < len(c) for c in cells):
        held = [cell in _symbols(row) for cell in cells]  # but one may number a title: Table 1
        has_symbols = sum(held) > cells[0].istitle() and (held[0] or 3 * sum(held) >= len(row))
        return has_symbols and len(" ".join(cells).split()) == len(row)
    slack = 2 * sum(map(str.isdecimal, text)) >= len(text)  # a symbol too few, or too many
    sizes = len(cells), max(map(len, cells)), len(text)
    return "=" not in text and any(abs(size - len(row)) <= slack for size in sizes)


def refusal(line: Sequence[str], is_on_top: bool) -> str:
    """Return the refusal of a line that may be a row. Only one on top of rows can be a header."""
    way_out = "start it with # if it is text" + ", or give --header if it is a header" * is_on_top
    doubt = f"{quoted(' '.join(filter(None, line)))} may be a mistyped row"
    return f"{doubt}: mend it, or {way_out}. Or its layout may not be read: {HOW_TO_SAVE}"


def _symbols(row: list[str]) -> set[str]:
    letters = string.ascii_lowercase[: len(row)] if row and row[-1].isalpha() else ""
    return {*map(str, range(len(row) + 1)), *letters, *letters.upper(), *row}


def is_header(cells: list[str], width: int) -> bool:
    """Tell whether the cells are known headings, or count the columns as c0 c1 c2 or x y z do."""
    if all(map(is_heading, cells)) and any(map(KNOWN.fullmatch, cells)):
        numbers = [cell for cell in cells if isinstance(value(cell), int)]
        return not numbers or (len(cells) == width and runs_up(numbers))
    numbered = filter(None, map(NUMBERED.fullmatch, cells))
    numbers = [match[2] for match in numbered if not _LIKE_DIGITS.issuperset(match[1])]
    if len(set(numbers)) > 1 and runs_up(sorted(set(numbers), key=int)):
        return True
    runs = [cells, cells[1:], cells[:-1]] if len(cells) > 3 else [cells]  # beside a count's heading
    return any(len(run) > 1 and f" {' '.join(run).lower()} " in _ALPHABET for run in runs)
