"""Code is never run: its arrays are rewritten as nested lists, and changes to them refused."""

import re
from collections.abc import Iterator

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.lines import array_names
from arpa_catalog.formats.reader.source import NOT_READ, Source, Text, quoted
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
    r"|^(?!for |if |while |del )[\w .]+[ .](?=\0|(?<= )[\[{]|\w+ *=)|^return\b"
    r"|(?<=[\0), ])[^\W\d]+ (?=\w+ *=)"  # a word between two assignments, as "and" is
    r"|(?<=[=:])(?<!dtype=)(?<!dtype =)(?<!ring=) *[^\W\d]\w*(?=\s*[,)}])"  # a field's plain value
)
_DATA = re.compile(  # all that may remain: names, plain values, and brackets that index nothing
    r'(?:(?:\w+(?: *, *\w+)?|"")?\s*(?::=|=|:|<-)|""|-?\d[\d.e/+-]*|true|false|null|none|[\s,\[({]'
    r"|[\0)\]}](?!\0|\s*[\[({](?![\s\[({]*\0)))*+",
    re.I,
)
_OPERATOR = r"(?i:mod|div|rem|if|unless|and|x?or|cat|join|meet|diff|times|where) "
_REMARK = re.compile(  # words after the last array: only an operator among them could change it
    rf"\0[{BREAK})\]}}]*+(?: *,| *<-| *←)?[ \t]++"
    rf"(?!{_OPERATOR})((?:[^\W\d_]{{2}}|[✓✔✅∎\ufffd])[^\0{BREAK}=\[\]{{}}]*+)\Z"
)
_BULLET = re.compile(r"^[-*•] +(?=\w+ *[:=])")
_INITIALS = re.compile(r"(?<![\w.])(?:[A-Z]\.){2,}+(?! *\w+[(\[])")  # P.S. is not about P
_LOOK = re.compile(rf"\b{_LOOKS}\([^()]*\)|\b\w++\.(?:shape|n(?:rows|cols)\(\))")
_BROKEN = re.compile(r"\[[^\[\]()]*+[\[(][^\[\]()]*?\d\W+\d|[({]\s*+[\[({]\s*+\d")  # not all rows
_STRAY = re.compile(
    r"\[(?![^\W\d]{3}\w* )(?=[^\[\]]*?\d\W+\d)[^\[\]]*+\]"
)  # it may be a row, or counts
_TARGETS = re.compile(r"\b(\w++(?:\s*+,\s*+\w++){0,9})\s*+(?::=|=|<-)")
_IS_CODE = re.compile(r"=|<-|\w!?[\[({]|\w\.(?![A-Z]\b)[^\W\d]|\bdel |^(?:for|while|clear) ")
_GOES_ON = r"(?:=|<-|\\)\s*+|\n(?=[ \t]*+(?:\^|mod |[-/%@] *[\d(]|\.[^\W\d]))"  # on the next line
_INNER = re.compile(  # a docstring, or an indented block
    r"(?s:(\"{3}|'{3}).*?\1)|^(?:def|class|for|while|if|elif|else|try|with)\b.*(?:\n++[ \t].*)+",
    re.M,
)
_CHANGED = re.compile(r"(?m)(?:^|;)[ \t]*+([qpk]) *(?:[-+*/]+=|\+\+|:?= *+[^\d\0])")
_NUMPY = re.compile(  # one entry, or one row
    r"n(?:p|umpy)\.(?:u?int|float)\d+\(([-+.\de]{1,30})\)"
    r"|(?:np\.)?(?:array|vector)\((\[[^\[\]()]*+\])(?:, *dtype=[\w.]*(?:int|float)\d*)?\)"
)
_RANGE = re.compile(r"\[\s*([0-9]{1,3})\s*\.\.\s*([0-9]{1,3})\s*\]")  # GAP's [ 0 .. 3 ]
_MATLAB = re.compile(r"(=\s*+|\n[ \t]*+(?=\[[^\[\];\n]*+;))\[([^\[\](){}|]*+)\]")
_FLAT = re.compile(
    r"(atrix\(\s*+)(?:(?:ZZ|QQ|Integers\(\))\s*+,\s*+)?(?P<rows>[1-9][0-9]{0,6})\s*+,"
    r"(?:\s*+(?P<columns>[0-9]{1,7})\s*+,)?\s*+\[(?P<body>[^\[\]()]*+)\]"
)
_BESIDE = re.compile(  # as Sage prints a list of two matrices
    r"\n[\[(]((?:\n\[[\w ]++\],? ++\[[\w ]++\])++\n)[\])](?!.)"
)
_NAMED = r"""[QPNDqpnd](?<!\w.)["']?\s*+:?[:=]\s*+"""
_WORDS = re.compile(
    rf"""({_NAMED}|\n\s*+(?=\{{))[\[{{]((?:[\s,"']*+[0-9a-z]{{2,}}+)++[\s,"']*+)[\]}}]"""
)
_KEY = r"""(?:\(([\w\s,'"]++)\)|["']([0-9][0-9 ,]++)["'])"""
_ITEM = re.compile(rf"{_KEY}\s*+:\s*+([0-9]++)")
_DICTIONARY = re.compile(rf"({_NAMED}(?:Counter\()?)\{{((?:[\s,]*+{_ITEM.pattern})++[\s,]*+)\}}")
_UNREAD = {
    rf"\{{\s*+{_KEY}\s*+:": "a dictionary is read only as Q = {row: count, …}, "
    "with its name, each row once and each count in digits",
    r"\(\s*+c\(": "R code is never run: paste the matrix as R prints it",
    r",\s*+,[^\[\]\n]{0,999}+\]": "a row has an empty entry: mend it",
    r"\.reshape\(": "reshape is code, and code is never run: write every row out",
    r"\[\||\(\s*\n\[[\w ]+\] +\[": NOT_READ,  # as MiniZinc prints a matrix, and Sage two
}


