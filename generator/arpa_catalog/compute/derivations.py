"""Building the designs of one entry after another, without building their sources each time."""

from collections import ChainMap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.derivation import Derivation
from arpa_catalog.store.entries import Design, Entry

_MOST_KEPT_CELLS = 500_000  # of one source. These take most of the time, and the rest the memory.


class Derivations:
    """Gives the derivations of each entry, and keeps what the wanted designs will start from."""

    def __init__(self, catalog: Catalog, wanted: Iterable[Design]) -> None:
        self._catalog = catalog
        self._sources = {label for design in wanted for label in design.recipe.sources()}
        self._kept: dict[str, Compact] = {}

    @contextmanager
    def of(self, entry: Entry) -> Iterator[dict[str, Derivation]]:
        """Give an entry's derivations by label."""
        built: dict[str, Compact] = {}
        yield {
            label: replace(self._catalog.derivation(label), compacts=ChainMap(built, self._kept))
            for label in (design.label for design in entry.designs)
        }
        for label in built.keys() & self._sources:
            if sum(family.bases.size for family in built[label].families) <= _MOST_KEPT_CELLS:
                self._kept[label] = built[label]
