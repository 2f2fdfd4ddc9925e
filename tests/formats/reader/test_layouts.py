"""Figure 1's (4, 3, 2) pair, saved in the ways that people save it, is always the same pair."""

import gzip
import io
import json

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.read import read_bytes, read_files
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind

Q = [[0, 1, 2, 3], [0, 1, 2, 3], [0, 1, 0, 2], [0, 0, 2, 2], [3, 1, 2, 2], [3, 0, 0, 3]]
P = [[0, 1, 2, 2], [0, 1, 2, 2], [0, 1, 0, 3], [0, 0, 2, 3], [3, 1, 2, 3], [3, 0, 0, 2]]
ARRAYS = Array.of(Q), Array.of(P)
COUNTED = [[[n, *row] for n, row in zip([2, 1, 1, 1, 1], a[1:], strict=True)] for a in (Q, P)]
NAMED = [[name, *row] for name, rows in zip("QP", COUNTED, strict=True) for row in rows]
HEADER = ["array", "count", "c0", "c1", "c2", "c3"]
SPLIT_P = [[1, *row] for row in P]  # six lines, beside the five of Q


def lines(rows, separator=" ", spell=str, start="", end=""):
    return "".join(start + separator.join(map(spell, row)) + end + "\n" for row in rows)


def stacked(*args, between="\n", arrays=(Q, P), **kwargs):
    return between.join(lines(rows, *args, **kwargs) for rows in arrays)


def beside(separator, middle):
    return lines([[*a, *middle, *b] for a, b in zip(Q, P, strict=True)], separator)


def savetxt(rows, **kwargs):
    np.savetxt(file := io.StringIO(), rows, **kwargs)
    return file.getvalue()


def latex(rows, name, environment="array"):
    header = "&".join(f"{name}^{{{j}}}" for j in range(4)) + r"\\\hline" + "\n" if name else ""
    body = lines(rows[:2], "\t&", lambda s: rf"\gr{{{s}}}", end=r"\\") + "\\hline\n"
    body += lines(rows[2:], " & ", lambda s: rf"\textcolor{{red}}{{${s}$}}", end=r"\\[2pt] % 1 & 2")
    columns = "" if "matrix" in environment else "{cccc}"
    return f"\\begin{{{environment}}}{columns}\n{header}{body}\\end{{{environment}}}"


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def letter(symbol):
    return "abcd"[symbol]


