"""OApackage's text format, whose first line and numbering must not be taken for rows."""

import re

from arpa_catalog.formats.reader.gather import Gatherer
from arpa_catalog.formats.reader.plain import split_plain

_OPENING = re.compile(r"(?:\s*+#.*+)*+\s*+([0-9]{1,9})[ \t]+([0-9]{1,9})[ \t]+(-1|[0-9]{1,9})\s*\n")


def read_oa(text: str, gatherer: Gatherer) -> bool:
    """Read the arrays, if the text opens with their sizes and has the closing -1."""
    if not ((opening := _OPENING.match(text)) and re.search(r"\n[ \t]*-1[ \t]*(?!.)", text)):
        return False
    source = gatherer.source
    source.note("OApackage's format")
    columns, rows, arrays = map(int, opening.groups())
    first_line = text.count("\n", 0, opening.start(1)) + 1
    seen = due = 0
    has_ended = False
    for number, line in split_plain(text, gatherer):
        if line.role != "row":
            gatherer.add(number, line)
        elif number == first_line:
            continue
        elif due and len(line.cells) == columns:
            due -= 1
            gatherer.add(number, line._replace(note="", is_bare=True) if due + 1 == rows else line)
        elif due or has_ended or len(line.cells) > 1:
            message = f"the first line announces arrays of {rows} rows and {columns} columns"
            raise source.error(f"{message}, and this line does not fit", number)
        elif not (has_ended := line.cells[0] == "-1"):
            seen, due = seen + 1, rows
            gatherer.start(source, may_have_header=False)
    if arrays not in (seen, -1):
        raise source.error(f"{arrays} arrays are announced, but {seen} follow", first_line)
    return True
