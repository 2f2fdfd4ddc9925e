"""What tells the three kinds of pair apart: the target row, the rule for rows, and equality."""

from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from arpa_catalog.pairs.array import Array, Counts, Rows, are_equal, counts_dtype, merge_rows


class Kind(StrEnum):
    """An alphabet reduction pair, a cover pair, or an ARPA up to shifts mod q."""

    ARPA = "arpa"
    CPA = "cpa"
    RELAXED = "relaxed"

    @property
    def noun(self) -> str:
        """The kind's name in a sentence."""
        return "relaxed ARPA" if self is Kind.RELAXED else self.name

    @property
    def names(self) -> tuple[str, str]:
        """The names of the first array and the second."""
        return ("N", "D") if self is Kind.CPA else ("Q", "P")

    def symbols(self, q: int) -> int:
        """Return the size of the alphabet for q columns."""
        return 2 if self is Kind.CPA else q

    def target(self, q: int) -> Rows:
        """Return the row that the first array must hold."""
        return np.ones(q, np.uint8) if self is Kind.CPA else np.arange(q, dtype=np.uint8)

    def is_target(self, rows: Rows) -> NDArray[np.bool_]:
        """Tell for each row whether it is a target row."""
        q = rows.shape[1]
        if self is Kind.RELAXED:
            rows = ((rows.astype(np.int16) - rows[:, :1]) % q).astype(np.uint8)
        return are_equal(rows, self.target(q))

    def load(self, rows: Rows) -> NDArray[np.int64]:
        """Return for each row what p limits: its ones in a CPA, otherwise its distinct symbols."""
        if self is Kind.CPA:
            return np.asarray(np.count_nonzero(rows, axis=1), np.int64)
        symbols = np.zeros(len(rows), np.int64)
        for first in range(0, int(rows.max()) + 1, 64):
            seen = np.zeros(len(rows), np.uint64)  # a bit for each of 64 symbols
            for column in rows.T:
                seen |= np.uint64(1) << (column - first)  # any other symbol is shifted out
            symbols += np.bitwise_count(seen)
        return symbols

    def comparable(self, array: Array) -> Array:
        """Return an array whose ordinary agreement is this kind's.

        Relaxed arrays agree up to shifts exactly when their sets of all q shifts agree.
        """
        if self is not Kind.RELAXED:
            return array
        q = array.rows.shape[1]
        shifts = (array.rows + np.arange(q, dtype=np.int16)[:, None, None]) % q
        counts: Counts = np.tile(array.counts.astype(counts_dtype(q * array.size)), q)
        return Array(*merge_rows(shifts.reshape(-1, q).astype(np.uint8), counts))
