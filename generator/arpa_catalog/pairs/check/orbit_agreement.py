"""Whether two arrays that are given by their affine orbits agree up to shifts.

Such arrays are the same after any rotation of the columns, so only the sets of k columns with
column 0 need a test. Shift each row until it has 0 there: the other k − 1 must then agree in the
ordinary sense. The orbits are made a few at a time, and never held.
"""

from collections.abc import Iterator

import numpy as np

from arpa_catalog.pairs.array import Counts, Rows, are_equal
from arpa_catalog.pairs.check.agreement import (
    Disagreement,
    anchored,
    difference,
    narrow_down,
    unbalanced_tuple,
)
from arpa_catalog.pairs.check.fingerprint import sees_imbalance_in, trials_needed
from arpa_catalog.pairs.compact import affine
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.listing import representatives


def orbit_disagreement(compact: Compact) -> Disagreement | None:
    """Return an exact witness that the arrays differ, or None after a randomised test."""
    (q, _, k), sizes = compact.triple, (compact.size(-1), compact.size(1))
    if k == 1:
        return None if sizes[0] == sizes[1] else Disagreement((0,), (0,), sizes)
    arrays = representatives(compact).arrays
    rows, signed = difference(*arrays)

    def sees(columns: list[int], trials: int = 1) -> bool:
        return sees_imbalance_in(_blocks(rows, signed, columns), len(columns), q, k - 1, trials)

    if not sees(others := list(range(1, q)), trials_needed(max(sizes), k)):
        return None
    columns = narrow_down(others, k - 1, sees)
    symbols = unbalanced_tuple(lambda: _blocks(rows, signed, columns))
    in_first, in_second = (
        sum(
            int(counts[are_equal(tuples, symbols)].sum())
            for tuples, counts in _blocks(array.rows, array.counts.astype(object), columns)
        )
        for array in arrays
    )
    return Disagreement((0, *columns), (0, *symbols.tolist()), (in_first, in_second))


def _blocks(rows: Rows, counts: Counts, columns: list[int]) -> Iterator[tuple[Rows, Counts]]:
    """Yield the images in these columns, less their symbol in column 0, with their counts."""
    for part in affine.in_blocks(rows):
        images = affine.images(rows[part], [0, *columns])
        tuples = anchored(images.reshape(-1, images.shape[2]), rows.shape[1])
        yield tuples, np.repeat(counts[part], images.shape[1])