LAYOUTS = {
    "spaces": stacked(),
    "tabs": stacked("\t"),
    "aligned tabs": stacked("\t\t"),
    "tabs and spaces": stacked().replace(" ", "\t", 5),
    "commas": stacked(", "),
    "semicolons": stacked(";"),
    "trailing separators": stacked(",", end=",,", between=",,,,,\n"),
    "a margin": stacked(",", start=",,"),
    "quoted": stacked(",", lambda s: f'"{s}"'),
    "run together": stacked(""),
    "letters": stacked(" ", letter),
    "letters run together": "Results\n" + stacked("", letter),
    "other letters": stacked(" ", lambda s: "WXYZ"[s]),
    "from one": stacked(" ", lambda s: str(s + 1)),
    "decimal points": stacked(",", lambda s: f"{s}.0"),
    "decimal commas": stacked(";", lambda s: f"{s},0"),
    "numpy.savetxt": savetxt(Q, header="first") + savetxt(P, header="second"),
    "titles": "Table 1\nA pair that I found\n\n" + stacked() + "\nChecked twice\n",
    "comments": "# 0 1 2 3\n" + stacked(end=" # 1 2", between="\n% more\n// and more\n"),
    "names": f"Q\n{lines(Q)}P\n{lines(P)}",
    "names in either order": f"array p:\n{lines(P)}\nArray q (6 rows)\n{lines(Q)}",
    "names in comments": f"# Q\n{lines(Q)}# P\n{lines(P)}",
    "names before the first rows": f"Q: {lines(Q)}P: {lines(P)}",
    "names before every row": lines(Q, start="Q: ") + lines(P, start="P: "),
    "names before letters": lines(Q, " ", letter, "q ") + lines(P, " ", letter, "p "),
    "a title for both": "(Q, P)\n" + stacked(),
    "a rule between": stacked(between="-------\n"),
    "empty lines in named arrays": f"Q\n\n{lines(Q, end=chr(10))}P\n{lines(P, end=chr(10))}",
    "empty lines everywhere": stacked(end="\n"),
    "a stray empty line": stacked(arrays=(Q[:1], Q[1:], P)),
    "one header": "c0,c1,c2,c3\n" + stacked(","),
    "a header each": "".join(
        "Column 1;Column 2;Column 3;Column 4\n" + lines(a, ";") for a in (Q, P)
    ),
    "a header of letters": "\n".join("A B C D\n" + lines(rows) for rows in (Q, P)),
    "the catalogue's": "array,count,c0,c1,c2,c3\n" + lines(NAMED, ","),
    "any case": "ARRAY;Count;C0;C1;C2;C3\n" + lines(NAMED, ";").lower(),
    "no header": lines(NAMED, ","),
    "names once": "array,count,c0,c1,c2,c3\n"
    + lines([row if i % 5 == 0 else ["", *row[1:]] for i, row in enumerate(NAMED)], ","),
    "columns reversed": lines([r[::-1] for r in [HEADER, *NAMED]], ","),
    "counts in another language": "Anzahl,x1,x2,x3,x4\n" + stacked(",", arrays=COUNTED),
    "counts first": stacked(arrays=COUNTED),
    "counts last": stacked(arrays=[[[*row[1:], row[0]] for row in rows] for rows in COUNTED]),
    "counts after digits": stacked(
        arrays=[[["".join(map(str, row[1:])), row[0]] for row in rows] for rows in COUNTED]
    ),
    "a count of zero": "count,a,b,c,d\n0,3,3,3,3\n" + stacked(",", arrays=COUNTED),
    "an empty column": "Q,,,,,P\n" + beside(",", [""]),
    "a bar": "Q | P\n--------+--------\n" + beside(" ", ["|"]),
    "a bar between commas": beside(",", ["|"]),
    "a wide gap": beside(" ", ["  "]),
    "a header over both": "Q0,Q1,Q2,Q3,P0,P1,P2,P3\n" + beside(",", []),
    "a header over both, and an empty row": "Q0,Q1,Q2,Q3,P0,P1,P2,P3\n"
    + beside(",", []).replace("\n", "\n,,,\n", 1),
    "a column of notes": "c0,c1,c2,c3,Notes\n" + stacked(",").replace("\n", ",the target\n", 2),
    "a code fence": f"```text\n{stacked()}```\n",
    "two words a line": beside("", [" | "]),
    "uneven sides": "count c0 c1 c2 c3 | count c0 c1 c2 c3\n"
    + lines([[*a, "|", *b] for a, b in zip([*COUNTED[0], []], SPLIT_P, strict=True)]),
    "markdown": "\n".join(
        "| c0 | c1 | c2 | c3 |\n|---|---|---|---|\n" + lines(rows, " | ", str, "| ", " |")
        for rows in (Q, P)
    ),
    "pandas.to_csv": "\n".join(pd.DataFrame(rows).to_csv() for rows in (Q, P)),
    "printed by pandas": "\n\n".join(str(pd.DataFrame(rows)) for rows in (Q, P)),
    "printed by NumPy": f"{np.array(Q)}\n{np.array(P, float)}\n",
    "printed by Sage": stacked(" ", start="[", end="]"),
    "NumPy's repr": repr((np.array(Q, np.uint8), np.array(P, np.uint8))),
    "NumPy's scalars": repr([[list(row) for row in np.array(rows)] for rows in (Q, P)]),
    "NumPy's rows": repr([list(np.array(rows)) for rows in (Q, P)]),
    "Python": f"import numpy as np\nP = np.array({P})  # [1, 2]\nQ = {Q}\nprint(Q, P)\n",
    "Python's tuples": f"Q, P = {[tuple(r) for r in Q]}, {tuple(tuple(r) for r in P)}",
    "Sage": f"sage: Q = matrix(ZZ, {Q})\nsage: P = matrix(ZZ, {P})",
    "GAP": f"pair := rec( P := {P}, Q := {Q} );;".replace("[0, 1, 2, 3]", "[ 0 .. 3 ]"),
    "JSON": json.dumps({"note": "pair #1 [new]", "P": P, "Q": Q}, indent=2),
    "JSON of letters": json.dumps([[list(map(letter, row)) for row in rows] for rows in (Q, P)]),
    "LaTeX, nested": "$\\begin{array}{c}\n(Q, P)\\in\\Gamma(4, 3, 2)\\\\[4pt]\\begin{array}{ccc}"
    + f"{latex(Q, 'Q')}&&\\setlength\\arraycolsep{{1.5pt}}\n{latex(P, 'P')}"
    + "\\end{array}\\\\\nR^*(Q, P)/R(Q, P) =2/6 =1/3\\end{array}$",
    "LaTeX, tabulars": latex(Q, "", "tabular") + "\\quad" + latex(P, "", "tabular"),
    "LaTeX, matrices": f"\\[P = {latex(P, '', 'pmatrix')}, Q = {latex(Q, '', 'pmatrix')}\\]",
    "LaTeX, a bar": "\\begin{tabular}{|cccc|cccc|}\\toprule\n"
    + beside(" & ", []).replace("\n", "\\\\\n")
    + "\\bottomrule\\end{tabular}",
    "LaTeX, rows alone": beside(" & ", [""]).replace("\n", "\\\\\n"),
    "a workbook": workbook(Sheet=[["My pair"], [], *Q, [], *P]),
    "a sheet each": workbook(P=P, Notes=[], Q=[[None, *map(float, row)] for row in Q]),
    "a workbook with counts": workbook(Sheet=[HEADER, *NAMED]),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_arrays(layout):
    content = LAYOUTS[layout]
    reading = read_bytes(content if isinstance(content, bytes) else content.encode(), ReadOptions())
    assert (reading.kind, reading.arrays) == (Kind.ARPA, ARRAYS)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250"],
)
def test_encodings_and_line_endings_change_nothing(encoding, ending, pack):
    text = "Paire trouvée – résultat\n" + stacked("\xa0")
    reading = read_bytes(pack(text.replace("\n", ending).encode(encoding)), ReadOptions())
    assert reading.arrays == ARRAYS
    assert reading.place_of(1, P[-1]) == "the text, line 14"


