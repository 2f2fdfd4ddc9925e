"""Every format in which a pair can be written."""

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats import compact, csv, gap, json, oa, py, tex, txt
from arpa_catalog.formats.format import Format

_IN_ORDER = (
    csv.FORMAT,
    json.FORMAT,
    txt.FORMAT,
    oa.FORMAT,
    tex.FORMAT,
    py.FORMAT,
    gap.FORMAT,
    compact.FORMAT,
)
FORMATS = {form.name: form for form in _IN_ORDER}


def format_of_file(name: str) -> Format | None:
    """Return the format that a file's suffix names, before any .gz."""
    name = name.lower().removesuffix(".gz")
    fitting = (form for form in FORMATS.values() if name.endswith(form.suffix))
    return max(fitting, key=lambda form: len(form.suffix), default=None)


def format_named(name: str) -> Format:
    """Return the format with this name, or list those that exist."""
    if name not in FORMATS:
        raise ArpaError(f"there is no format {name!r}: choose from {', '.join(FORMATS)}")
    return FORMATS[name]
