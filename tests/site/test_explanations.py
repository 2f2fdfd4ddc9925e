"""The worked examples of the manual, recomputed from the pages themselves."""

import re
from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest

import arpa_catalog as ac
from arpa_catalog.constructions.regular import Regular
from arpa_catalog.optimum.regular_cpa import RegularCPA
from arpa_catalog.pairs.kinds import Kind


@pytest.fixture
def section(root):
    def read(page, title):
        text = (root / "docs" / page).read_text("utf-8").replace("−", "-")
        text = re.search(rf"^#+ {re.escape(title)}.*?(?=^#+ [A-Zγ]|\Z)", text, re.M | re.S)[0]
        tables = [
            [[cell.strip(" `*") for cell in line.split("|")[1:-1]] for line in lines.splitlines()]
            for lines in re.findall(r"(?:^\|.*\n)+", text, re.M)
        ]
        return " ".join(text.split()), [table[2:] for table in tables], text

    return read


def row_of(cell):
    return tuple(map(int, cell.split()))


def test_why_gamma_4_3_2_is_at_most_a_third(section):
    prose, (values, [*lines, totals]), _ = section("method.md", "A first example")
    T = [w * w - 3 * w + 1 for w in range(5)]
    assert [int(cell) for cell in values[0][1:]] == T
    assert [1 - 2 * w + 2 * comb(w, 2) for w in range(5)] == T
    arrays = [[row_of(line[at]) for line in lines] for at in (0, 3)]
    assert ac.from_numpy(*arrays) == ac.design("arpa-4-3-2a")
    for at, rows in zip((0, 3), arrays, strict=True):
        weights = [sum(j == symbol for j, symbol in enumerate(row)) for row in rows]
        assert [int(line[at + 1]) for line in lines] == weights
        assert [int(line[at + 2]) for line in lines] == [T[w] for w in weights]
        assert totals[at + 1 : at + 3] == [str(sum(weights)), str(sum(T[w] for w in weights))]
        assert f"{sum(weights)} cells" in prose
        assert f"{sum(comb(w, 2) for w in weights)} pairs" in prose
    assert ac.gamma(4, 3, 2) == Fraction(2, 1 + T[4]) == Fraction(1, 3)


def test_algorithm_1_as_it_is_stated_gives_the_packages_pair(section):
    def as_stated(q, basis):
        z, p, counts = RegularCPA.from_basis(q, basis).z, basis[-1], Counter()
        counts[tuple(range(q))] = Fraction(z[q])
        for J in (J for i in basis for J in combinations(range(q), i)):
            i, first = len(J), min(J, default=q)
            whole = comb(q - 1 - i, p - i)
            if i == p or first < q - p:
                row = tuple(j if j in J else first for j in range(q))
                counts[row] += Fraction(
                    z[i] * (comb(q - first - 1 - i, p - i) if i < p else 1), whole
                )
            for c in range(min(first, q - p)) if i < p else ():
                row = tuple(j if j in J else c + (j <= c) for j in range(q))
                counts[row] += Fraction(z[i] * comb(q - c - 2 - i, p - 1 - i), whole)
        return counts

    for q, basis in (4, (0, 1, 2)), (7, (0, 2, 3)), (8, (0, 1, 3, 4)), (7, (0, 1, 2, 4, 5)):
        pair, counts = Regular(basis).words(Kind.ARPA, q).pair(), as_stated(q, basis)
        scale = -counts[tuple(range(q))] / pair.target_rows
        assert counts == {
            tuple(row): sign * count * scale
            for sign, array in zip((-1, 1), pair.arrays, strict=True)
            for row, count in zip(array.rows.tolist(), array.counts.tolist(), strict=True)
        }

    _, (_, lines), _ = section("method.md", "Algorithm 1")
    z, shown = RegularCPA.from_basis(4, (0, 1, 2)).z, {}
    for word, count, rows in lines:
        parts = {row_of(row): int(n) for row, n in re.findall(r"([\d ]{7})`? \((-?\d)\)", rows)}
        assert int(count) == z[sum(row_of(word))] == sum(parts.values())
        assert {tuple(int(j == s) for j, s in enumerate(row)) for row in parts} == {row_of(word)}
        shown |= parts
    assert shown == as_stated(4, (0, 1, 2))


def test_recolouring_gives_equal_totals(section, capsys):
    prose, [[*lines, totals]], text = section("csp.md", "What an ARPA is for")
    scope = {}
    exec(re.search(r"```py\n(.*?)```", text, re.S)[1], scope)
    f, best, arrays = scope["f"], scope["best"], (scope["Q"], scope["P"])
    assert ac.from_numpy(*arrays) == ac.design("arpa-3-2-2a")
    values = [f(x) for x in product(range(3), repeat=len(best))]
    assert (min(values), max(values), f(best)) == (0, 5, 5)
    for at, rows in zip((0, 3), arrays, strict=True):
        assert [list(row_of(line[at])) for line in lines] == rows
        recoloured = [tuple(row[s] for s in best) for row in rows]
        assert [row_of(line[at + 1]) for line in lines] == recoloured
        assert [int(line[at + 2]) for line in lines] == list(map(f, recoloured))
        assert int(totals[at + 2]) == sum(map(f, recoloured))
    assert f"prints `{capsys.readouterr().out.strip()}`" in prose
    assert f"reach {f(scope['found'])}" in prose
