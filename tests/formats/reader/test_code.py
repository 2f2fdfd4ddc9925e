"""Pasted code is read if it only writes the arrays down, and refused if it could change them."""

import pytest

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.read import read_bytes
from arpa_catalog.pairs.array import Array

Q, P = [[0, 1, 2], [0, 0, 0], [1, 1, 0], [1, 0, 2]], [[0, 1, 0], [0, 0, 2], [1, 1, 2], [1, 0, 0]]
ARRAYS = Array.of(Q), Array.of(P)


def read(text):
    return read_bytes(text.encode(), ReadOptions(), "f")


def joined(rows, between_rows, between_cells=" "):
    return between_rows.join(between_cells.join(map(str, row)) for row in rows)


@pytest.mark.parametrize(
    "code",
    [
        *("Q[1][1]=2", "del Q[0]", "Q = Q * 2", "Q *= 2", "Q[2][2]:=1;;", "Q = Q.T", "Q.pop()"),
        *("Q, P = P, Q", "R = Q", "Remove(Q, 1);", "print(Q.pop())", "Q(1,1) = 2;", "Q = list(P)"),
        *("for row in P: row.reverse()", "Q.append((0, 0, 0))", "x = 1; P = []", ">>> del P[0]"),
        *("exec('Q.pop()')", "if x: del Q", "P.T.sort()", "P.T += 1", "pop!(Q)", "Q.pop!"),
    ],
)
def test_a_statement_that_could_change_an_array_is_refused(code):
    with pytest.raises(ArpaError, match=r"line 3: .* could change an array"):
        read(f"Q={Q}\nP={P}\n{code}\n")


@pytest.mark.parametrize(
    "wrapper",
    [
        *("np.tile(@, (2, 1))", "np.transpose(@)", "np.array(@).T", "TransposedMat(@)", "@'"),
        *("np.array(@) % 2", "2 - np.array(@)", "matrix(GF(2), @)", "np.array(@, dtype=bool)"),
        *("np.array(@) // 2", "@ mod 2", "@ if x else y", "np.array(np.flip(@))", "-matrix(@)"),
        *("np.transpose (@)", "@{[1]}", "np.array(@) [:2]", "np.array(@, dtype='bool')"),
        *("@\n mod 2;", "@\n ^2;", "TransposedMat (@)", "Transpose[@]"),
    ],
)
def test_an_expression_that_could_change_an_array_is_refused(wrapper):
    with pytest.raises(ArpaError, match=r"line 2: .*code is never run"):
        read(f"Q = {Q}\nP = {wrapper.replace('@', str(P))}\n")


@pytest.mark.parametrize(
    "words",
    ["found", "trouvé en 3 s", "is optimal!", "found (4 rows)", "完成", ", found", "<- best", "✓"],
)
@pytest.mark.parametrize("wrapper", ["@", "np.array(@)"])
def test_words_after_a_list_are_passed_over_and_listed(wrapper, words):
    first, second = (wrapper.replace("@", str(rows).replace("],", "],\n")) for rows in (Q, P))
    reading = read(f"P = {second} {words}\nQ = {first} {words}")
    assert reading.arrays == ARRAYS
    assert "code or text passed over on lines 4, 8" in reading.notes


@pytest.mark.parametrize("words", ["mod q", "times 2", "T", "and so on", "then 0 1 2", "matrix Q"])
def test_words_after_a_list_may_be_no_operator_row_or_name(words):
    with pytest.raises(ArpaError, match="line 1: "):
        read(f"{Q} {words}\n{P}")


@pytest.mark.parametrize("text", [f"Q = {Q}\nP = {P[:3]} usw.", f"P = {P[:3]}\n100 ok\nQ = {Q}"])
def test_words_beside_a_list_are_blamed_if_it_lacks_a_row(text):
    with pytest.raises(ArpaError, match="line 2: the arrays differ in size"):
        read(text)


@pytest.mark.parametrize(
    "line",
    [
        *("P.S. merci", "P.S. merci!", "P.S: merci", "Q.E.D.", "Q is optimal!", "100% done"),
        *("(100%)", "[100%] Built", "100 % fini", "100 iterations"),
    ],
)
def test_initials_and_amounts_are_neither_code_nor_rows(line):
    assert read(f"{line}\nQ = {Q}\nP = {P}\n{line}").arrays == ARRAYS


def test_a_comment_may_touch_the_end_of_a_row():
    first, second = (joined(rows, "% a row\n") for rows in (Q, P))
    assert read(f"Q = [{first}];\nP = [\n{second}];").arrays == ARRAYS


