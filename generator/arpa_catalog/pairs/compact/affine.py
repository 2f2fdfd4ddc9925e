"""The affine group of Z_q, acting on rows: j → αj + β moves the columns, and α scales the symbols.

It keeps the number of symbols in a row, takes targets to targets, and keeps relaxed agreement.
"""

from collections.abc import Iterator
from math import gcd

import numpy as np

from arpa_catalog.pairs.array import Counts, Rows, as_strings, merge_rows

_BLOCK_CELLS = 2**20


def units(q: int) -> list[int]:
    """Return the α that have an inverse mod q.

    >>> units(10)
    [1, 3, 7, 9]
    """
    return [alpha for alpha in range(q) if gcd(alpha, q) == 1]


def order(q: int) -> int:
    """Return q·φ(q), the number of maps."""
    return q * len(units(q))


def images(rows: Rows, columns: list[int] | None = None) -> Rows:
    """Return for each row and each map the row that holds α·u_j in column αj + β, or some of it.

    >>> images(np.array([[0, 0, 1]], np.uint8))[0].tolist()
    [[0, 0, 1], [1, 0, 0], [0, 1, 0], [0, 2, 0], [0, 0, 2], [2, 0, 0]]
    """
    q = rows.shape[1]
    offsets = np.array(columns or range(q)) - np.arange(q)[:, None]  # αj, for each β
    scaled = ((a, (a * rows.astype(np.uint16) % q).astype(np.uint8)) for a in units(q))
    return np.hstack([row.take(offsets * pow(a, -1, q) % q, axis=1) for a, row in scaled])


def in_blocks(rows: Rows) -> Iterator[slice]:
    """Cut the rows into parts whose images take little memory."""
    step = max(1, _BLOCK_CELLS // (rows.shape[1] * order(rows.shape[1])))
    return (slice(start, start + step) for start in range(0, len(rows), step))


def least_images(rows: Rows, counts: Counts) -> tuple[Rows, Counts]:
    """Merge the rows that share an orbit, up to shifts, into its least row that starts with 0."""
    q, least = rows.shape[1], []
    for part in in_blocks(rows):
        orbit = images(rows[part])
        lowered = orbit - orbit[..., :1]  # modulo 256
        lowered += (orbit < orbit[..., :1]) * np.uint8(q % 256)
        words = as_strings(lowered)
        least.append(lowered[np.arange(len(words)), words.argmin(axis=1)])
    return merge_rows(np.concatenate(least), counts)


def least_rows(rows: Rows, counts: Counts) -> tuple[Rows, Counts]:
    """Merge the rows that share an orbit into its least row."""
    q = rows.shape[1]
    words = (as_strings(images(rows[part])) for part in in_blocks(rows))
    least = np.concatenate([w[np.arange(len(w)), w.argmin(axis=1)] for w in words])
    return merge_rows(least.view(np.uint8).reshape(-1, q), counts)


def orbits(rows: Rows, counts: Counts) -> Iterator[tuple[Rows, int]]:
    """Yield each orbit that these rows reach: its distinct rows in order, and the count of each."""
    q, (rows, counts) = rows.shape[1], least_rows(rows, counts)
    for part in in_blocks(rows):
        for orbit, count in zip(images(rows[part]), counts[part].tolist(), strict=True):
            distinct = np.unique(as_strings(orbit)).view(np.uint8).reshape(-1, q)
            yield distinct, count * (len(orbit) // len(distinct))
