"""Nested lists, as Python, NumPy, Sage, GAP and JSON write them. They are matched, never run.

An array is a list of rows and nothing else. Each is lifted out, and `code` reviews what is left.
"""

import re
from collections import deque
from itertools import accumulate, islice, repeat

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.code import BREAK, LIST, as_nested_lists, fields, reviewed
from arpa_catalog.formats.reader.gather import Gatherer
from arpa_catalog.formats.reader.lines import array_names, without_comments

_PERCENTAGE = r"(?:^|(?<=[^\W\d] )|(?<=[:(])|(?<=^\[)) *+[0-9][0-9.]*+%"  # no row ends so
_COMMENT = re.compile(  # % and // are operators too
    rf'(?m)"[^"\n]*+"|{_PERCENTAGE}'
    r"|(?:#|//(?! *(?:\d|\w *$))|(?:^|(?<=[;,\[\d]))[ \t]*+(?:%|//))(.*)"
)
_NESTED = re.compile(r"""[\[({]\s*+[\[({][\s\[({]*+(?:["']?(?:-?\d|\w\b|True|False)|\Z)""")
_FLAT = r"[^\[\](){}]*+"
_ROWS = rf"(?:[\s,]*+(?:\[{_FLAT}\]|\({_FLAT}\)|\{{[^\[\](){{}}:]*+\}}))++[\s,]*+"
_LIST = re.compile(
    rf"""\[{_ROWS}\]|\((?<!\w\(){_ROWS}\)|\{{{_ROWS}\}}|(?P<key>counts["']?\s*:?[:=]\s*+)"""
    rf"\[(?P<counts>{_FLAT})\]"
)
_NAME = re.compile(
    r"""(?:^\W*|\0)[\w .]*?\b([QPND])["'*]*(?: \(.*\))?\s*(?::=?+|=|<-)(?!\s*["'\d])""",
    re.I,
)
_BOTH_NAMES = re.compile(r"\(?(\w+ *, *\w+)\)? *=")
_PUNCTUATION = str.maketrans("({)}],\"'", "[[      ")


def read_lists(text: str, gatherer: Gatherer) -> bool:
    """Read each list of rows as an array, under the name that it is assigned to."""
    if not any(bracket in text for bracket in "[({"):
        return False
    source = gatherer.source
    source.require(text.count("\n"), limits.MAX_LINES, "lines")
    if "[" * (limits.MAX_NESTING + 1) in text:
        raise source.error(f"too many levels of nesting: the limit is {limits.MAX_NESTING}")
    text, comments = without_comments(text, _COMMENT)
    if not _NESTED.search(text := as_nested_lists(text, source)):
        return False
    source.note("nested lists")
    lists: deque[re.Match[str]] = deque()

    def lift(match: re.Match[str]) -> str:
        lists.append(match)
        source.require(len(lists), limits.MAX_TABLES, "tables for one pair")
        if not match["key"]:
            gatherer.expect(max(text.count(b, match.start() + 1, match.end()) for b in "[({"))
        key = match["key"] or ""
        return key + LIST + BREAK * text.count("\n", match.start() + len(key), match.end())

    name = ""
    for line, statement, may_claim in reviewed(_LIST.sub(lift, text), source):
        while comments and comments[0][0] < line + (LIST + BREAK in statement):
            gatherer.add_remark(*comments.popleft())
        if LIST not in statement:
            gatherer.add_remark(line, statement, may_hold_rows=True, may_claim=may_claim)
            continue
        both = _BOTH_NAMES.match(statement)
        names = list(array_names(both[1])) if both else []
        for number, field in fields(statement, line):
            if not both and (named := _NAME.findall(field)):
                names, name = [found.upper() for found in named], named[-1].upper()
            elif not both:
                gatherer.add_remark(number, field.replace(LIST, " "))
            for found in [lists.popleft() for _ in range(field.count(LIST))]:
                if not found["key"]:
                    _add_array(found, names.pop(0) if names else "", gatherer)
                elif not name or name in gatherer.counts:
                    raise source.error("these counts belong to no array: remove them", number)
                else:
                    gatherer.counts[name] = found["counts"].translate(_PUNCTUATION).split()
    for comment in comments:
        gatherer.add_remark(*comment)
    return True


def _add_array(found: re.Match[str], name: str, gatherer: Gatherer) -> None:
    gatherer.start(gatherer.source, may_have_header=False)
    gatherer.add_remark(0, name)
    before, *rows = found[0][1:].translate(_PUNCTUATION).split("[")
    first = found.string.count("\n", 0, found.start()) + before.count("\n") + 1
    lines = accumulate(map(str.count, rows, repeat("\n")), initial=first)
    cells = map(str.split, gatherer.source.follow(rows, len(rows)), repeat(None), repeat(9999))
    while batch := list(islice(cells, 1000)):
        numbers = list(islice(lines, len(batch)))
        if not all(batch):
            raise gatherer.source.error("a row is empty: remove it", numbers[batch.index([])])
        gatherer.add_rows(numbers, batch)
