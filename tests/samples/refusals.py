"""What is ambiguous or damaged is refused with its line and its cause, and a flag may settle it."""

import gzip

from sample import SMALL, Sample, lines, rows_of, saved

A, B = map(lines, SMALL)
PLAIN, LISTS = f"{A}\n{B}", "Q = {}\nP = {}\n".format(*SMALL)
COUNTED = "array;count;c0;c1\nQ;{};0;1\nP;1;0;1\n"
PARITY = rows_of("111 100 010 001", "110 101 011 000")
CUT = "it looks as if rows or columns"

REFUSED = {
    f"{A}0 1\n\n{B}": "line 5: the row has 2 symbols where the others have 3",
    f"{PLAIN}0 O 1": "line 10: .O. is not a symbol",
    f"{PLAIN}0 1.5 1": "line 10: .1.5. is not a symbol",
    f"{PLAIN}0,,1".replace(" ", ","): "line 10: the row has 2 symbols",
    f"{PLAIN}\n{PLAIN}": "line 11: there are more than two arrays",
    f"Q\n{A}P\n{B}" * 2: "more than two arrays",
    f"Q\n{A}D\n{B}": "named Q and D",
    f"Q\n{A}P\n0 1\n": "line 7: the array has 2 columns, but the other has 3",
    f"{A}Q\n{A}P\n{B}": "line 1: these rows are in neither array",
    "0 " * 1001: "cells in a row: the limit is 1,000|at most 1,000 cells in a row",
    f"{A * 300}0 1 777\n{A * 300}\n{B}": "line 1201: .777. is not a symbol",
    "[" + "[0,\n1],\n" * 1500 + "[0,\n777]]\n[[0, 0]]": "line 3001: .777. is not a symbol",
    "1 2 3\n1 1 1\n2 1 4\n\n1 1 3\n1 2 1\n2 1 1": "line 3: a number is too great for a symbol",
    r"Q = \{(0,1)^2\}, P = \{(0,0), (1,1)\}": r"line 1: .\^2.* is no row",
    COUNTED.format(1) + "Total;2;0;2": "line 4: these rows are in neither array",
    A: "line 1: there is only one array here",
    f"{A}\n<img> 1 2": "only one array .*line 6: .<img> 1 2. is passed over",
    "k = 1\nk = 2\n" + PLAIN: "line 2: k is stated to be 2, but 1",
    "kind = relaxd\n" + PLAIN: "line 1: kind cannot be .relaxd",
    "array,count\nQ,1\nP,1\n": "line 2: the rows hold counts or other numbers, but no symbols",
    "2 2 2\n1\n0 1\n2\n0 0\n-1\n": "line 5: the first line announces two arrays of 2 rows",
    "TY  - DATA\nTI  - A pair\nER  -\n": "this is a citation",
    "@misc{arpa-5-3-2,\n title = {A pair}}": "this is a citation",
    '{"format": "arpa-relaxed-certificate/1"}': "not a pair.*verify.? checks it",
    '{"trees": []}': r"a proof, not a pair|\$.format must be one of arpa-proof/1",
    "[[0,1],\n...,\n[1,0]]\n[[0,1]]": f"line 2: {CUT}",
    "Q = [[0,1] for _ in 'ab']\nP = [[0,1]]": "line 1: .for .* is no row",
    "Q = [[0,1]]\nP = [[0,,1]]": "line 2: ",
    "Q = [[0,1]]\nP = [[0,1],": "line 2: a list is not closed",
    "matrix(ZZ, 2, 3, [0,1,2,0,0])": "5 entries do not make 2 rows",
    '{"Q": {"rows": [[0,1]], "counts": [2]}, "P": [[0,1]]}': "could change an array",
    "  [,1] [,2]\n[1,] 0 1\n  [,3] [,4]\n[1,] 0 1": f"line 4: {CUT}",
    r"\begin{array}{cc}0&1\\": "never closed",
    r"\begin{pmatrix}0&1\\1&0\end{pmatrix}^T": "a superscript changes",
    "0&1&&0&1\\\\\n\\vdots&\\vdots&&\\vdots&\\vdots\\\\": f"line 2: {CUT}",
    b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR": "not text|neither text",
    gzip.compress(PLAIN.encode(), mtime=0)[:-6]: "damaged or cut short",
    saved("lost-zeros.csv"): "line 2: .* dropped its first zeros",
    saved("blank-counts.csv"): "line 2: the count .. is no whole number",
    saved("last-row-with-a-word.txt"): "line 10: .row 0 1 2. may be a mistyped row",
    **{COUNTED.format(n): "line 2: the count" for n in ("-1", "1.000", "1,23457E+17", "9" * 2001)},
    COUNTED.format("9007199254740993.0"): "line 2: the count .* may be rounded",
    **{
        f"{A}{sign}\n\n{B}": f"line 5: {CUT}"
        for sign in (
            "...",
            ". . .",
            "⋮",
            "0 ... 2",
            "0 1 \\",
            "Q: 1 to 25 of 123; P: 1 to 25 of 99",
        )
    },
    **{
        "\n".join(
            [*rows[:place], slip.replace(" ", between), *rows[place + 1 :]]
        ): f"line {place + 1}:"
        for between in (" ", ",", "")
        for rows in [PLAIN.replace(" ", between).splitlines()]
        for slip in ("2 l 2", "O 1 2", "0 1 ?")
        for place in (0, 2, 3, 5, 8)
    },
    **{f"{PLAIN}{line}": "line 10: .* mistyped row" for line in ("0 1 2 twice", "0 1 ?")},
    f"{PLAIN}zero one two".replace(" ", ","): "line 10: .* mistyped row",
    **{
        f"{LISTS}{code}": "line 3: .* could change an array"
        for code in (
            *("Q[1][1]=2", "del Q[0]", "Q = Q * 2", "Q *= 2", "Q[2][2]:=1;;", "Q = Q.T", "Q.pop()"),
            *("Q, P = P, Q", "R = Q", "Remove(Q, 1);", "print(Q.pop())", "Q(1,1) = 2;", "pop!(Q)"),
            *("for row in P: row.reverse()", "x = 1; P = []", ">>> del P[0]", "Q = list(P)"),
        )
    },
    **{
        f"Q = {SMALL[0]}\nP = {code.replace('@', str(SMALL[1]))}": "line 2: .* code is never run"
        for code in (
            *("np.tile(@, (2, 1))", "np.transpose(@)", "np.array(@).T", "TransposedMat (@)", "@'"),
            *("2 - np.array(@)", "matrix(GF(2), @)", "np.array(@, dtype=bool)", "@ mod 2", "@ * 2"),
            *("@ if x else y", "-matrix(@)", "np.array(@) [:2]", "Transpose[@]", "2 * @"),
        )
    },
}