@pytest.mark.parametrize("names", [("first.txt", "second.txt"), ("Q.csv", "p.csv")])
def test_each_array_may_have_a_file_of_its_own(names, tmp_path):
    paths = [tmp_path / name for name in names]
    paths[0].write_text(lines(Q, ","))
    paths[1].write_text(repr(P))
    order = paths if names[0] == "first.txt" else paths[::-1]
    assert read_files(order, ReadOptions()).arrays == ARRAYS


def test_digits_go_on_with_letters_past_nine():
    reading = read_bytes(b"0123456789ab\n\n0123456789ba\n", ReadOptions())
    assert reading.arrays[1] == Array.of([[*range(10), 11, 10]])


@pytest.mark.parametrize("symbols", ["01", "12", "ab", ("False", "True")])
def test_two_symbols_with_a_row_of_the_second_are_a_cpa(symbols, figures):
    figure = next(figure for figure in figures if figure["kind"] == "cpa")
    text = stacked(" ", symbols.__getitem__, arrays=(figure["N"], figure["D"]))
    reading = read_bytes(text.encode(), ReadOptions())
    assert (reading.kind, reading.arrays) == (Kind.CPA, figure["pair"].arrays)


def test_the_account_says_how_the_file_was_read():
    text = "My pair\n" + stacked(
        ";", arrays=[[[r[0], *(s + 1 for s in r[1:])] for r in a] for a in COUNTED]
    )
    assert read_bytes(gzip.compress(text.encode("utf-16")), ReadOptions(), "a.gz").notes == (
        "gzip",
        "text in UTF-16",
        "cells between semicolons",
        "text that is not rows on line 1",
        "counts in the first column, as no other reading fits",
        "symbols 1 to 4",
        "Q from a.gz, lines 2–6",
        "P from a.gz, lines 8–12",
    )


@pytest.mark.parametrize(
    ("title", "claims"),
    [
        ("# q = 4, p = 3, k = 2", (None, 4, 3, 2)),
        ("K=2", (None, None, None, 2)),
        ("(q, p, k) = (4, 3, 2)", (None, 4, 3, 2)),
        ("A (4, 3)-ARPA of strength 2", ("arpa", 4, 3, 2)),
        ("ARPA 4 3 2", ("arpa", 4, 3, 2)),
        ("arpa-4-3-2a", ("arpa", 4, 3, 2)),
        ("γ(4, 3, 2) = 1/3", (None, 4, 3, 2)),
        ("Relaxed ARPA (4, 3, 2)", ("relaxed", 4, 3, 2)),
        ("# relaxed", ("relaxed", None, None, None)),
        ("This is not a relaxed ARPA", (None, None, None, None)),
        ("# found on 2024-01-02, where q - p = 1", (None, None, None, None)),
    ],
)
def test_titles_and_comments_state_claims(title, claims):
    found = read_bytes(f"{title}\n{stacked()}".encode(), ReadOptions()).claims
    assert (found.kind, found.q, found.p, found.k) == claims
