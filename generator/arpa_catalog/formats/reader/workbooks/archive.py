"""What .xlsx and .ods share: both are zip archives of XML, which calamine reads."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.source import Source

Sheets = Iterator[tuple[str, int, Iterable[Sequence[object]]]]  # title, height and rows of each
Parts = dict[str, bytes]  # files of the archive, by name


def require_size(archive: ZipFile, holds_sheets: Callable[[str], bool], source: Source) -> None:
    """Apply the limits before anything is unpacked."""
    parts = archive.infolist()
    shared = sum(part.file_size for part in parts if not holds_sheets(part.filename))
    size = sum(part.file_size for part in parts)
    source.require(size, limits.MAX_WORKBOOK_BYTES, "bytes once unpacked")
    source.require(shared, limits.MAX_SHARED_BYTES, "bytes of text and styles once unpacked")


def sheets_of(data: bytes, mended: Parts) -> Sheets:
    """Yield the sheets, with some parts replaced.

    Calamine gives a cell with an error as empty, so a row of them would vanish. In the mended
    parts each is the text that a spreadsheet shows.
    """
    file = io.BytesIO(b"" if mended else data)
    if mended:
        with ZipFile(io.BytesIO(data)) as old, ZipFile(file, "w") as new:
            for name in dict.fromkeys(old.namelist()):
                new.writestr(name, mended.pop(name) if name in mended else old.read(name))
        file.seek(0)
    book = CalamineWorkbook.from_filelike(file)
    for title in book.sheet_names:
        sheet = book.get_sheet_by_name(title)
        yield title, sheet.height, sheet.iter_rows() if sheet.height else ()
