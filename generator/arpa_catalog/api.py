"""The functions behind ``import arpa_catalog`` that join the mathematics, formats and catalogue.

Every command imports this module, so what only one function needs is imported when that runs.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from types import UnionType
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.packing import packed_for
from arpa_catalog.formats.reader.options import Column, ReadOptions
from arpa_catalog.numerals import in_brief
from arpa_catalog.pairs.array import MAX_HELD_CELLS, Array, Counts
from arpa_catalog.pairs.check.checker import Verdict
from arpa_catalog.pairs.check.checker import check as check_pair
from arpa_catalog.pairs.check.inference import infer, infer_kind
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import require_parameters
from arpa_catalog.paths import user_path
from arpa_catalog.store.atomic import write_atomically
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import Entry

if TYPE_CHECKING:
    from arpa_catalog.formats.reader.reading import Reading

AnyPath = str | PathLike[str]
AnyKind = Kind | Literal["arpa", "cpa", "relaxed"]


class Flags(TypedDict, total=False):
    """The flags of ``arpa-catalog verify``, as keywords."""

    kind: AnyKind | None
    q: int | None
    p: int | None
    k: int | None
    header: bool | None
    counts: Literal["first", "last", "none"] | None
    symbols: Sequence[str] | None
    split: int | None
    row_numbers: Literal["first", "last", "none"] | None


def entry(q: int, p: int, k: int, *, catalog: AnyPath | None = None) -> Entry:
    """Return what the catalogue says of a triple. Outside the grid it has no designs."""
    return _open(catalog).entry(q, p, k)


def relaxed_bounds(
    q: int, p: int, k: int, *, catalog: AnyPath | None = None
) -> tuple[Fraction, Fraction]:
    """Return a lower and an upper bound on γ_E. They are equal where its value is known.

    Outside the grid they come from formulas, and from entries with their columns copied.

    >>> relaxed_bounds(101, 2, 2)
    (Fraction(1, 101), Fraction(1, 101))
    """
    from arpa_catalog.compute.relaxed_bounds import relaxed_bounds as bounds_of

    opened = _open(catalog)
    return bounds_of(opened.entry(q, p, k), opened)


@overload
def design(
    label: str, /, *, kind: AnyKind | None = None, catalog: AnyPath | None = None
) -> Pair: ...
@overload
def design(
    q: int, p: int, k: int, /, *, kind: AnyKind = "arpa", catalog: AnyPath | None = None
) -> Pair: ...
def design(*which: str | int, kind: AnyKind | None = None, catalog: AnyPath | None = None) -> Pair:
    """Return the design with a label, or the smallest optimal one known for q, p, k, checked."""
    from arpa_catalog.compute.export import by_triple, find

    wanted = None if kind is None else _kind(kind)
    match which:
        case [_, *_, str(last)] if last in list(Kind):
            raise ArpaError(f"give the kind by its keyword, as in design(5, 3, 2, kind='{last}')")
        case [str(name)]:
            return find(_open(catalog), name, wanted).pair()
        case [q, p, k]:
            triple = require_parameters(q, p, k)  # type: ignore[arg-type]  # it refuses strings
            return by_triple(_open(catalog), triple, wanted or Kind.ARPA).pair()
    raise ArpaError("give a label such as 'arpa-5-3-2a', or the three numbers q, p, k")


def check(pair: Pair) -> Verdict:
    """Check a pair against the definition of its kind, naming one fault for each condition."""
    _require_pair(pair)
    return check_pair(pair)


def read(path: AnyPath, second: AnyPath | None = None, /, **flags: Unpack[Flags]) -> Pair:
    """Read a pair from one file or two, inferring what is not stated. It may be invalid.

    If it is, or has only strength 1, its `cautions` say what was guessed or passed over.
    """
    from arpa_catalog.formats.reader.read import read_files

    paths = [_path(path)] if second is None else [_path(path), _path(second)]
    return _pair(read_files(paths, _options(flags)))


def parse(content: str | bytes, /, **flags: Unpack[Flags]) -> Pair:
    """Read a pair from pasted text or the bytes of a file, as `read` does.

    >>> parse("01 | 00 \\n 10 | 11").triple
    Triple(q=2, p=1, k=1)
    """
    from arpa_catalog.formats.reader.read import read_bytes

    _require(content, str | bytes | bytearray, "text or bytes (`read` takes a path)")
    data = content.encode(errors="replace") if isinstance(content, str) else bytes(content)
    return _pair(read_bytes(data, _options(flags)))


def write(pair: Pair, path: AnyPath, format: str | None = None) -> None:
    """Write a pair in the format that the suffix names, gzipped if the name ends in .gz."""
    from arpa_catalog.formats.registry import FORMATS, format_named, format_of_file

    _require_pair(pair)
    _require(format, str | None, "the name of a format")
    path = _path(path)
    if not (form := format_named(format) if format else format_of_file(path.name)):
        suffixes = ", ".join(known.suffix for known in FORMATS.values())
        raise ArpaError(f"{path}: end the name with one of {suffixes}, or give a format")
    write_atomically(path, packed_for(path.name, [form.write(pair)]))


def from_numpy(
    first: ArrayLike,
    second: ArrayLike,
    *,
    counts: tuple[Sequence[int] | Counts, Sequence[int] | Counts] | None = None,
    kind: AnyKind | None = None,
    p: int | None = None,
    k: int | None = None,
) -> Pair:
    """Make a pair from rows of symbols from 0, inferring what is not given. It may be invalid.

    >>> from_numpy([[1, 1], [0, 0]], [[0, 1], [1, 0]]).kind
    <Kind.CPA: 'cpa'>
    """
    if counts is not None and not (
        _is_list(counts) and len(counts) == 2 and all(c is None or _is_list(c) for c in counts)
    ):
        raise ArpaError("counts must be two lists, one for each array")
    ReadOptions(p=p, k=k)  # refuses what is not a positive whole number
    first_counts, second_counts = (None, None) if counts is None else counts
    arrays = Array.of(first, first_counts), Array.of(second, second_counts)
    return infer(infer_kind(*arrays) if kind is None else _kind(kind), *arrays, p, k).pair


def to_numpy(pair: Pair) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Return the two arrays with every repeat written out, their rows in numerical order."""
    _require_pair(pair)
    if (cells := (pair.first.size + pair.second.size) * pair.q) > MAX_HELD_CELLS:
        raise ArpaError(
            f"written out, the pair has {in_brief(cells, ',')} cells, "
            f"and the limit is {MAX_HELD_CELLS:,}: "
            "use the distinct rows and their counts, as in pair.first.rows and pair.first.counts"
        )
    return pair.first.written_out().astype(np.int64), pair.second.written_out().astype(np.int64)