def reviewed(code: str, source: Source) -> Iterator[tuple[int, str, bool]]:
    """Yield each statement's line, its text and whether it may claim, unless it changes arrays."""
    size = len(code) - code.count(BREAK) - code.count("\n")
    source.require(size, limits.MAX_LINE_LENGTH, "characters outside the lists")
    statements = list(_remarks_apart(_PROMPT.sub("", code), source))
    targets = (" ".join(_TARGETS.findall(text)) for _, text in statements if LIST in text)
    variables = {*re.findall(r"\w+", " ".join(targets))} - {*"qpk"} or {*"QPND"}
    passed, changed = [], _CHANGED.findall(code)
    top = _INNER.sub(lambda block: "\n" * _line_ends(block[0]), code)
    outer = re.split(f"[\n{BREAK}]", top)
    for number, statement in statements:
        plain = re.sub(r"""(dtype\s*=\s*)["'](\w+)["']""", r"\1\2", statement.replace(BREAK, ""))
        plain = _STRING.sub('""', plain)
        if LIST in plain:
            is_safe = bool(_DATA.fullmatch(_WRAPPING.sub("", _BULLET.sub("", plain))))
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
        name = re.match(r"\W*([qpk]) *(?::?=|<-|: *int *=)", statement)
        yield number, statement, not (name and (name[1] in changed or not outer[number - 1]))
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


def _remarks_apart(code: str, source: Source) -> Iterator[tuple[int, str]]:
    """Make the words after an array a statement of their own, to be judged like any text."""
    for line, statement in _statements(code, source):
        remark = _REMARK.search(statement)
        if remark and remark[1].count("(") == remark[1].count(")") and not array_names(remark[1]):
            before = statement[: remark.start(1)].rstrip(" \t,<-←")
            end = line + _line_ends(before)
            source.doubt(Text(source, end, [remark[1]]))  # it may say "twice" or "etc."
            yield from ((line, before), (end, remark[1]))
        else:
            yield line, statement


def _may_change(statement: str, variables: set[str]) -> bool:
    """Tell whether a statement is code that does more with an array than look at it or wrap it."""
    if re.fullmatch(rf"(\w+)\s*:?=\s*{_KEEPS}\((?:ZZ,\s*)?\1(?:,\s*(?:{_SETTING}))?\)", statement):
        return False
    statement = _INITIALS.sub("", statement)
    for _ in range(4):  # as deep as print(len(Q)) and a little more
        statement = _LOOK.sub("0", statement)
    touched = {*variables, "exec", "eval", "globals", "EvalString"}
    return bool(touched.intersection(re.findall(r"\w+", statement)) and _IS_CODE.search(statement))


