"""OpenDocument's .ods, before calamine reads it."""

import re
from xml.parsers import expat
from zipfile import ZipFile

from arpa_catalog.formats.reader import limits
from arpa_catalog.formats.reader.source import Source
from arpa_catalog.formats.reader.workbooks.archive import Parts, require_size

CONTENT = "content.xml"

# LibreOffice gives an error an empty value, and shows it in the cell's paragraph.
_IS_ERROR = b' calcext:value-type="error"'
_ERROR = re.compile(rb' office:string-value=""(?=[^<>]*%b)|%b' % (_IS_ERROR, _IS_ERROR))
_CELLS = ("table:table-cell", "table:covered-table-cell")
_VALUES = {f"office:{kind}value" for kind in ("", "string-", "boolean-", "date-", "time-")}


def inspect(archive: ZipFile, source: Source) -> Parts:
    """Apply the limits, and return the content with its errors turned into text, if it has any."""
    require_size(archive, CONTENT.__eq__, source)
    xml, extent, parser = archive.read(CONTENT), _Extent(source), expat.ParserCreate()
    parser.StartElementHandler, parser.CharacterDataHandler = extent.enter, extent.add_text
    parser.Parse(xml, True)
    return {CONTENT: _ERROR.sub(b"", xml)} if _IS_ERROR in xml else {}


class _Extent:
    """The size of the sheets with every repeat written out, as calamine holds them all at once."""

    def __init__(self, source: Source) -> None:
        self.file = self.sheet = source
        self.row = self.column = self.height = self.width = 0
        self.earlier_cells = self.characters = 0
        self.row_repeats = self.repeats = 1

    def enter(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self.column += (columns := _count(attributes, "table:number-columns-repeated"))
            self.repeats = columns * self.row_repeats
            self._add_cell(attributes)
        elif tag == "table:table-row":
            self.row_repeats = _count(attributes, "table:number-rows-repeated")
            self.row, self.column = self.row + self.row_repeats, 0
        elif tag == "table:table":
            self.sheet = self.file.sheet(attributes.get("table:name", ""))
            self.earlier_cells += self.height * self.width
            self.row = self.height = self.width = 0
        elif tag == "text:s":
            self._add_characters(_count(attributes, "text:c"))

    def add_text(self, text: str) -> None:
        self._add_characters(0 if text.isspace() and "\n" in text else len(text))

    def _add_cell(self, attributes: dict[str, str]) -> None:
        formula = attributes.get("table:formula", "")
        if "office:value-type" in attributes or not _VALUES.isdisjoint(attributes) or formula:
            self.height, self.width = self.row, max(self.width, self.column)
            cells = self.earlier_cells + self.height * self.width
            self.file.require(cells, limits.MAX_OPEN_CELLS, "cells in the sheets")
            self.sheet.require(self.height, limits.MAX_ROWS, "rows")
            self._add_characters(len(formula) + len(attributes.get("office:string-value", "")))

    def _add_characters(self, length: int) -> None:
        self.characters += length * self.repeats
        self.file.require(self.characters, limits.MAX_BYTES, "characters in the cells")


def _count(attributes: dict[str, str], name: str) -> int:
    return max(1, int(attributes.get(name, 1)))
