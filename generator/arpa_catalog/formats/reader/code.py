"""The code around pasted lists. It is never run, so whatever could change an array is refused."""

import re
from collections.abc import Iterator

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.lines import array_names
from arpa_catalog.formats.reader.source import Source, quoted
from arpa_catalog.formats.reader.statements import find_statements

LIST, BREAK = "\0", "\1"  # stand for an array and for its line ends; no decoded text holds them

_KEEPS = (  # calls that return the rows that they are given
    r"(?:\w+\.)?(?:array|asarray|[Mm]atrix|mat|vector|tensor|DataFrame|Immutable(?:Matrix)?"
    r"|list|tuple|dict|rec|Counter|from_numpy)"
)
_LOOKS = r"(?:p?print|Print|[Dd]isplay|show|len|Length|Size|(?:\w+\.)?(?:check|from_numpy))"
_SETTING = (  # arguments that leave the rows as they are
    r"ZZ|QQ|Integers|Rationals|[0-9]+|(?:dtype\s*=\s*)?(?:\w+\.)?(?:u?int|float|object)[0-9_]*"
)
_PROMPT = re.compile(r"^[ \t]*(?:>>>?|\.{3,4}:?|\w+>|sage:|(?:In ?|Out)\[\d+\]:?=?|```\w*)", re.M)
_STRING = re.compile(r""""(?:[^"\\\n]|\\.)*+"|(?<![\w)\]\0])'[^'\n\0]*+'""")
_WRAPPING = re.compile(  # a call's name, its settings, a type, and words that introduce an array
    rf"(?<![\w.])(?:{_KEEPS}|{_LOOKS})(?=\()|(?<=\()(?:{_SETTING}),|,\s*(?:{_SETTING})(?=\s*[,)])"
    r"|shape=\([\d, ]*\)|^\w+:[\w.\[\], ]+(?==)|^[\w ]*+(?:\([\w ,=×]*\))?\s*:(?!=)"
    r"|^(?!for |if |while |del )[\w .]+[ .](?=\0|(?<= )\[|\w+ *=)|\band (?=\w+ *=)"
)
_DATA = re.compile(  # all that may remain: names, plain values, and brackets that index nothing
    r'(?:(?:\w+(?: *, *\w+)?|"")?\s*(?::=|=|:|<-)|""|-?\d[\d.e/+-]*|true|false|null|none|[\s,\[({]'
    r"|[\0)\]}](?!\0|\s*[\[({](?![\s\[({]*\0)))*+",
    re.I,
)
_LOOK = re.compile(rf"\b{_LOOKS}\([^()]*\)|\w+\.(?:shape|n(?:rows|cols)\(\))")
_BROKEN = re.compile(r"\[[^\[\]()]*+[\[(][^\[\]()]*?\d\W+\d|[({]\s*+[\[({]\s*+\d")  # not all rows
_STRAY = re.compile(r"\[(?=[^\[\]]*?\d\W+\d)[^\[\]]*+\]")  # it may be a row, or counts
_TARGETS = re.compile(r"\b(\w++(?:\s*+,\s*+\w++){0,9})\s*+(?::=|=|<-)")
_IS_CODE = re.compile(r"=|<-|\w[\[({!]|\w\.[^\W\d]|\bdel |^(?:for|while|clear) ")
_GOES_ON = r"(?:=|<-|\\)\s*+|\n(?=[ \t]*+(?:\^|mod |[-/%@] *[\d(]|\.[^\W\d]))"  # on the next line


def reviewed(code: str, source: Source) -> Iterator[tuple[int, str]]:
    """Yield each statement with its first line, unless it could change an array."""
    size = len(code) - code.count(BREAK) - code.count("\n")
    source.require(size, limits.MAX_LINE_LENGTH, "characters outside the lists")
    statements = list(_statements(_PROMPT.sub("", code), source))
    targets = (" ".join(_TARGETS.findall(text)) for _, text in statements if LIST in text)
    variables = {*re.findall(r"\w+", " ".join(targets))} - {*"qpk"} or {*"QPND"}
    passed = []
    for number, statement in statements:
        plain = re.sub(r"""(dtype\s*=\s*)["'](\w+)["']""", r"\1\2", statement.replace(BREAK, ""))
        plain = _STRING.sub('""', plain)
        if LIST in plain:
            is_safe = bool(_DATA.fullmatch(_WRAPPING.sub("", plain)))
        else:
            is_safe = not (_may_change(plain, variables) or _BROKEN.search(plain))
        if not is_safe:
            shown = " ".join(statement.replace(LIST, "[…]").replace(BREAK, "").split())
            raise source.error(
                f"{quoted(shown)} is not a row and could change an array, but code is never run: "
                "write every row out, and remove this or start it with #",
                number,
            )
        if stray := _STRAY.search(plain):
            raise source.error(f"the list {quoted(stray[0])} is in neither array: drop it", number)
        if not (LIST in plain or find_statements(statement) or array_names(statement)):
            passed.append(number)
        yield number, statement
    source.note_lines("code or text passed over", passed)


def fields(statement: str, line: int) -> Iterator[tuple[int, str]]:
    """Cut a statement at commas, and at the brackets around arrays. Other values stay whole."""
    mask = statement
    for whole in (_STRING.pattern, *[r"[\[({][^\[\](){}\0]*+[\])}]"] * limits.MAX_NESTING):
        mask = re.sub(whole, lambda match: "_" * len(match[0]), mask)
    for found in re.finditer(r"[^,\[\](){}\s][^,\[\](){}]*", mask):
        field = statement[found.start() : found.end()].replace(BREAK, "")
        yield line + _line_ends(statement[: found.start()]), field


def _line_ends(code: str) -> int:
    return code.count("\n") + code.count(BREAK)


def _statements(code: str, source: Source) -> Iterator[tuple[int, str]]:
    """Yield each statement with its first line. It goes on while a bracket or an = is open."""
    start, line = 0, 1
    opened: list[re.Match[str]] = []
    for mark in re.finditer(rf"{_STRING.pattern}|(?P<on>{_GOES_ON})|[\[\](){{}};\n]|\Z", code):
        if mark[0] in ("(", "[", "{"):
            opened.append(mark)
        elif mark[0] in (")", "]", "}") and not (opened and opened.pop()):
            raise source.error(f"this {mark[0]} has no partner", 1 + _line_ends(code[: mark.end()]))
        elif mark[0] in ";\n" and not opened and not mark["on"]:
            if statement := code[start : mark.start()].replace("\\\n", " ").strip():
                yield line, statement
            line += _line_ends(code[start : (start := mark.end())])
    if opened:
        line = 1 + _line_ends(code[: opened[-1].start()])
        raise source.error(f"this {opened[-1][0]} is never closed", line)


def _may_change(statement: str, variables: set[str]) -> bool:
    """Tell whether a statement is code that does more with an array than look at it or wrap it."""
    if re.fullmatch(rf"(\w+)\s*:?=\s*{_KEEPS}\((?:ZZ,\s*)?\1(?:,\s*(?:{_SETTING}))?\)", statement):
        return False
    for _ in range(4):  # as deep as print(len(Q)) and a little more
        statement = _LOOK.sub("0", statement)
    touched = {*variables, "exec", "eval", "globals", "EvalString"}
    return bool(touched.intersection(re.findall(r"\w+", statement)) and _IS_CODE.search(statement))
