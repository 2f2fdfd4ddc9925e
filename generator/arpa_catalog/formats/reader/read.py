"""The reader's steps, run in turn on one file or two."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from arpa_catalog.designs.array import MAX_HELD_CELLS
from arpa_catalog.designs.compact import Compact
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.listing import listed
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.ambiguities import settle_counts, settle_header
from arpa_catalog.formats.reader.decode import STANDARD_INPUT, decode, is_piped, load, unpack
from arpa_catalog.formats.reader.dialects import as_nested_lists
from arpa_catalog.formats.reader.gather import Gatherer
from arpa_catalog.formats.reader.interpretation import Interpretation
from arpa_catalog.formats.reader.latex import has_latex, split_latex
from arpa_catalog.formats.reader.layout import find_arrays
from arpa_catalog.formats.reader.lines import Line, array_names
from arpa_catalog.formats.reader.lists import has_lists, split_lists
from arpa_catalog.formats.reader.native import read_compact
from arpa_catalog.formats.reader.oa import is_oa, split_oa
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.plain import split_plain
from arpa_catalog.formats.reader.reading import Reading
from arpa_catalog.formats.reader.source import Source
from arpa_catalog.formats.reader.statements import Statements
from arpa_catalog.formats.reader.table import Table
from arpa_catalog.formats.reader.workbook import is_workbook, split_workbook

_RELAXED_LABEL = re.compile(r"relaxed-\d+-\d+-\d+[a-z]", re.IGNORECASE)


def read_files(paths: Sequence[Path], options: ReadOptions) -> Reading:
    """Read one file that holds both arrays, or a file for each; by default, standard input."""
    if len(paths) > 2 or not (paths or is_piped()):
        raise ArpaError("give one file that holds both arrays, or one file for each")
    paths = paths or [Path(STANDARD_INPUT)]
    return _read([(_name(path), path) for path in paths], options)


def read_bytes(data: bytes, options: ReadOptions, name: str = "the text") -> Reading:
    """Read both arrays from the contents of a file."""
    return _read([(name, data)], options)


def _read(files: Sequence[tuple[str, Path | bytes]], options: ReadOptions) -> Reading:
    notes: list[str] = []
    gatherer = Gatherer(options.header)
    try:
        found = []
        for name, file in files:
            content = _content(file, source := Source(name, notes=notes))
            if isinstance(content, str) and (compact := read_compact(content, source)):
                if len(files) > 1:
                    raise source.error("a compact file holds both arrays: give it alone")
                return _of_compact(compact, source, options)
            found.append(_tables(content, source, gatherer))
        del content
        if len(found) == 2:
            found = [_named_by_file(tables) for tables in found]
        tables = find_arrays(found, options)
        del found
        claims, stated_by = _claims(gatherer.statements, tables, options)
        interpretation, note = settle_counts(settle_header(tables, claims), claims)
        arrays = interpretation.arrays
    except MemoryError:
        raise ArpaError(f"{files[0][0]}: there is not enough memory to read it") from None
    account = (*notes, *filter(None, [note]), *_account(interpretation))
    kind, q, places = interpretation.kind, interpretation.q, interpretation.place_of
    return Reading(
        source, kind, q, arrays, claims, stated_by, account, places, interpretation.spell
    )


def _of_compact(compact: Compact, source: Source, options: ReadOptions) -> Reading:
    stated: dict[str, Any] = dict(
        zip(("kind", "q", "p", "k"), (compact.kind, *compact.triple), strict=True)
    )
    flags = {name: value for name in stated if (value := getattr(options, name))}
    claims = replace(options, **stated | flags)
    stated_by = {
        n: f"{'-' * (1 + (n == 'kind'))}{n}" if n in flags else source.name for n in stated
    }
    is_small = compact.length * compact.triple.q <= MAX_HELD_CELLS
    if not is_small and claims.kind is not compact.kind:
        raise source.error(f"the pair is too large to check as any kind but {compact.kind}")
    notes = (*source.notes, "the compact form" + ", without listing its rows" * (not is_small))
    arrays = listed(compact).arrays if is_small else compact
    kind, q = claims.kind or compact.kind, compact.triple.q
    return Reading(source, kind, q, arrays, claims, stated_by, notes, lambda *_: source.name)


def _tables(content: str | bytes, source: Source, gatherer: Gatherer) -> list[Table]:
    if _RELAXED_LABEL.match(Path(source.name).name):
        gatherer.statements.add("kind", Kind.RELAXED, "the file's name")
    tables = gatherer.gather(_lines(content, source), source)
    if not tables:
        raise source.error("there are no rows in it")
    return tables


def _content(file: Path | bytes, source: Source) -> str | bytes:
    """Return the text, or the bytes of a workbook."""
    data = unpack(file if isinstance(file, bytes) else load(file, source), source)
    return data if is_workbook(data) else decode(data, source)


def _lines(text: str | bytes, source: Source) -> Iterator[Line]:
    if isinstance(text, bytes):
        return split_workbook(text, source)
    if has_latex(text):
        return split_latex(text, source)
    if has_lists(code := as_nested_lists(text, source)):
        return split_lists(code, source)
    return (split_oa if is_oa(text) else split_plain)(text, source)


def _name(path: Path) -> str:
    if str(path) == STANDARD_INPUT:
        return "standard input"
    return str(path) if str(path).isprintable() else ascii(str(path))


def _named_by_file(tables: list[Table]) -> list[Table]:
    """Let files called Q.txt and P.txt be given in either order."""
    name = array_names(Path(tables[0].source.name).name.partition(".")[0])
    return [replace(table, names=table.names or name[:1]) for table in tables]


def _claims(
    statements: Statements, tables: tuple[Table, Table], options: ReadOptions
) -> tuple[ReadOptions, dict[str, str]]:
    """Return the options with the file's claims filled in, and where each claim comes from."""
    stated = {
        name: claim
        for name in ("kind", "q", "p", "k")
        if (claim := statements.settle(name, getattr(options, name)))
    }
    if "kind" not in stated and (names := [table.names for table in tables if table.names]):
        kind = Kind.CPA if names[0] in Kind.CPA.names else Kind.ARPA
        stated["kind"] = kind, f"the name{'s' * (len(names) - 1)} {' and '.join(names)}"
    q, p, k = (int(stated[name][0]) if name in stated else None for name in "qpk")
    claims = replace(options, kind=Kind(stated["kind"][0]) if "kind" in stated else None)
    return replace(claims, q=q, p=p, k=k), {name: place for name, (_, place) in stated.items()}


def _account(reading: Interpretation) -> Iterator[str]:
    last = reading.kind.symbols(reading.q) - 1
    yield f"symbols {reading.spell(0)} to {reading.spell(last)}"
    for name, table in zip(reading.kind.names, reading.tables, strict=True):
        yield f"{name} from {table.place}"
