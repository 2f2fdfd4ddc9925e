"""``arpa-catalog gamma``."""

import sys
from pathlib import Path

import click

from arpa_catalog.cli import options
from arpa_catalog.formats.decimals import equals_decimal
from arpa_catalog.pairs.parameters import parse_triple
from arpa_catalog.store import codec
from arpa_catalog.store.catalog import Catalog


@click.command(cls=options.TakesNumbers)
@click.argument("triple", nargs=-1, required=True, metavar="Q P K")
@options.as_json
@options.catalog_to_read
def gamma(triple: list[str], as_json: bool, catalog: Path | None) -> None:
    """Give the exact γ and the optimal bases of any triple, in the grid or not.

    Q is the number of columns, P the most symbols in a row of the second array, and K the strength.
    """
    q, p, k = parse_triple(" ".join(triple))
    entry = Catalog(catalog).entry(q, p, k)
    if as_json:
        sys.stdout.buffer.write(codec.encode(entry))
        return
    if p == q:
        print(f"γ{entry.triple} = 1: for p = q, both arrays can be the target row alone.")
        return
    gap = " " if entry.gamma.denominator < 10**30 else "\n  "
    print(f"γ{entry.triple} = {entry.gamma}{gap}{equals_decimal(entry.gamma)}")
    print("Optimal bases:" if len(entry.optimal_bases) > 1 else "Optimal basis:")
    for basis in entry.optimal_bases:
        print(f"  {basis}")
    if entry.designs:
        best = entry.best()
        size = f"R* = {best.target_rows}, R = {best.rows}"
        print(f"Smallest optimal ARPA known: {best.label}, with {size}")
