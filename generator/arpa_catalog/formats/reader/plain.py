"""Rows of cells between spaces, tabs, commas, semicolons or bars, and OApackage's format."""

import csv
import re
from collections.abc import Iterator
from functools import lru_cache

from arpa_catalog.formats.reader.cells import ERROR, is_word, value
from arpa_catalog.formats.reader.gather import Gatherer
from arpa_catalog.formats.reader.limits import MAX_LINE_LENGTH, MAX_LINES
from arpa_catalog.formats.reader.lines import RUN_TOGETHER, Line, classify

_BETWEEN = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
_NOTES = {mark: f"cells between {name}" for mark, name in _BETWEEN.items()}
_PADDING = " \t;,"
_SIMPLE = re.compile(  # numbers and one separator, as nearly every line of a large file is
    r"(\| )?((?:[QPND]|[0-9]++[.):]?)([,;] | \| |[ ,;\t])[0-9]++(?:\3[0-9]++)++)(?(1) \|)"
)
_LIKE_ROW = re.compile(r"\n(?=[^\w\n#%/]*+(?:\d|\w[^\w\n]++\w\b|[a-z]++\n))")
_COMMENT = re.compile(rf"(?!{ERROR.pattern})#(?<!\S#)(?![,;\t])|#(?<=\d#)|%(?<!\S%)|/(?<!\S/)/|```")
_NAME_BEFORE_ROW = re.compile(
    r"\s*([QPND])(?:\0|:(?=\s*\d{3})|(?::|(?<=(?-i:[A-Z])) *=)(?=\s*(?:\w[ \t,;]+){2}\w\b))", re.I
)
_ASSIGNED = re.compile(r"(?m)^( *[QPNDqpnd]) *=(?= *(\d{2,}+) *\n *(\d++) *$)")
_R_LABEL = re.compile(r"^\s*\[([0-9]+),\]|\[,([0-9]+)\]")  # of a row, or of a column
_ENCLOSED = re.compile(r"\s*[\[(](\d|[^\[\]()]{2,})[\])]")  # a row of Sage, or a tuple
_TWO_ENCLOSED = re.compile(rf"{_ENCLOSED.pattern}[,;|\s]*{_ENCLOSED.pattern}")
_TALL_BRACKETS = re.compile(r"\s*[⎡⎢⎣](.*)[⎤⎥⎦]")  # as SymPy draws them
_DITTO = re.compile(r"""[\s|]*(?:"(?:[\s|;,]+")+|,,(?: +,,)+)[\s|]*""")
_SUPERSCRIPTS = re.compile(  # copied from a PDF, Q^0 Q^1 may come apart, even over several lines
    r"([QPND]) ?(?:0\s+\1 ?1|1\s+\1 ?2)(?:\s+[QPND] ?[0-9]{1,2}\b)*+(?= *\n)"
)
_OPENING = re.compile(r"(?:\s*+#.*+)*+\s*+([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]+(-1|[0-9]{1,9})\s*\n")


def split_plain(text: str, gatherer: Gatherer) -> Iterator[tuple[int, Line]]:
    """Yield the lines of a text file, each split at the separator that it uses."""
    source = gatherer.source
    source.require(text.count("\n"), MAX_LINES, "lines")
    gatherer.expect(len(_LIKE_ROW.findall("\n" + text)))
    if wrapped := re.search(r"\n *\[,(?!1\])[0-9]+\]", text):
        message = "R has wrapped the matrix: print it again after options(width = 10000)"
        raise source.error(message, text.count("\n", 0, wrapped.end()) + 1)
    if "=" in text:  # N = 100 is a row only above another like it, and is then marked with \0
        text = _ASSIGNED.sub(lambda m: m[1] + "\0" if len(m[2]) == len(m[3]) else m[0], text)
    lines = _SUPERSCRIPTS.sub(_as_header, text).split("\n")
    longest = max(lines, key=len)
    source.require(len(longest), MAX_LINE_LENGTH, "characters in a line", lines.index(longest) + 1)
    bar, both = 0, Line("row").cells  # the last row with a bar, to place those with no left side
    for number, written in enumerate(source.follow(lines, len(lines)), 1):
        line = _read_line(written)
        left, has_bar, right = written.partition("|")
        if has_bar and line.role == "row" and left.strip(_PADDING) and "|" not in right:
            bar, both = len(left), line.cells
        elif bar and line.role == "row" and "" in both and not left[:bar].strip(_PADDING):
            line = line._replace(cells=[""] * (both.index("") + 1) + [*filter(None, line.cells)])
        yield number, line


def _as_header(match: re.Match[str]) -> str:
    return " ".join(re.findall(r"\D\d+", "".join(match[0].split()))) + "\n" * match[0].count("\n")


