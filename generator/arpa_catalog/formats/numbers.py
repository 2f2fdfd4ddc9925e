"""Tables of whole numbers as text, at NumPy's speed."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from arpa_catalog.numerals import in_full
from arpa_catalog.pairs.array import Counts, Rows, different_counts

Piece = np.ndarray[tuple[int, ...], np.dtype[np.uint8]] | bytes


def spell_rows(rows: Rows, separator: str) -> Piece:
    """Spell each row, with the separator between its symbols."""
    cells = _spelled_symbols(int(rows.max()), separator).take(rows)
    return cells.view(np.uint8)[:, len(separator) :]


@cache
def _spelled_symbols(most: int, separator: str) -> np.ndarray:
    """Pad to a power of two, since NumPy copies such items several times faster."""
    width = 1 << (len(f"{separator}{most}") - 1).bit_length()
    return np.array([f"{separator}{symbol}" for symbol in range(most + 1)], f"S{width}")


def spell_counts(counts: Counts) -> Piece:
    """Spell each count."""
    values, places = different_counts(counts)
    table = np.array([in_full(value) for value in values.tolist()], "S")
    return table.view(np.uint8).reshape(len(table), -1).take(places, axis=0)


def join_lines(length: int, pieces: Sequence[Piece]) -> bytes:
    """Make `length` lines, each of its share of every piece. Plain bytes recur in every line."""
    line = b"".join(p if isinstance(p, bytes) else bytes(p.shape[1]) for p in pieces)
    text, end = bytearray(line) * length, 0
    table = np.frombuffer(text, np.uint8).reshape(length, len(line))
    for piece in pieces:
        start, end = end, end + (len(piece) if isinstance(piece, bytes) else piece.shape[1])
        if not isinstance(piece, bytes):
            table[:, start:end] = piece
    return bytes(text.translate(None, b"\0"))  # short numbers are padded with NUL
