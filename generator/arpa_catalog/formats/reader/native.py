"""The catalogue's own JSON and compact files. They are read directly, with no guessing."""

import re

import msgspec

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.json import PairFile
from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.families import read_compact
from arpa_catalog.formats.reader.reading import Reading
from arpa_catalog.formats.reader.source import Source, quoted
from arpa_catalog.formats.reader.statements import Claims
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair

UNLISTED = ", without listing its rows"

_Fields = dict[str, msgspec.Raw]
_AS_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_FORMAT = re.compile(r'"format"\s*:\s*"(arpa-[^"]*)"')
_BARE_COUNTS = re.compile(r'"counts"\s*:\s*\[[0-9,\s]++\]')  # typed without their quotes
_TREES = re.compile(r"""["']trees["']\s*:""")


class HoldsProof(ArpaError):
    """A file that proves a bound, and holds no pair. The arguments: its name, text and format."""

    def __str__(self) -> str:
        return f"{self.args[0]}: this is a proof, not a pair: `arpa-catalog verify` checks it"


def read_native(text: str, source: Source, claims: Claims) -> Reading | None:
    """Read a file that names one of the catalogue's formats, or else return None."""
    found = _FORMAT.search(text)
    if found and found[1] in ("arpa-record/1", "arpa-compact-record/1", "arpa-orbits/1"):
        found = _FORMAT.search(text := _as_published(text, found[1], source))
    if found[1].startswith(("arpa-proof/", "arpa-relaxed-cert")) if found else _TREES.search(text):
        raise HoldsProof(source.name, text, found[1] if found else "")
    if not found:
        return None
    if not found[1].startswith(("arpa-pair/", "arpa-compact/")):
        raise source.error(f"the format {quoted(found[1], 40)} holds no pair: take a design's file")
    pair, families = (_read_json if "pair" in found[1] else read_compact)(text, source)
    source.note(f"the format {found[1]}" + UNLISTED * isinstance(pair, Compact))
    for name, stated in ({"kind": pair.kind} | pair.triple._asdict()).items():
        claims.add(name, str(stated), source.name)
    options, arrays = claims.settle(), pair if isinstance(pair, Compact) else pair.arrays
    kind = Kind(options.kind or pair.kind)
    return Reading(source, kind, pair.triple.q, arrays, options, claims, families=families)


def _as_published(text: str, name: str, source: Source) -> str:
    """Return the pair that a record holds, or the compact form of an arpa-orbits/1 file."""
    try:
        record = msgspec.json.decode(text, type=_Fields)
        orbits = msgspec.json.decode(record.get("orbits", b"[]"), type=list[_Fields])
    except (msgspec.DecodeError, RecursionError) as error:
        raise source.error(f"this is not a sound {name} file: {error}") from None
    source.note(f"a record in the format {name}")
    if name != "arpa-orbits/1":
        return bytes(record.get("pair", b"{}")).decode()
    families = [
        {"base": o.get("row"), "classes": (), "terms": [{"choose": (), "count": o.get("count")}]}
        for o in orbits
    ]
    head = {"format": "arpa-compact/2", "kind": "relaxed", "symmetry": "affine"}
    triple = {letter: record.get(letter) for letter in "qpk"}
    return msgspec.json.encode(head | triple | {"families": families}).decode()


def _read_json(text: str, source: Source) -> tuple[Pair, None]:
    rows = text.count("[") - 4  # each array has a list of rows and one of counts
    source.require(rows, limits.MAX_ROWS, "rows")
    source.require(text.count(",") - rows - 4, limits.MAX_CELLS, "cells")
    if b"0" * (limits.MAX_DIGITS + 1) in text.encode().translate(_AS_ZEROS):
        raise source.error(f"a count has too many digits: the limit is {limits.MAX_DIGITS:,}")
    text = _BARE_COUNTS.sub(lambda found: re.sub("[0-9]+", r'"\g<0>"', found[0]), text)
    try:
        if len(re.findall(r'"rows"\s*:\s*\[', text)) > 2:
            raise ArpaError("it has more than two arrays")
        return msgspec.json.decode(text, type=PairFile).pair(source.follow), None
    except (msgspec.DecodeError, RecursionError, ArpaError) as error:
        raise source.error(f"this is not a sound arpa-pair/1 file: {error}") from None