# Each is refused as it is, and read with the flag.
ASKED = {
    "no blank line": (A + B, "only one array", {"split": 5}, SMALL),
    "numbers on top": (f"0 1 2\n{A}\n0 1 2\n{B}", "line 1: .*a header", {"header": True}, SMALL),
    "targets on top": (
        f"0 1 2\n{A}\n0 1 2\n{B}",
        "line 1: .*a header",
        {"header": False},
        [[[0, 1, 2], *rows] for rows in SMALL],
    ),
    "a second header, of numbers": (
        "Q,Q,Q,P,P,P\n0,1,2,0,1,2\n" + lines([[*a, *b] for a, b in zip(*SMALL, strict=True)], ","),
        "line 2: .*a header",
        {"header": True},
        SMALL,
    ),
    "a title of numbers": (f"(3,2,2)\n{PLAIN}", "line 1: .*a title", {"header": True}, SMALL),
    "counts that fail": (
        "7 0 1 2\n1 1 0 0\n\n1 0 0 2\n1 0 1 0\n1 1 1 2",
        "a column may hold counts",
        {"counts": "first"},
        rows_of("012 " * 7 + "100", "002 010 112"),
    ),
    "both kinds": (
        "11\n01\n10\n\n00\n11\n11",
        "kind",
        {"kind": "cpa"},
        rows_of("11 01 10", "00 11 11"),
    ),
    "colours.txt": (saved("colours.txt"), "list the symbols B, G, R", {"symbols": "R,G,B"}, SMALL),
    "levels.csv": (saved("levels.csv"), "list the symbols H, L, M", {"symbols": "L,M,H"}, SMALL),
    "truth-values.csv": (
        saved("truth-values.csv"),
        "are words",
        {"symbols": "FALSCH,WAHR"},
        PARITY,
    ),
    "plus-minus-one.txt": (saved("plus-minus-one.txt"), "line 2: .-1", {"symbols": "-1,1"}, PARITY),
    "signs": (
        PLAIN.translate({48: "-", 49: "+", 50: "x"}).replace(" ", ""),
        "no line is a row",
        {"symbols": "-,+,x"},
        SMALL,
    ),
}

SAMPLES = {
    **{ascii(content): Sample(content, refusal=cause) for content, cause in REFUSED.items()},
    **{name: Sample(content, refusal=cause) for name, (content, cause, *_) in ASKED.items()},
    **{
        f"{name}, settled": Sample(c, arrays, flags)
        for name, (c, _, flags, arrays) in ASKED.items()
    },
    "two whole pairs": Sample({"a.txt": PLAIN, "b.txt": PLAIN}, refusal="a.txt: .*choose one"),
    "row numbers out of order": Sample(
        "1 0 1\n2 1 0\n\n7 0 0\n5 1 1", rows_of("01 10", "00 11"), {"row_numbers": "first"}
    ),
}
