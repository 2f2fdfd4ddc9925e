"""Gzip, for files that are written piece by piece."""

from collections.abc import Iterable, Iterator

from zlib_ng import zlib_ng  # twice as fast as zlib

_GZIP = zlib_ng.MAX_WBITS + 16  # + 16 asks for gzip's container


def packed(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """Gzip with no date, so that the bytes always repeat."""
    packer = zlib_ng.compressobj(level=4, wbits=_GZIP)
    yield from map(packer.compress, pieces)
    yield packer.flush()


def packed_for(name: str, pieces: Iterable[bytes]) -> Iterable[bytes]:
    """Gzip if the file's name ends in .gz."""
    return packed(pieces) if name.lower().endswith(".gz") else pieces
