"""``arpa-catalog gamma``."""

import sys
from fractions import Fraction
from itertools import islice
from pathlib import Path

import click
from msgspec.structs import asdict

from arpa_catalog.cli import options
from arpa_catalog.cli.progress import say
from arpa_catalog.cli.ranges import Ranges, are_ranges, two_readings
from arpa_catalog.compute.relaxed_bounds import relaxed_bounds
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.decimals import decimal_range, equals_decimal
from arpa_catalog.optimum.gamma import gamma as gamma_of
from arpa_catalog.pairs.parameters import Triple, parse_triple
from arpa_catalog.store import codec
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import Entry

MAX_TRIPLES = 100_000


@click.command(cls=options.TakesNumbers)
@click.argument("triple", nargs=-1, required=True, metavar="Q P K")
@options.as_json
@options.catalog_to_read
def gamma(triple: list[str], as_json: bool, catalog: Path | None) -> None:
    """Give the exact γ, the optimal bases and bounds on γ_E for any triple with Q up to 10^15.

    Q is the number of columns, P the most symbols in a row of the second array, and K the strength.
    With ranges, as in 4-12 3-11 3, each triple gets a line, and P and K by default take all values.
    """
    if are_ranges(triple):
        triples = _limited(Ranges.parse(triple))
        return _list_entries(Catalog(catalog), triples) if as_json else _list_values(triples)
    if doubt := two_readings(triple):
        say(f"Caution: {doubt}.")
    q, p, k = parse_triple(" ".join(triple))
    known = Catalog(catalog)
    entry = known.entry(q, p, k)
    if as_json:
        sys.stdout.buffer.write(codec.encode(_fields(entry, known)))
    else:
        _describe(entry, known)


def _limited(ranges: Ranges) -> list[Triple]:
    """List the triples, or refuse them before any is answered."""
    triples = list(islice(ranges.triples(), MAX_TRIPLES + 1))
    if len(triples) > MAX_TRIPLES:
        raise ArpaError(f"these ranges hold too many triples: the limit is {MAX_TRIPLES:,}")
    gamma_of(*triples[-1])  # it has the greatest q, p and k, so it is the first to pass a limit
    return triples


def _list_values(triples: list[Triple]) -> None:
    for triple in triples:
        value = gamma_of(*triple)
        print(f"γ{triple} = {value} {equals_decimal(value)}")


def _list_entries(catalog: Catalog, triples: list[Triple]) -> None:
    entries = (catalog.entry(*triple) for triple in triples)
    lines = (codec.encode(_fields(entry, catalog)).rstrip() for entry in entries)
    sys.stdout.buffer.write(b"[" + b",\n".join(lines) + b"]\n")


def _fields(entry: Entry, catalog: Catalog) -> dict[str, object]:
    """Return the entry for JSON. Where more is known of γ_E than it says, add those bounds."""
    lower, upper = relaxed_bounds(entry, catalog)
    if entry.relaxed and (entry.relaxed.lower, entry.relaxed.upper) == (lower, upper):
        return asdict(entry)
    return asdict(entry) | {"relaxed_lower": lower, "relaxed_upper": upper}


def _describe(entry: Entry, catalog: Catalog) -> None:
    (q, p, _), (lower, upper) = entry.triple, relaxed_bounds(entry, catalog)
    if p == q:
        print(f"γ{entry.triple} = 1: for p = q, both arrays can be the target row alone.")
        return
    print(f"γ{entry.triple} = {_with_decimal(entry.gamma)}")
    print("Optimal bases:" if len(entry.optimal_bases) > 1 else "Optimal basis:")
    for basis in entry.optimal_bases:
        print(f"  {basis}")
    if entry.designs:
        best = entry.best()
        size = f"R* = {best.target_rows}, R = {best.rows}"
        print(f"Smallest optimal ARPA known: {best.label}, with {size}")
    if lower == upper:
        print(f"Relaxed ARPAs: γ_E = {_with_decimal(lower)}")
    else:
        status = "is open, in" if entry.relaxed else "lies in"
        print(f"Relaxed ARPAs: γ_E {status} the range {decimal_range(lower, upper, 6)}")
        print(f"  at least {lower}\n  at most {upper}")


def _with_decimal(value: Fraction) -> str:
    gap = " " if value.denominator < 10**30 else "\n  "
    return "1" if value == 1 else f"{value}{gap}{equals_decimal(value)}"
