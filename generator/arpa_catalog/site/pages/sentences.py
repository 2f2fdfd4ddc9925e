"""The sentences in which constructions explain themselves, cut into pieces for a template."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

_MARKED = re.compile(r"\[(.+?)\]\((.+?)\)|\*([a-z])\*|\b([a-z]+-\d+-\d+-\d+[a-z]+)\b")
_SECTIONS = {
    "extending a pair": "steps/#extension",
    "extension": "steps/#extension",
    "lattice of types": "types/",
    "filled in": "search/#whole-pairs",
    "striking out": "types/#the-rules-that-close-the-records",
}
_NAMED = re.compile(rf"\b(Theorem C(\d+)|{'|'.join(_SECTIONS)})\b")


class Phrase(NamedTuple):
    """Words of one style. A link has a path, from the site's root."""

    style: Literal["plain", "link", "italic", "label"]
    text: str
    path: str = ""


def phrases(sentence: str) -> Iterator[Phrase]:
    """Find the links, the variables and the labels.

    >>> [(phrase.style, phrase.text) for phrase in phrases("cpa-3-2-2a, for larger *p*")]
    [('label', 'cpa-3-2-2a'), ('plain', ', for larger '), ('italic', 'p')]
    """
    start = 0
    for mark in _MARKED.finditer(sentence):
        if plain := sentence[start : mark.start()]:
            yield Phrase("plain", plain)
        words, path, variable, label = mark.groups()
        yield Phrase(
            "link" if path else "label" if label else "italic",
            words or variable or label,
            path or "",
        )
        start = mark.end()
    if rest := sentence[start:]:
        yield Phrase("plain", rest)


def references(reason: str) -> Iterator[Phrase]:
    """Link the theorems and the methods that a text names. It may be a user's, so all else stays.

    >>> [(phrase.text, phrase.path) for phrase in references("By Theorem C16, *a*")]
    [('By ', ''), ('Theorem C16', 'theorems/#c16'), (', *a*', '')]
    """
    first, *rest = _NAMED.split(reason)
    yield Phrase("plain", first)
    for name, number, plain in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        yield Phrase("link", name, f"theorems/#c{number}" if number else _SECTIONS[name])
        yield Phrase("plain", plain)