@lru_cache(maxsize=2**14)  # short rows recur, and long ones are worth their time
def _read_line(line: str) -> Line:
    if line.isascii() and line.isdecimal() and len(line) > 1:
        return Line("row", list(line), RUN_TOGETHER, is_bare=True)
    if simple := _SIMPLE.fullmatch(line):
        return Line("row", simple[2].split(simple[3]), _NOTES[simple[3].strip(" ") or " "])
    if mark := _COMMENT.search(line):
        line, remark = line[: mark.start()], line[mark.end() :]
        if not line.strip(_PADDING):
            return Line("comment", [remark])
        return _read_line(line)._replace(remark=remark)
    if _DITTO.fullmatch(line) or line.strip() == '"':
        return Line("text", re.findall('"|,,', line))
    if name := _NAME_BEFORE_ROW.match(line):
        return _read_line(line[name.end() :].lstrip())._replace(names=name[1].upper())
    if "[" in line:
        line = _R_LABEL.sub(lambda label: f"{label[1]}:" if label[1] else f"c{label[2]}", line)
    line = line.replace("`", "").rstrip(_PADDING)
    if enclosed := _ENCLOSED.fullmatch(line):
        line = enclosed[1]
    elif both := _TWO_ENCLOSED.fullmatch(line):
        line = f"{both[1]} | {both[2]}"
    elif (tall := _TALL_BRACKETS.fullmatch(line)) and not (line := tall[1]).strip():
        return Line("rule")
    cells, note = _split_at_bars(line) if "|" in line else _split(line)
    return classify(cells, note, "  " in line and _is_widest_in_the_middle(line))


def _split(line: str) -> tuple[list[str], str]:
    """Return the cells, and a note on what separates them."""
    if (separator := _separator(line)) == " ":
        return line.replace('"', " ").split(), _NOTES[" "]
    quoted = csv.reader([line], delimiter=separator, skipinitialspace=True) if '"' in line else None
    cells = list(map(str.strip, next(quoted) if quoted else line.split(separator)))
    if quoted or None not in map(value, filter(None, cells)) or any(map(is_word, cells)):
        return cells, _NOTES[separator]
    # The line mixes separators, as 0 1 2 ; 0 1 1 does. A decimal comma stays.
    parts = [[c] if value(c) is not None else c.replace(",", " ").split() or [""] for c in cells]
    if len(parts) == 2 and len(parts[0]) == len(parts[1]) > 1:
        parts.insert(1, [""])
    return [cell for part in parts for cell in part], _NOTES[separator]


def _separator(line: str) -> str:
    """Prefer tabs to semicolons, and those to commas, unless they only stand within a remark.

    >>> [_separator(line) for line in ("1,0;2,0", "0;1;see\\tabove", "0,1,new; mine")]
    [';', ';', ',']
    """
    separator, *rivals = [mark for mark in "\t;," if mark in line] or [" "]
    for rival in rivals:
        cells = [cell.strip() for cell in line.split(rival)]
        remarks = [cell for cell in cells if separator in cell]
        pieces = (piece.strip() for remark in remarks for piece in remark.split(separator))
        is_text = all(map(is_word, remarks)) and all(value(piece) is None for piece in pieces)
        if is_text and sum(value(cell) is not None for cell in cells) > 1:
            separator = rival
    return separator


def _split_at_bars(line: str) -> tuple[list[str], str]:
    """Bars stand either between all the cells, as in Markdown, or between groups of them."""
    if line.count("|") > 1:
        line = line.strip().removeprefix("|").removesuffix("|")
    parts = [part.strip(_PADDING) for part in line.split("|")]
    if len(parts) > 2 and all(p.isalnum() or len(_split(p)[0]) < 2 or is_word(p) for p in parts):
        return parts, _NOTES["|"]
    groups = list(map(_split, parts))
    return [cell for cells, _ in groups for cell in ("", *cells)][1:], groups[-1][1]


def _is_widest_in_the_middle(line: str) -> bool:
    words = line.split()
    if len(words) % 2 or len(words) < 4:
        return False
    right = line.split(None, len(words) // 2)[-1]
    left = line[: -len(right)]
    return " " * (len(left) - len(left.rstrip())) not in f"{left.strip()} {right.strip()}"


def read_oa(text: str, gatherer: Gatherer) -> bool:
    """Read the arrays, if the text opens with their sizes and has the closing -1."""
    if not ((opening := _OPENING.match(text)) and re.search(r"\n[ \t]*-1[ \t]*(?!.)", text)):
        return False
    source = gatherer.source
    source.note("OApackage's format")
    columns, rows, arrays = map(int, opening.groups())
    first_line = text.count("\n", 0, opening.start(1)) + 1
    seen = due = 0
    has_ended = False
    for number, line in split_plain(text, gatherer):
        if line.role != "row":
            gatherer.add(number, line)
        elif number == first_line:
            continue
        elif due and len(line.cells) == columns:
            due -= 1
            gatherer.add(number, line._replace(note="", is_bare=True) if due + 1 == rows else line)
        elif due or has_ended or len(line.cells) > 1:
            message = f"the first line announces arrays of {rows} rows and {columns} columns"
            raise source.error(f"{message}, and this line does not fit", number)
        elif not (has_ended := line.cells[0] == "-1"):
            seen, due = seen + 1, rows
            gatherer.start(source, may_have_header=False)
    if arrays not in (seen, -1):
        raise source.error(f"{arrays} arrays are announced, but {seen} follow", first_line)
    return True
