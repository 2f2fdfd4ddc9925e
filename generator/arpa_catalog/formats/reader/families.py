"""A compact file, decoded and listed a part at a time: a small one can stand for gigabytes."""

from collections.abc import Iterator
from dataclasses import replace

import msgspec

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.compact import CompactFile, RowFamilyFile
from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.source import PastLimit, Source
from arpa_catalog.numerals import in_brief
from arpa_catalog.pairs.array import MAX_COLUMNS, MAX_HELD_CELLS, Array, different_counts
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.listing import stream
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair

_FAMILY = msgspec.json.Decoder(RowFamilyFile)


class _Outline(CompactFile, frozen=True, kw_only=True):
    """The file with its families, and its label, still as text."""

    label: msgspec.Raw = msgspec.Raw()
    families: list[msgspec.Raw]  # type: ignore[assignment]


def decode_compact(text: str, source: Source) -> Compact:
    """Return the pair that a compact file describes, unchecked."""
    try:
        outline = msgspec.json.decode(text, type=_Outline)
        return outline.compact(_families(outline.families, source))
    except PastLimit:
        raise
    except (msgspec.DecodeError, RecursionError, ArpaError) as error:
        raise source.error(f"this is not a sound compact file: {error}") from None


def excess_of_cells(compact: Compact) -> str | None:
    """Say so, if a pair has more cells than are listed and checked."""
    q = compact.triple.q
    if (cells := compact.length * q) > MAX_HELD_CELLS:
        return f"{in_brief(cells, ',')} cells, and at most {MAX_HELD_CELLS:,} are listed"
    if compact.kind is Kind.RELAXED and q * cells > limits.MAX_CELLS:
        return f"{q * cells:,} cells in its q shifts, and at most {limits.MAX_CELLS:,} are checked"
    return None


def listed_if_small(compact: Compact) -> Pair | None:
    """List a pair, unless its cells or its counts would take too much memory.

    Where families overlap, each row may have a long sum of its own.
    """
    if excess_of_cells(compact):
        return None
    pair, room, arrays = stream(compact), limits.MAX_COUNT_BYTES, []
    for side in (0, 1):
        blocks = []
        for block in pair.blocks(side):
            counts = different_counts(block.counts)[0].tolist()
            if (room := room - sum(map(int.bit_length, counts)) // 8) < 0:
                return None
            blocks.append(block)
        arrays.append(Array.join(blocks))
    return Pair(compact.kind, *compact.triple, *arrays)


def _families(texts: list[msgspec.Raw], source: Source) -> Iterator[RowFamilyFile]:
    seen, terms, groups = set(), 0, 0
    for number, text in enumerate(replace(source, unit="base").follow(texts, len(texts))):
        lists = bytes(text).count(b"[")  # one for each term, and few others
        source.require(lists - 2 * MAX_COLUMNS - 3, limits.MAX_TERMS, "terms")
        try:
            family = _FAMILY.decode(text)
        except msgspec.ValidationError as error:
            cause, _, place = str(error).partition(" - at `$")
            raise ArpaError(f"{cause} - at `$.families[{number}]{place or '`'}") from None
        if (shape := (family.classes, family.terms)) not in seen:
            seen.add(shape)
            terms, groups = terms + len(family.terms), groups + sum(map(len, family.classes))
            source.require(terms, limits.MAX_TERMS, "terms")
            source.require(groups, limits.MAX_GROUPS, "groups of columns")
        yield family
