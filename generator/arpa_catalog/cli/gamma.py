"""``arpa-catalog gamma``."""

import sys
from fractions import Fraction
from pathlib import Path

import click
from msgspec.structs import asdict

from arpa_catalog.cli import options
from arpa_catalog.compute.relaxed_bounds import relaxed_bounds
from arpa_catalog.formats.decimals import decimal_range, equals_decimal
from arpa_catalog.pairs.array import MAX_COLUMNS
from arpa_catalog.pairs.parameters import parse_triple
from arpa_catalog.store import codec
from arpa_catalog.store.catalog import Catalog


@click.command(cls=options.TakesNumbers)
@click.argument("triple", nargs=-1, required=True, metavar="Q P K")
@options.as_json
@options.catalog_to_read
def gamma(triple: list[str], as_json: bool, catalog: Path | None) -> None:
    """Give the exact γ, the optimal bases and bounds on γ_E for any triple, in the grid or not.

    Q is the number of columns, P the most symbols in a row of the second array, and K the strength.
    """
    q, p, k = parse_triple(" ".join(triple))
    entry = Catalog(catalog).entry(q, p, k)
    lower, upper = relaxed_bounds(entry)
    if as_json:
        bounds = {} if entry.relaxed else {"relaxed_lower": lower, "relaxed_upper": upper}
        sys.stdout.buffer.write(codec.encode(asdict(entry) | bounds))
        return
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
        if not entry.relaxed:
            advice = ": `export --kind relaxed` may do better" if q <= MAX_COLUMNS else ""
            print(f"  These come from formulas alone{advice}.")


def _with_decimal(value: Fraction) -> str:
    gap = " " if value.denominator < 10**30 else "\n  "
    return "1" if value == 1 else f"{value}{gap}{equals_decimal(value)}"