def _open(catalog: AnyPath | None) -> Catalog:
    return Catalog(None if catalog is None else _path(catalog))


def _require(given: object, expected: type | UnionType, what: str) -> None:
    if not isinstance(given, expected):
        raise ArpaError(f"expected {what}, but got {type(given).__name__}")


def _require_pair(pair: object) -> None:
    _require(pair, Pair, "a Pair, such as from_numpy(Q, P) or read(path) returns")


def _is_list(given: object) -> bool:
    return isinstance(given, Collection) and getattr(given, "ndim", 1) > 0


def _path(path: AnyPath) -> Path:
    _require(path, str | PathLike, "a path")
    return user_path(path)


def _kind(kind: AnyKind) -> Kind:
    if not isinstance(kind, str) or kind not in list(Kind):
        raise ArpaError(f"the kind is {in_brief(kind)}, not {' or '.join(Kind)}")
    return Kind(kind)


def _column(column: str | None, flag: str) -> Column | None:
    _require(column, str | None, f"the name of a column for {flag}")
    if column not in (None, *Column):
        raise ArpaError(f"{flag} is {column!r}, not {' or '.join(Column)}")
    return None if column is None else Column(column)


def _options(flags: Flags) -> ReadOptions:
    if unknown := sorted(set(flags) - set(Flags.__annotations__)):
        raise ArpaError(f"there is no flag {unknown[0]!r}: use {', '.join(Flags.__annotations__)}")
    kind = flags.get("kind")
    checked = {
        "kind": None if kind is None else _kind(kind),
        "counts": _column(flags.get("counts"), "counts"),
        "row_numbers": _column(flags.get("row_numbers"), "row_numbers"),
    }
    return ReadOptions(**(flags | checked))  # type: ignore[arg-type]


def _pair(reading: "Reading") -> Pair:
    from arpa_catalog.compute.verify import cautions, check_reading

    if reading.false_q:
        raise CheckFailed(reading.false_q)
    found = check_reading(reading)
    return replace(found.pair, cautions=cautions(reading, found))
