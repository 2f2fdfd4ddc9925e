"""The ARPA Catalogue: alphabet reduction pairs of arrays. These names are the public interface."""

from arpa_catalog.api import (
    check,
    design,
    entry,
    from_numpy,
    parse,
    read,
    relaxed_bounds,
    to_numpy,
    write,
)
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.optimum.gamma import gamma, optimal_bases
from arpa_catalog.pairs.check.checker import Verdict
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.store.entries import Entry
from arpa_catalog.version import __version__

__all__ = [
    "ArpaError",
    "CheckFailed",
    "Entry",
    "Kind",
    "Pair",
    "Verdict",
    "__version__",
    "check",
    "design",
    "entry",
    "from_numpy",
    "gamma",
    "optimal_bases",
    "parse",
    "read",
    "relaxed_bounds",
    "to_numpy",
    "write",
]
