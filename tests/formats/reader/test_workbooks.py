"""No kind of workbook loses a row to an error, or is unpacked past the limits."""

import io
from pathlib import Path
from zipfile import ZipFile

import pytest

import arpa_catalog as ac
from arpa_catalog.errors import ArpaError

FILES = Path(__file__).with_name("files")
ERROR = (  # as LibreOffice saves it
    '<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value="" '
    'calcext:value-type="error"{}><text:p>#DIV/0!</text:p></table:table-cell>'
)
ONE = '<table:table-cell office:value-type="float" office:value="1"{}/>'


def with_row(cell, columns, rows=1):
    """Return the sample .ods file with a repeated cell below its first sheet."""
    cell = cell.format(f' table:number-columns-repeated="{columns}"')
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'
    with ZipFile(FILES / "two-sheets.ods") as old, ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            end = b"</table:table>"
            new.writestr(name, old.read(name).replace(end, row.encode() + end, 1))
    return file.getvalue()


def test_a_row_of_errors_is_refused_by_its_sheet_and_row():
    with pytest.raises(ArpaError, match=r"sheet 'Q', row 8: '#REF!' is not a symbol"):
        ac.read(FILES / "row-of-errors.xls")
    with pytest.raises(ArpaError, match=r"sheet 'Q', row 8: '#DIV/0!' is not a symbol"):
        ac.parse(with_row(ERROR, 5))


def test_the_empty_rest_of_a_sheet_costs_nothing():
    padded = with_row("<table:table-cell{}/>", 16_384, 1_048_569)
    assert ac.parse(padded) == ac.read(FILES / "two-sheets.ods")


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (ONE, "too many cells in the sheets"),
        (ERROR.replace("#DIV/0!", '<text:s text:c="999999999"/>'), "too many characters"),
    ],
)
def test_repeats_are_counted_before_they_are_written_out(cell, message):
    with pytest.raises(ArpaError, match=message):
        ac.parse(with_row(cell, 16_384, 1_000_000 if cell == ONE else 1))


def test_a_damaged_old_workbook_is_refused():
    with pytest.raises(ArpaError, match="damaged or encrypted"):
        ac.parse((FILES / "two-sheets.xls").read_bytes()[:1000])
