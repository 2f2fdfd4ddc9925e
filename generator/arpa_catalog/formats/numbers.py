"""Tables of whole numbers as text, at NumPy's speed."""

from collections.abc import Sequence

import numpy as np

from arpa_catalog.designs.array import Counts, Rows
from arpa_catalog.designs.numerals import in_full

Piece = np.ndarray[tuple[int, ...], np.dtype[np.uint8]] | bytes


def spell_rows(rows: Rows, separator: str) -> Piece:
    """Spell each row, with the separator between its symbols."""
    table = np.array([f"{separator}{symbol}" for symbol in range(int(rows.max()) + 1)], "S")
    cells = table.view(np.uint8).reshape(len(table), -1).take(rows, axis=0)
    return cells.reshape(len(rows), -1)[:, len(separator) :]


def spell_counts(counts: Counts) -> Piece:
    """Spell each count."""
    values = np.unique(counts)
    places = np.searchsorted(values, counts)
    table = np.array([in_full(value) for value in values.tolist()], "S")
    return table.view(np.uint8).reshape(len(table), -1).take(places, axis=0)


def join_lines(length: int, pieces: Sequence[Piece]) -> bytes:
    """Make `length` lines, each of its share of every piece. Plain bytes recur in every line."""
    columns = [
        np.broadcast_to(np.frombuffer(piece, np.uint8), (length, len(piece)))
        if isinstance(piece, bytes)
        else piece
        for piece in pieces
    ]
    return np.hstack(columns).tobytes().translate(None, b"\0")  # short numbers are padded with NUL
