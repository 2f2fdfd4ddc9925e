"""A mistyped row stops the reading at its line, wherever it stands; titles and headers do not."""

import io

import pytest
from openpyxl import Workbook

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.read import read_bytes
from arpa_catalog.pairs.array import Array

Q, P = ["012", "000", "110", "102"], ["010", "002", "112", "100"]
ARRAYS = tuple(Array.of([list(map(int, row)) for row in rows]) for rows in (Q, P))


def read(content, **options):
    data = content if isinstance(content, bytes) else content.encode()
    return read_bytes(data, ReadOptions(**options), "f")


def text(rows, separator, end=""):
    return "\n".join(separator.join(row) + end for row in rows)


def workbook(rows):
    book = Workbook()
    for row in rows:
        book.active.append([int(cell) if cell in "012" else cell for cell in row])
    book.save(file := io.BytesIO())
    return file.getvalue()


FILES = {
    "run together": lambda rows: text(rows, ""),
    "spaces": lambda rows: text(rows, " "),
    "CSV": lambda rows: text(rows, ","),
    "LaTeX": lambda rows: r"\begin{array}{ccc}" + text(rows, "&", r"\\") + r"\end{array}",
    "workbook": workbook,
}
SLIPS = ["2l2", "llO", "O12", "lOO", "x12", "01?", "2x", "x0", "\u041e12", ["Ol", "lO", "1"]]


@pytest.mark.parametrize("slip", SLIPS, ids=ascii)
@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("rows", [["Q", *Q, "P", *P], [*Q, "", *P]], ids=["named", "unnamed"])
def test_a_slip_in_a_first_or_last_row_is_refused_with_its_line(rows, file, slip):
    assert read(FILES[file](rows)).arrays == ARRAYS
    for place in map(rows.index, (Q[0], Q[-1], P[0], P[-1])):
        with pytest.raises(ArpaError, match=rf"(line|row) {place + 1}\b"):
            read(FILES[file]([*rows[:place], slip, *rows[place + 1 :]]))


@pytest.mark.parametrize("slip", [("2l2", "0l0"), ("llO", "lOO"), ("O12", "010"), ("012", "O10")])
@pytest.mark.parametrize("separator", ["", " ", ","])
@pytest.mark.parametrize("place", [0, 4])
def test_a_slip_side_by_side_is_refused_with_its_line(place, separator, slip):
    rows = list(zip(Q, P, strict=True))
    rows.insert(place, slip)
    with pytest.raises(ArpaError, match=f"line {place + 1}:"):
        read("\n".join(" | ".join(map(separator.join, row)) for row in rows))


@pytest.mark.parametrize("line", ["l l O", "O12", "u w z"])
def test_the_flag_makes_a_doubtful_line_a_header_and_keeps_the_target_row(line):
    content = f"Q\n{line}\n{text(Q, ' ')}\nP\n{line}\n{text(P, ' ')}"
    with pytest.raises(ArpaError, match=r"line 2: .* mistyped row.*--header"):
        read(content)
    assert read(content, header=True).arrays == ARRAYS


def test_a_last_row_is_never_a_header():
    with pytest.raises(ArpaError, match=r"line 10: 'l00' .* start it with #"):
        read(text([*Q, "", *P, "l00"], ""), header=True)


@pytest.mark.parametrize(
    "content", ["Abc\naaa\n\naba\naac", "abx\naaa\n\naba\naac", "012 the target\n000\n\n010\n002"]
)
def test_a_row_of_letters_or_with_a_remark_is_not_a_title(content):
    with pytest.raises(ArpaError, match=r"line 1: .* mistyped row"):
        read(content)


@pytest.mark.parametrize("title", ["A good pair", "New", "x y z", "V1 V2 V3", "(a)", "k=2", "R=4"])
def test_titles_and_headers_of_the_rows_shape_are_passed_over(title):
    assert read(f"{title}\n{text([*Q, '', *P], ' ')}").arrays == ARRAYS
