"""Building the designs of one entry after another, without building their sources each time."""

from collections import ChainMap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache

from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.derivation import Derivation
from arpa_catalog.store.entries import Entry

_MOST_KEPT_CELLS = 500_000  # of one source. These take most of the time, and the rest the memory.


@contextmanager
def derivations_of(catalog: Catalog, entry: Entry, max_q: int) -> Iterator[dict[str, Derivation]]:
    """Give the derivations by label. What they build is kept if an entry up to max_q needs it."""
    kept = _kept(catalog)
    built: dict[str, Compact] = {}
    yield {
        label: replace(catalog.derivation(label), compacts=ChainMap(built, kept))
        for label in (design.label for design in entry.designs)
    }
    for label in built.keys() & _sources(catalog, max_q):
        if sum(family.bases.size for family in built[label].families) <= _MOST_KEPT_CELLS:
            kept[label] = built[label]


@lru_cache(maxsize=1)
def _kept(catalog: Catalog) -> dict[str, Compact]:
    return {}


@lru_cache(maxsize=1)
def _sources(catalog: Catalog, max_q: int) -> set[str]:
    designs = (design for entry in catalog.entries(max_q) for design in entry.designs)
    return {label for design in designs for label in design.recipe.sources()}
