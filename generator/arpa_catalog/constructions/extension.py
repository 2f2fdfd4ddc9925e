"""A pair for (q, p, k) from pairs for (q − m, p, k) and (q − m, p − m, k − 1).

Give the first pair m more columns that miss the target, as copies of an old one. Its old targets
now go wrong only on the new columns, and the second pair, used twice, puts that right.
"""

from math import lcm

import numpy as np

from arpa_catalog.designs.array import Array, Counts, Rows, merge_rows
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.pair import Pair


def extend(base: Pair, patch: Pair, column: int = 0) -> Pair | None:
    """Extend an ARPA or a CPA with the help of a CPA, the patch, by as many columns as p differs.

    In an ARPA the new columns copy the given one, and the zeros of the patch become the first new
    symbol. The result has R/R* = R₁/R₁* + 2·R₂/R₂* − 1, or less where rows cancel. It is None if a
    row of the patch's first array, which ends up in the second, is too heavy.

    >>> from arpa_catalog.constructions.windows import windows
    >>> from arpa_catalog.designs.pair import identity, to_cpa
    >>> pair = extend(identity(Kind.ARPA, 4, 2), to_cpa(windows(4, 2, 2)))
    >>> pair.triple, pair.rows
    (Triple(q=6, p=4, k=2), 4)
    """
    kind, (old, p, k), m = base.kind, base.triple, base.p - patch.p
    target, targets = kind.target(old + m), lcm(base.target_rows, patch.target_rows)
    (base_rows, base_counts), (patch_rows, patch_counts) = (
        _signed(pair, targets // pair.target_rows) for pair in (base, patch)
    )
    if kind is Kind.ARPA:
        patch_rows = np.where(patch_rows, target[:old], target[old])
    copies = base_rows[:, [column]] if kind is Kind.ARPA else 0
    wrong = column if kind is Kind.ARPA else 0

    def followed_by(rows: Rows, ending: Rows | int) -> Rows:
        return np.hstack([rows, np.broadcast_to(ending, (len(rows), m))]).astype(np.uint8)

    parts = (base_rows, copies), (patch_rows, target[old:]), (patch_rows, wrong)
    rows, counts = merge_rows(
        np.vstack([followed_by(*part) for part in parts]),
        np.concatenate([base_counts, patch_counts, -patch_counts]),
    )
    if kind.load(rows[counts > 0]).max() > p:
        return None
    return Pair(kind, old + m, p, k, *(Array.of(rows[n > 0], n[n > 0]) for n in (-counts, counts)))


def _signed(pair: Pair, factor: int) -> tuple[Rows, Counts]:
    """Return all rows, with counts that are negative in the first array."""
    counts = np.concatenate([-pair.first.counts, pair.second.counts])
    return np.vstack([pair.first.rows, pair.second.rows]), factor * counts