def without_outer_brackets(text: str) -> str:
    """Leave two matrices that Sage prints side by side as plain rows."""
    return _BESIDE.sub(r"\n\1", "\n" + text)[1:] if "]\n]" in text or "]\n)" in text else text


def as_nested_lists(text: str, source: Source) -> str:
    """Rewrite MATLAB's matrices, flat lists, sets of words and dictionaries. Lines stay put.

    >>> as_nested_lists("Q = [0 1; 1 0]; P = {00, 11}", Source("f"))
    'Q = [[0 1],[ 1 0]]; P = [[0 0], [1 1]]'
    """
    text = "\n" + text
    if "(" in text:
        text = _NUMPY.sub(lambda match: match[1] or match[2], text)
        text = _FLAT.sub(lambda match: _from_flat(match, source), text)
    if ".." in text:
        text = _RANGE.sub(lambda match: str([*range(int(match[1]), int(match[2]) + 1)]), text)
    text = _MATLAB.sub(lambda match: _from_matlab(match, source), text)
    text = _WORDS.sub(lambda match: _from_words(match, source), text)
    text = _DICTIONARY.sub(lambda match: _from_dictionary(match, source), text)
    for pattern, reason in _UNREAD.items():
        if found := re.search(pattern, text):
            raise source.error(reason, text.count("\n", 0, found.start()))
    return text[1:]


def _from_matlab(match: re.Match[str], source: Source) -> str:
    body = match[2].strip("; \t\n")
    if not re.match(r"[^;\n]*[ ,\t][^;\n]*[;\n]", body[:9999]) or re.search(r",\s*[;\n]", body):
        return match[0]  # a flat list, perhaps over several lines
    source.note("MATLAB's rows between semicolons or line ends")
    nested = "[" + match[2].replace(";", "],[").replace("\n", "],\n[") + "]"
    return match[1] + "[" + re.sub(r"\[[ \t]*\],?", "", nested) + "]"


def _from_flat(match: re.Match[str], source: Source) -> str:
    entries, height = match["body"].rstrip(", \n").count(",") + 1, int(match["rows"])
    source.require(height, limits.MAX_ROWS, "rows")
    if height * (width := int(match["columns"] or entries // height)) != entries:
        shape = f"{height} rows" + (f" of {width}" if match["columns"] else "")
        line = match.string.count("\n", 0, match.start())
        raise source.error(f"{entries:,} entries do not make {shape}", line)
    source.note("a flat list, cut into rows as Sage does")
    nested = re.sub(rf"([^,\s][^,]*+(?:,[^,]*+){{{width - 1}}})", r"[\1]", match["body"])
    breaks = "\n" * match.string.count("\n", match.end(1), match.start("body"))
    return f"{match[1]}{breaks}[{nested}]"


def _from_words(match: re.Match[str], source: Source) -> str:
    source.require(match[2].count(",") + 1, limits.MAX_ROWS, "rows")
    source.note("symbols run together")
    rows = re.sub(r"""["']|(\w+)""", lambda w: f"[{' '.join(w[1])}]" if w[1] else "", match[2])
    return f"{match[1]}[{rows}]"


def _from_dictionary(match: re.Match[str], source: Source) -> str:
    source.require(items := match[2].count(":"), limits.MAX_ROWS, "rows")
    counts: dict[str, str] = {}

    def take(item: re.Match[str]) -> str:
        row = item[1] or (" ".join(item[2]) if item[2].isdecimal() else item[2])
        counts[" ".join(row.replace(",", " ").split())] = item[3]
        return f"[{row}]" + "\n" * (item[0].count("\n") - row.count("\n"))

    rows = _ITEM.sub(take, match[2])
    source.note("a dictionary of rows and their counts")
    listed = f"{match[1]}dict(rows=[{rows}], counts=[{','.join(counts.values())}])"
    return listed if len(counts) == items else match[0]
