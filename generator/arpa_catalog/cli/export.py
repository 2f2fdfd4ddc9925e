"""``arpa-catalog export``."""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import click

from arpa_catalog.cli import options
from arpa_catalog.cli.progress import say, track_bytes
from arpa_catalog.compute.export import Export, find
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.format import Format
from arpa_catalog.formats.packing import packed_for
from arpa_catalog.formats.reader.limits import max_relaxed_cells
from arpa_catalog.formats.registry import FORMATS, format_named, format_of_file
from arpa_catalog.formats.wcsp import tight_instance_wcsp
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.check.compact_checker import excess_of_work
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import parse_triple
from arpa_catalog.paths import user_path
from arpa_catalog.store.atomic import write_atomically
from arpa_catalog.store.catalog import Catalog

_INSTANCE = "wcsp"


@click.command(cls=options.TakesNumbers)
@click.argument("design", nargs=-1, required=True, metavar="Q P K | LABEL")
@click.option("--kind", type=options.KIND, help="The kind of pair; arpa by default.")
@click.option(
    "--format",
    "format_name",
    metavar="F",
    help=f"One of {', '.join(FORMATS)} or {_INSTANCE}. By default the output's suffix, or csv.",
)
@click.option(
    "--output", "-o", type=user_path, metavar="FILE", help="Write here, gzipped if named *.gz."
)
@options.catalog_to_read
def export(
    design: list[str],
    kind: Kind | None,
    format_name: str | None,
    output: Path | None,
    catalog: Path | None,
) -> None:
    """Write the smallest optimal design known for a triple, or the design of a label.

    Give a triple such as 5 3 2, or a label such as arpa-5-3-2a. A relaxed pair has the best ratio
    known, which need not be optimal. The format wcsp is no design, but the constraint problem on
    which the triple's γ is attained.
    """
    name, format_name = (
        " ".join(design),
        format_name.lower() if format_name else _format_for(output),
    )
    if format_name == _INSTANCE:
        return _export_instance(name, kind, output)
    form, found = format_named(format_name), find(Catalog(catalog), name, kind)
    content = found.content(form)
    for notice in _notices(found, form):
        say(notice)  # first, as the writing can be long
    if not _write(track_bytes(content, f"Writing {found.name}"), output):
        return
    rows, target_rows, distinct_rows = found.sizes
    length = (
        f"{'' if found.is_exact else 'at most '}{distinct_rows:,} distinct rows in the two arrays"
    )
    sizes = f"R* = {target_rows}, R = {rows}, R*/R = {found.sizes.ratio}"
    say(f"{found.name}: {sizes}, {length}; checked.")


def _notices(found: Export, form: Format) -> Iterator[str]:
    """Say what is not plain from the file of a relaxed pair, and whether `verify` can check it."""
    if found.as_relaxed:
        yield "Nothing known beats γ here, so this is the ordinary ARPA, written as a relaxed pair."
    elif found.compact.kind is not Kind.RELAXED:
        return
    if found.cells <= max_relaxed_cells(found.compact.triple.q):
        if form.name == "csv" and not found.as_relaxed:
            yield "A CSV file does not state its kind: to verify this one, give --kind relaxed."
    elif excess_of_work(replace(found.compact, kind=Kind.RELAXED)):
        yield "As a relaxed pair it is past the limits of `verify`, in any format."
    elif not form.write_compact:
        yield "This list of rows is too long to verify as a relaxed pair: try --format compact."


def _export_instance(name: str, kind: Kind | None, output: Path | None) -> None:
    if kind or name[:1].isalpha():
        raise ArpaError(
            "wcsp is the instance that attains γ, not γ_E or a design's ratio: "
            "give a triple such as 5 3 2, with no --kind"
        )
    triple = parse_triple(name)
    if _write([tight_instance_wcsp(triple)], output):
        say(f"This instance attains γ{triple} = {gamma(*triple)}.")


def _write(content: Iterable[bytes], output: Path | None) -> bool:
    """Write to the file or to standard output, and tell whether all of it was wanted."""
    if output is not None and output != Path("-"):
        write_atomically(output, packed_for(output.name, content))
        return True
    try:
        sys.stdout.buffer.writelines(content)
        sys.stdout.buffer.flush()
    except BrokenPipeError:  # the reader, such as head, has all that it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return False
    return True


def _format_for(output: Path | None) -> str:
    """Go by the file's suffix. With no file or no suffix, the format is CSV."""
    if output is None or not (suffix := Path(output.name.lower().removesuffix(".gz")).suffix):
        return "csv"
    if form := format_of_file(output.name):
        return form.name
    if suffix == f".{_INSTANCE}":
        return _INSTANCE
    suffixes = ", ".join(form.suffix for form in FORMATS.values())
    raise ArpaError(f"{output}: end the name with one of {suffixes}, or give --format")
