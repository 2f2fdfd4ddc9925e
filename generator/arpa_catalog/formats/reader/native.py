"""Files that name one of the catalogue's own formats. They are read strictly, by their schema."""

import re

import msgspec

from arpa_catalog.designs.compact import Compact
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.compact import CompactFile
from arpa_catalog.formats.reader.source import Source

_NAMES_COMPACT = re.compile(r'"format"\s*:\s*"arpa-compact/')


def read_compact(text: str, source: Source) -> Compact | None:
    """Return the pair of a compact file, or None if the text is something else."""
    if not _NAMES_COMPACT.search(text):
        return None
    try:
        return msgspec.json.decode(text, type=CompactFile).compact()
    except (msgspec.DecodeError, RecursionError, ArpaError) as error:
        raise source.error(f"this is not a sound compact file: {error}") from None
