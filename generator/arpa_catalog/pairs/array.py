"""An array up to the order of its rows: distinct rows, with multiplicities."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from operator import index
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from arpa_catalog.errors import ArpaError

MAX_COLUMNS = 256  # so that a symbol is one byte
MAX_HELD_CELLS = 2 * 10**7  # of the largest pair that is built in memory

Rows = NDArray[np.uint8]
Counts = NDArray[Any]  # int64 where the total fits with room to spare, otherwise Python's int


def counts_dtype(total: int) -> type:
    """Return the type in which counts with this total, and their differences, stay exact."""
    return np.int64 if total < 2**62 else object


def different_counts(counts: Counts) -> tuple[Counts, NDArray[np.intp]]:
    """Return few values, and each count's place among them. Long counts are mostly one object.

    >>> values, places = different_counts(np.array([10**20, 1] * 2))
    >>> len(values), values[places].tolist() == [10**20, 1] * 2
    (2, True)
    """
    if counts.dtype == object:
        objects = np.fromiter(map(id, counts.tolist()), np.uintp, len(counts))
        _, firsts, places = np.unique(objects, return_index=True, return_inverse=True)
        return counts[firsts], places
    if counts.max() < len(counts):  # then a table of all small counts is short, and needs no sort
        occurs = np.bincount(counts) > 0
        return np.flatnonzero(occurs), (occurs.cumsum() - 1)[counts]
    values = np.sort(counts)
    values = values[np.concatenate([[True], values[1:] != values[:-1]])]
    return values, np.searchsorted(values, counts)


def merge_rows(rows: Rows, counts: Counts) -> tuple[Rows, Counts]:
    """Sort the rows, and add up the counts of equal ones."""
    digits = _digits(rows)
    order = np.lexsort(digits)  # NumPy sorts 16-bit numbers by radix, in linear time
    digits = digits.take(order, axis=1)
    is_new = (digits[:, 1:] != digits[:, :-1]).any(axis=0)
    starts = np.flatnonzero(np.concatenate([[True], is_new]))
    return rows.take(order[starts], axis=0), np.add.reduceat(counts[order], starts)


def as_strings(rows: Rows) -> NDArray[np.bytes_]:
    """View each row as one string, which NumPy compares much faster than symbol by symbol."""
    return np.ascontiguousarray(rows, np.uint8).view(f"S{rows.shape[-1]}")[..., 0]


def are_equal(rows: Rows, row: Rows) -> NDArray[np.bool_]:
    """Tell for each of the rows whether it is this one.

    >>> are_equal(np.array([[0, 1], [1, 1]], np.uint8), np.array([0, 1], np.uint8)).tolist()
    [True, False]
    """
    if not len(row):
        return np.ones(len(rows), bool)
    return np.asarray(as_strings(rows) == row.tobytes())


def _digits(rows: Rows) -> NDArray[np.uint16]:
    """Read each row as a number. Return its digits as a column, from the lowest to the highest."""
    (length, q), bits = rows.shape, int(rows.max(initial=1)).bit_length()
    symbols_in_digit = 16 // bits
    digits = np.zeros((max(1, -(-q // symbols_in_digit)), length), np.uint16)
    columns = np.ascontiguousarray(rows.T[::-1])
    for place in range(min(q, symbols_in_digit)):
        symbols = columns[place::symbols_in_digit]
        digits[: len(symbols)] |= symbols * np.uint16(1 << place * bits)
    return digits


@dataclass(frozen=True, eq=False)
class Array:
    """Distinct rows in numerical order, and how often each occurs. `Array.of` makes one."""

    rows: Rows
    counts: Counts

    def __post_init__(self) -> None:
        self.rows.setflags(write=False)
        self.counts.setflags(write=False)

    @classmethod
    def of(cls, rows: ArrayLike, counts: Sequence[int] | Counts | None = None) -> Self:
        """Make an array from rows in any order, each once or as often as its count says.

        >>> array = Array.of([[1, 0], [0, 1], [1, 0]])
        >>> array.rows.tolist(), array.counts.tolist()
        ([[0, 1], [1, 0]], [1, 2])
        """
        symbols = _require_rows(rows)
        if counts is None:
            return cls(*merge_rows(symbols, np.ones(len(symbols), np.int64)))
        return cls(*merge_rows(symbols, _require_counts(counts, len(symbols))))

    @classmethod
    def join(cls, blocks: Iterable[Self]) -> Self:
        """Stack blocks that already follow one another in numerical order."""
        rows, counts = zip(*((block.rows, block.counts) for block in blocks), strict=True)
        return cls(np.concatenate(rows), np.concatenate(counts))

    @cached_property
    def size(self) -> int:
        """The number of rows, repeats included."""
        return int(self.counts.sum())

    def written_out(self) -> Rows:
        """Return the rows with every repeat."""
        return np.repeat(self.rows, self.counts.astype(np.int64), axis=0)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Array)
            and np.array_equal(self.rows, other.rows)
            and np.array_equal(self.counts, other.counts)
        )

    def __hash__(self) -> int:
        return hash((self.rows.tobytes(), self.size))


def _require_rows(rows: ArrayLike) -> Rows:
    try:
        table = np.asarray(rows)
    except ValueError:
        raise ArpaError("the rows of an array must all have the same length") from None
    if table.ndim != 2 or table.size == 0:
        raise ArpaError("an array needs at least one row, and each row at least one symbol")
    if table.shape[1] > MAX_COLUMNS:
        raise ArpaError(f"the array has {table.shape[1]:,} columns: the limit is {MAX_COLUMNS}")
    if table.dtype == object:  # such as Sage's integers, or its elements of GF(2)
        with suppress(TypeError):
            table = np.array([list(map(index, row)) for row in table])
    in_range = table.dtype.kind in "buif" and table.min() >= 0 and table.max() < MAX_COLUMNS
    if not in_range or (table != table.astype(np.uint8)).any():
        raise ArpaError(f"symbols must be whole numbers from 0 to {MAX_COLUMNS - 1}")
    return table.astype(np.uint8)


def _require_counts(counts: Sequence[int] | Counts, length: int) -> Counts:
    values = counts.tolist() if isinstance(counts, np.ndarray) else list(counts)
    if len(values) != length:
        raise ArpaError(f"the array has {length:,} rows but {len(values):,} counts")
    if not all(issubclass(t, Integral) for t in set(map(type, values))) or min(values) < 1:
        raise ArpaError("counts must be positive whole numbers")
    values = list(map(int, values))
    return np.array(values, counts_dtype(sum(values)))
