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

_MOST_KEPT_CELLS = 500_000  # of one design. These take most of the time, and the rest the memory.


@contextmanager
def derivations_of(catalog: Catalog, entry: Entry) -> Iterator[dict[str, Derivation]]:
    """Give the derivations by label. They share what they build, and small designs are kept."""
    kept = _kept(catalog)
    built: dict[str, Compact] = {}
    derivations = {
        label: replace(catalog.derivation(label), compacts=ChainMap(built, kept))
        for label in (design.label for design in entry.designs)
    }
    yield derivations
    for label, pair in built.items():
        if sum(family.bases.size for family in pair.families) <= _MOST_KEPT_CELLS:
            kept[label] = pair


@lru_cache(maxsize=1)
def _kept(catalog: Catalog) -> dict[str, Compact]:
    return {}
