"""The kind and the parameters that are claimed for a pair.

A line or a field claims something only if it does nothing else. Any other word makes it a remark.
"""

import re
from dataclasses import replace
from functools import lru_cache
from typing import Any

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.source import quoted
from arpa_catalog.pairs.kinds import Kind

FLAGS = {"kind": "--kind", "q": "-q", "p": "-p", "k": "-k"}
_MARKUP = re.compile(
    r"""^[\s#%/*-]+|\\\\(?:\[-?\w+\])?|\\label\{[^{}]*\}|[${}"'`*∗^~]|\\(?=\W|[Gg]amma|[Dd]elta)"""
    r"|\\(?:in|caption|(?:sub)?section|(?:text|math)\w*|left|right|q?quad|hline)\b"
)
_IS = r" ?(?::=|=|:) ?"
_RELAXED = r"(?P<relaxed>relaxed[ -])?"
_Q, _P, _K = (rf"(?P<{name}>[1-9][0-9]{{0,2}})(?!\d)" for name in "qpk")
_TRIPLE = rf"{_Q}[ ,;-]+{_P}[ ,;-]+{_K}"
_PHRASES = [  # what one matches is hidden from those after it
    rf"\bkind{_IS}(?P<kind>\w+)",
    rf"\bq[ ,]+p[ ,]+k ?\)?{_IS}\(? ?{_TRIPLE}",
    rf"(?:gamma|delta|[γδ∆])(?P<relaxed>_? ?E)? ?\({_TRIPLE}",
    rf"{_RELAXED}\b(?P<kind>arpa|cpa|relaxed)[ (-]+{_TRIPLE}[a-z]{{0,2}}\b",
    rf"{_RELAXED}\({_Q}[, ]+{_P}(?:[, ]+{_K})?\)[ -]*(?P<kind>arpa|cpa)",
    r"\b(?P<kind>relaxed)\b(?![ :=]+\d)",
    rf"\bstrength[ :=]+{_K}",
    rf"^(?-i:q {_Q}|p {_P}|k {_K})$",  # two cells of a sheet
    *(
        rf"(?<![\w/+-])(?<![/+-] ){n}{_IS}(?P<{n}>0|[1-9][0-9]{{0,8}})(?:\.0)?(?![\w/]| rows)"
        for n in "qpk"
    ),
]
_FILLER = re.compile(  # what may stand around them, sizes and ratios included
    r"(?:(?:\w+ ?)?= ?(?!0\d)[\d./]+|\d+ rows|(?:rows|table|figure|fig|example|solution)[ .:]*\d+"
    r"|\b(?:an?|the|this|is|my|of|for|with|and|pair|example|solution|arpa|cpa|optimal|regular|[QPNDR]"
    r"|param(?:eter)?s|title|name|label)\b|[ ,;:.()\[\]|/∈–-])*+",
    re.I,
)
_CREDIT = re.compile(r"\b(?:found|made|built|computed) by [\w-]+", re.I)


def find_statements(text: str) -> tuple[tuple[str, str], ...] | None:
    """Return what a line states, or None if it is not a statement of parameters or sizes.

    >>> find_statements("A relaxed (5, 3)-ARPA of strength 2")
    (('kind', 'relaxed'), ('q', '5'), ('p', '3'), ('k', '2'))
    >>> find_statements("R = 6"), find_statements("beats my pair of strength 1")
    ((), None)
    """
    found, is_all = scan(text)
    return found if is_all else None


@lru_cache(maxsize=1024)
def scan(text: str) -> tuple[tuple[tuple[str, str], ...], bool]:
    """Return the parameters that a line mentions, and whether it does nothing but state them."""
    found: list[tuple[str, str]] = []

    def take(match: re.Match[str]) -> str:
        groups = {name: text.lower() for name, text in match.groupdict().items() if text}
        if groups.pop("relaxed", None):
            groups = {"kind": "relaxed"} | {n: v for n, v in groups.items() if n != "kind"}
        found.extend(groups.items())
        return " "

    rest = " ".join(_CREDIT.sub(" ", _MARKUP.sub(" ", text)).split())
    for phrase in _PHRASES if len(rest) < 300 else ():
        rest = re.sub(phrase, take, rest, flags=re.I)
    return tuple(found), bool((found or "=" in rest) and _FILLER.fullmatch(rest))


class Claims:
    """What the flags and the files state, and where. A flag overrides the files."""

    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self._values: dict[str, Any] = {n: v for n in FLAGS if (v := getattr(options, n))}
        self.places = {name: FLAGS[name] for name in self._values}
        self.remarks: dict[str, str] = {}  # where each is first mentioned without being claimed
        self.captions: list[tuple[str, int, str]] = []  # file or sheet, line, and array mentioned
        self._conflict = ""

    def add(self, name: str, stated: str, place: str) -> None:
        """Record one statement."""
        if name == "kind" and stated not in list(Kind):
            raise ArpaError(f"{place}: the kind is {quoted(stated)}, not {' or '.join(Kind)}")
        if name != "kind" and int(stated) < 1:
            raise ArpaError(f"{place}: {name} is stated to be {stated}, but must be at least 1")
        earlier = self._values.setdefault(name, Kind(stated) if name == "kind" else int(stated))
        where = self.places.setdefault(name, place)
        if str(earlier) != stated and not getattr(self.options, name):
            self._conflict = self._conflict or (
                f"{place}: {name} is stated to be {stated}, but {earlier} in {where}: "
                f"say which with {FLAGS[name]}"
            )

    def settle(self, names: str = "") -> ReadOptions:
        """Return the options with the claims filled in. The arrays' names may give the kind."""
        if self._conflict:
            raise ArpaError(self._conflict)
        if names and "kind" not in self._values:
            place = f"the name{'s' * (len(names) - 1)} {' and '.join(names)}"
            self.add("kind", Kind.CPA if names[0] in Kind.CPA.names else Kind.ARPA, place)
        return replace(self.options, **self._values)
