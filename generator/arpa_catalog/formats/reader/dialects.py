"""Other ways to write an array in code, rewritten as nested lists with each row on its own line."""

import re

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.source import NOT_READ, Source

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
