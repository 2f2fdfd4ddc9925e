"""The numbers in docs/relaxed.md and docs/csp.md, read from the pages themselves."""

import doctest
import json
import re
from fractions import Fraction
from itertools import combinations, product
from math import floor, pi
from random import Random

import pytest

from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate, Term, proved_bound
from arpa_catalog.formats.wcsp import tight_instance_wcsp
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.optimum.tight_instance import tight_instance
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import Triple

WORDS = list(product(range(3), repeat=3))


class Page:
    def __init__(self, path):
        source = path.read_text(encoding="utf-8")
        self.prose = " ".join(source.split())
        self.blocks = dict(re.findall(r"^```(\w+)\n(.*?)^```", source, re.M | re.S))
        self.tables = [
            [line.strip("| ").split(" | ") for line in table.splitlines()[2:]]
            for table in re.findall(r"(?:^\|.*\n)+", source, re.M)
        ]


@pytest.fixture
def relaxed(root):
    return Page(root / "docs" / "relaxed.md")


@pytest.fixture
def csp(root):
    return Page(root / "docs" / "csp.md")


def word(cell):
    return tuple(map(int, cell.split()))


def pair_in(table, kind):
    return Pair(kind, 3, 2, 2, *(Array.of([word(row[side]) for row in table]) for side in (0, 2)))


def differences(u):
    return tuple((b - a) % 3 for a, b in combinations(u, 2))


def test_the_relaxed_example_is_that_of_figure_8(relaxed, figures):
    table = relaxed.tables[0]
    pair = pair_in(table, Kind.RELAXED)
    assert pair in [figure["pair"] for figure in figures if figure["figure"] == 8]
    for side in (0, 2):
        listed = [word(row[side + 1]) for row in table]
        assert listed == [differences(word(row[side])) for row in table]
        assert [sorted(column) for column in zip(*listed, strict=True)] == [[0, 1, 2]] * 3
    assert rf"\gamma_E(3, 2, 2) \ge {pair.ratio}$" in relaxed.prose
    assert rf"\gamma(3, 2, 2) = {gamma(3, 2, 2)}$" in relaxed.prose


def test_the_example_certificate_has_the_listed_values_and_bound(relaxed):
    terms = tuple(
        Term(tuple(term["columns"]), tuple(term["differences"]), int(term["weight"]))
        for term in json.loads(relaxed.blocks["json"])["terms"]
    )
    f = {
        u: sum(
            t.weight for t, d in zip(terms, differences(u), strict=True) if t.differences == (d,)
        )
        for u in WORDS
        if u[0] == 0
    }
    assert f == {word(u): int(v) for words, v in relaxed.tables[1] for u in words.split(",")}
    most = max(value for u, value in f.items() if len(set(u)) <= 2)
    bound = proved_bound(RelaxedCertificate(terms), 3, 2, 2)
    sentence = rf"$m = {min(f.values())}$ and $M = {most}$, so $\gamma_E(3, 2, 2) \le {bound}$"
    assert sentence in relaxed.prose


@pytest.mark.whole
def test_some_value_has_a_denominator_as_long_as_the_page_says(relaxed, values):
    digits = int(re.search(r"denominators of more than (\d+) digits", relaxed.prose)[1])
    assert max(value.denominator for value in values.values()) >= 10**digits


def test_the_ratios_for_two_symbols_follow_from_the_values(csp, values):
    assert rf"\approx {2 - pi / 2:.3f}$" in csp.prose
    for q, *cells in csp.tables[1]:
        ordinary, shifted = gamma(int(q), 2, 2), values[int(q), 2, 2]
        assert ordinary == Fraction(1, (int(q) - 1) ** 2)
        assert cells[::2] == [str(ordinary), str(shifted)]
        ratios = [floor(1000 * (2 - pi / 2) * value) / 1000 for value in (ordinary, shifted)]
        assert list(map(float, cells[1::2])) == ratios


def test_the_printed_file_is_ours_and_has_the_listed_costs(csp):
    text, instance = csp.blocks["text"], tight_instance(Triple(3, 2, 2))
    assert text.encode() == tight_instance_wcsp(Triple(3, 2, 2))
    start, single, double = {len(c.scope): c.weight for c in instance}.values()
    assert f"starts at {start}, loses {-single} for each" in csp.prose
    assert f"gains {double} for each pair" in csp.prose

    lines = list(map(word, text.splitlines()[2:]))
    listed = {int(w): (int(f), int(cost)) for w, f, cost in csp.tables[2]}
    costs = {}
    for x in WORDS:
        f = sum(c.weight for c in instance if all(x[j] == j for j in c.scope))
        costs[x] = sum(
            cost if [x[j] for j in scope] == symbols else default
            for (_, *scope, default, _), (*symbols, cost) in zip(
                lines[::2], lines[1::2], strict=True
            )
        )
        assert listed[sum(x[j] == j for j in range(3))] == (f, costs[x])
        assert rf"\text{{cost}}(x) = {costs[x] + f} - f(x)" in csp.prose
    worst, best = max(costs.values()), min(costs.values())
    two = min(costs[x] for x in WORDS if len(set(x)) <= 2)
    ratio = f"({worst} - {two})/({worst} - {best}) = {gamma(3, 2, 2)}"
    assert f"cost at least {two}, for a ratio of ${ratio}$" in csp.prose


def test_the_toulbar2_snippet_runs_as_printed(csp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "tight-3-2-2.wcsp").write_text(csp.blocks["text"])
    exec(csp.blocks["py"], names := {})
    example = doctest.DocTestParser().get_doctest(csp.blocks["python"], names, "csp.md", None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 3)


def test_the_recipe_finds_the_ratio_that_enumeration_finds(csp, tmp_path):
    exec(csp.blocks["py"], names := {})
    chance, file = Random(1), tmp_path / "mine.wcsp"
    for q, p, k, n in [(3, 2, 2, 5), (4, 2, 2, 5), (4, 3, 3, 4), (5, 3, 2, 5)] * 3:
        tables = {
            scope: {values: chance.randrange(9) for values in product(range(q), repeat=k)}
            for scope in chance.sample(list(combinations(range(n), k)), 4)
        }
        lines = [("mine", n, q, len(tables), 1000), [q] * n]
        for scope, table in tables.items():
            lines += [(k, *scope, 0, len(table)), *((*x, cost) for x, cost in table.items())]
        file.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
        costs = {
            x: sum(table[tuple(x[j] for j in scope)] for scope, table in tables.items())
            for x in product(range(q), repeat=n)
        }
        worst, best = max(costs.values()), min(costs.values())
        least = min(cost for x, cost in costs.items() if len(set(x)) <= p)
        solution, ratio = names["ratio"](str(file), q, p)
        assert (costs[tuple(solution)], ratio) == (least, Fraction(worst - least, worst - best))
        assert len(set(solution)) <= p
        assert ratio >= gamma(q, p, k)