def test_items_of_a_list_may_name_the_arrays():
    assert read(f"- P: {P}\n- Q: {Q}").arrays == ARRAYS


def test_an_array_is_followed_under_any_name():
    with pytest.raises(ArpaError, match="line 3"):
        read(f"first = {Q}\nsecond = {P}\nfirst[0][0] = 1")


def test_a_function_may_change_an_array_that_comes_after_it():
    with pytest.raises(ArpaError, match="line 2"):
        read(f"def f():\n    Q.pop()\nQ = {Q}\nP = {P}\nf()")


def test_other_code_is_listed():
    code = f"import numpy as np\nk = 2\nQ = {Q}\nP = {P}\nQ = np.array(Q)\nprint(len(Q), P.shape)"
    assert read(code).arrays == ARRAYS
    assert "code or text passed over on lines 1, 5, 6" in read(code).notes


NOTATIONS = {
    "a type": lambda n, a: f">>> {n} = np.array({a}, dtype=np.uint8)",
    "a type in quotes": lambda n, a: f"{n} = np.array({a}, dtype='int8')",
    "an annotation": lambda n, a: f"{n}: list[list[int]] = {a}",
    "a declaration": lambda n, a: f"const {n} = {a};",
    "an attribute": lambda n, a: f"self.{n} = {a}",
    "MATLAB, under a name": lambda n, a: f"{n}\n[{joined(a, '; ')}]",
    "prose": lambda n, a: f"Here's the next array (4 rows).\nArray {n} (4 rows): {a}",
    "a comment": lambda n, a: f"% {n} = [[0, 0, 0]]\n{n} =\n{a}; // {n}[0] = 1",
    "MATLAB": lambda n, a: f"{n} = [{joined(a, '; ')}];",
    "MATLAB, in lines": lambda n, a: f"{n} = [\n" + joined(a, " % (a row)\n", ", ") + "\n];",
    "Sage": lambda n, a: f"{n} = matrix(ZZ,4,3,[{joined(a, ',', ',')}])",
    "Sage, by its rows": lambda n, a: f"{n} = matrix(4, [" + joined(a, ",\n", ", ") + "])",
    "a dictionary": lambda n, a: f"{n} = {dict.fromkeys(map(tuple, a), 1)}",
    "a counter": lambda n, a: f"{n} = Counter({ {joined([row], '', ''): 1 for row in a} })",
    "printed by R": lambda n, a: (
        f"> {n}\n     [,1] [,2] [,3]\n"
        + "\n".join(f"[{i},]    {joined([row], '', '    ')}" for i, row in enumerate(a, 1))
    ),
}


@pytest.mark.parametrize("notation", NOTATIONS)
def test_every_notation_gives_the_same_arrays(notation):
    write = NOTATIONS[notation]
    assert read(f"{write('P', P)}\n{write('Q', Q)}\n").arrays == ARRAYS


def test_a_dictionary_gives_the_counts():
    reading = read("Q = {(0, 1): 2,\n (1, 0): 3}\nP = {(0, 0): 5}")
    assert reading.arrays == (Array.of([[0, 1], [1, 0]], [2, 3]), Array.of([[0, 0]], [5]))
    assert reading.place_of(0, [1, 0]) == "f, line 2"


def test_the_table_in_the_definitions_is_read():
    rows = [f"| `{joined([a], '')}` | `{joined([b], '')}` |" for a, b in zip(Q, P, strict=True)]
    assert read("\n".join(["| $Q$ | $P$ |", "| --- | --- |", *rows])).arrays == ARRAYS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Q = matrix(ZZ, 2, 3, [0,1,2,0,0])", "5 entries do not make 2 rows of 3"),
        ("Q = {(0,1): 1, (0,1): 2}\nP = {(0,0): 2}", "line 1: a dictionary .* each row once"),
        ("{(0,1): 1}\n{(0,0): 1}", "with its name"),
        ("Q <- matrix(c(0,1,1,0), 2)", "R code is never run"),
        ("Q = np.array([0,1,1,0]).reshape(2,2)", "reshape is code"),
        ("  [,1] [,2]\n[1,] 0 1\n  [,3] [,4]\n[1,] 0 1", "line 3: R has wrapped"),
        ("Q = [0 1; 1 0];\nP = [0 0; 1 1]';", "line 2: .* could change"),
        (r"\begin{pmatrix}0&1\\1&0\end{pmatrix}^T", "a superscript changes"),
    ],
)
def test_what_is_not_read_is_refused_for_its_real_cause(text, message):
    with pytest.raises(ArpaError, match=message):
        read(text)
