"""The bounds on γ_E of any triple: the catalogue's, and those that have a formula."""

from collections.abc import Iterator
from fractions import Fraction

from arpa_catalog.bounds.relaxed.registry import upper_bound
from arpa_catalog.bounds.relaxed.rule import Facts
from arpa_catalog.constructions.registry import CONSTRUCTIONS
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import Entry


def relaxed_bounds(entry: Entry, catalog: Catalog) -> tuple[Fraction, Fraction]:
    """Return a lower and an upper bound. Past the grid the entry has none."""
    lower, upper = by_formula(entry.triple)
    if stated := entry.relaxed:
        return max(lower, stated.lower), min(upper, stated.upper)
    return max([lower, *_by_copying(entry.triple, catalog)]), upper


def _by_copying(triple: Triple, catalog: Catalog) -> Iterator[Fraction]:
    """Yield the ratio of each entry whose pair serves once its columns are copied (Theorem C14)."""
    q, p, k = triple
    for columns in range(2, catalog.manifest.max_q + 1):
        symbols = p * columns // q
        if q % columns == 0 and k <= symbols < columns:
            yield catalog.entry(columns, symbols, k).best(Kind.RELAXED).ratio


def by_formula(triple: Triple) -> tuple[Fraction, Fraction]:
    """Return the bounds that need no catalogue.

    >>> by_formula(Triple(30, 29, 3)) == (gamma(29, 28, 2), gamma(29, 28, 2))
    True
    """
    ratios = (ratio for way in CONSTRUCTIONS for ratio in way.relaxed_ratios(triple))
    return max([gamma(*triple), *ratios]), upper_bound(triple, Facts()).ratio
