"""Nested lists, as Python, NumPy, Sage, GAP and JSON write them. They are parsed, never run."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.code import ROW, review
from arpa_catalog.formats.reader.lines import CountsList, Line, Remark, Row, Start, Text
from arpa_catalog.formats.reader.source import Source, quoted

_BETWEEN = r"(?:\s++|#.*+)*+"
_NESTED = re.compile(
    rf"\A\s*+\{{|^[^#%\n]*?(?:\[{_BETWEEN}(?:array\(|vector\()?[\[(]|\(\s*+\(|\{{\s*+\{{)", re.M
)
_TOKEN = re.compile(
    r"""(?P<space>[\s,]*+)(?:
        (?P<flat>[\[({][^\[\](){}#]*+[\])}])  # a list with no list inside
      | (?P<open>[\[({]) | (?P<close>[\])}])
      | (?P<comment>(?:\#|//(?![ ]*[0-9])).*+)
      | (?P<text>"[^"\n]*+"|[^\[\](){}#"]++|") | $)""",
    re.VERBOSE,
)
_SCALAR = re.compile(r"\b(?:np|numpy)\.(?:u?int|float)\d+\(([-+.\de]{1,30})\)")  # np.int64(3)
_OTHER_COMMENT = re.compile(r"(^[ \t]*+|;[ \t]*+)(?:%|//)", re.M)
_RANGE = re.compile(r"\s*([0-9]{1,3})\s*\.\.\s*([0-9]{1,3})\s*")  # GAP's [ 0 .. 3 ]
_ASSIGNED = re.compile(r"""(\w\s*,\s*)?(\w+)["']?\s*(?::=|=|:|<-)\s*[\w.]*\s*$""")
_PARTNERS = {"[": "]", "(": ")", "{": "}"}


def has_lists(text: str) -> bool:
    """Tell whether a list opens inside another."""
    return any(bracket in text for bracket in _PARTNERS) and bool(_NESTED.search(text))


@dataclass
class _Open:
    """A bracket not yet closed. Those of a call such as ``array(…)`` only wrap what they hold."""

    bracket: str
    line: int
    is_call: bool
    has_rows: bool = False
    other: str = ""  # the first thing in it that is not a row


@dataclass
class _Parser:
    source: Source
    stack: list[_Open] = field(default_factory=list)
    line: int = 1
    text: list[str] = field(default_factory=list)  # what has been read since the last bracket
    name: str = ""
    code: io.StringIO = field(default_factory=io.StringIO)  # all but the rows and the comments

    def parse(self, text: str) -> Iterator[Line]:
        position = 0
        follows_list = False
        for count, token in enumerate(_TOKEN.finditer(text)):
            self.source.require(count, limits.MAX_LINES, "brackets and words")
            if (role := token.lastgroup) is None or role == "space":
                break
            self.line += text.count("\n", position, token.start(role))
            position, found = token.start(role), token[role]
            if self.text:
                self.text.append(token["space"])
            is_index = role == "flat" and not token["space"] and found[0] == "["
            if follows_list and (found[0] in "*+." or is_index):
                raise self._not_a_row(found)
            follows_list = role == "close"
            self.code.write(token["space"] + ("" if role in ("flat", "comment") else found))
            if role == "flat":
                yield from self._flat(found)
            elif role == "open":
                yield from self._open(found)
            elif role == "close":
                yield from self._close(found)
            elif role == "comment":
                yield Remark(self.line, found[: limits.MAX_LINE_LENGTH])
            else:
                self.text.append(found)
        if self.stack:
            last = self.stack[-1]
            raise self.source.error(f"this {last.bracket} is never closed", last.line)
        self.line += text.count("\n", position, len(text.rstrip()))
        yield from self._remarks(self._take_text())
        review(self.code.getvalue(), self.source)

    def _open(self, bracket: str) -> Iterator[Line]:
        before = self._take_text()
        is_call = bracket == "(" and before[-1:].isalnum()
        if before.rstrip().endswith(("*", "+")):
            raise self._not_a_row(before)
        if not is_call:
            self._meet(before or bracket)
        elif not re.fullmatch(r"[\w.]+", before):
            self._meet(before)
        yield from self._remarks(before)
        self.stack.append(_Open(bracket, self.line, is_call))
        self.source.require(len(self.stack), limits.MAX_NESTING, "levels of nesting", self.line)

    def _close(self, bracket: str) -> Iterator[Line]:
        if not self.stack or _PARTNERS[self.stack[-1].bracket] != bracket:
            raise self.source.error(f"this {bracket} has no partner", self.line)
        if before := self._take_text():
            self._meet(before)
            yield from self._remarks(before)
        self.stack.pop()

    def _flat(self, token: str) -> Iterator[Line]:
        if _PARTNERS[token[0]] != token[-1]:
            raise self.source.error(f"this {token[0]} is closed by {token[-1]}", self.line)
        parent = next((open for open in reversed(self.stack) if not open.is_call), None)
        if parent and not self.text:
            if not parent.has_rows:
                parent.has_rows = True
                yield Start(self.source, may_have_header=False)
            if parent.other:
                raise self._not_a_row(parent.other)
            self.code.write(ROW + "\n" * token.count("\n"))
            yield Row(self.line, self._cells(token[1:-1], limits.MAX_LINE_CELLS, "columns"))
        elif self.name and _key(self.text[-4:]).lower() == "counts":
            yield from self._remarks(self._take_text())
            self.code.write("0" + "\n" * token.count("\n"))
            yield CountsList(
                self.line, self.name, self._cells(token[1:-1], limits.MAX_ROWS, "rows")
            )
        elif token[0] == "[" and re.search(r"\d\W+\d", token):  # it may be a row, or counts
            if parent and parent.bracket == "[":
                raise self._not_a_row(self._take_text().rstrip(", \n"))
            raise self.source.error(
                f"the list {quoted(token)} is in neither array: remove it", self.line
            )
        else:
            self.code.write(token)
            self.text.append(token)

    def _cells(self, inside: str, most: int, what: str) -> list[str]:
        if ".." in inside and (span := _RANGE.fullmatch(inside)):
            return list(map(str, range(int(span[1]), int(span[2]) + 1)))
        inside = inside.replace('"', "").replace("'", "")
        cells = inside.split("," if "," in inside else None, most)
        self.source.require(len(cells), most, what, self.line)
        if not any(cells := list(map(str.strip, cells))):
            raise self.source.error("the list is empty", self.line)
        return cells if cells[-1] else cells[:-1]

    def _meet(self, other: str) -> None:
        """A list of rows holds rows only: anything else in it might stand for more of them."""
        if self.stack and not (parent := self.stack[-1]).is_call:
            parent.other = parent.other or other
            if parent.has_rows:
                raise self._not_a_row(other)

    def _take_text(self) -> str:
        text, self.text = "".join(self.text), []
        self.source.require(len(text), limits.MAX_LINE_LENGTH, "characters outside the lists")
        return text

    def _remarks(self, text: str) -> Iterator[Line]:
        """Yield text that ends on the present line, then the name that it assigns to, if any."""
        for number, line in enumerate(text.split("\n"), self.line - text.count("\n")):
            yield Remark(number, line)
        if (key := _key([text]).upper()) in ("Q", "P", "N", "D"):
            self.name = key
            yield Text(self.line, [key])

    def _not_a_row(self, text: str) -> Exception:
        message = f"{quoted(text.strip())} is not a row, and code is never run: write every row out"
        return self.source.error(message, self.line)


def _key(pieces: list[str]) -> str:
    """Return the single name that the text is about to assign to."""
    match = _ASSIGNED.search("".join(pieces)[-80:])
    return match[2] if match and not (match[1] or "")[:1].isalpha() else ""


def split_lists(text: str, source: Source) -> Iterator[Line]:
    """Yield each list of rows as an array, under the name that it is assigned to."""
    source.note("nested lists")
    return _Parser(source).parse(_OTHER_COMMENT.sub(r"\1#", _SCALAR.sub(r"\1", text)))
