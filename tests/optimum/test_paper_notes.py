"""The points that docs/paper-notes.md and docs/definitions.md make."""

import re
from fractions import Fraction
from itertools import product
from math import comb

import arpa_catalog as ac
from arpa_catalog.constructions.lift import lift
from arpa_catalog.optimum.gamma import gamma, optimal_weights
from arpa_catalog.optimum.regular_cpa import RegularCPA, lies_over_regular_cpa
from arpa_catalog.pairs.array import Array


def test_the_lift_scales_the_two_examples():
    for q, basis, rows in [(6, (0, 1, 3, 4), (27, 54)), (7, (0, 2, 4), (50, 150))]:
        cpa = RegularCPA.from_basis(q, basis)
        assert (cpa.words().sizes.rows, lift(cpa).sizes.rows) == rows


def test_the_multiplicities_for_p_equal_to_k():
    for k in range(1, 8):
        for q in range(k + 1, 12):
            z = RegularCPA.from_basis(q, tuple(range(k + 1))).z
            assert [abs(n) for n in z[: k + 1]] == [comb(q - r - 1, k - r) for r in range(k + 1)]
        assert RegularCPA.from_basis(k + 1, tuple(range(k + 1))).words().sizes.rows == 2**k


def test_a_hamming_ball_can_span_less_than_delta():
    f = {
        x: x.count(2) + comb(x.count(1), 2) - 2 * comb(x.count(2), 2)
        for x in product(range(3), repeat=3)
    }
    ball = [value for x, value in f.items() if 0 in x]
    share = Fraction(max(ball) - min(ball), max(f.values()) - min(f.values()))
    delta = gamma(3, 2, 2)
    assert delta / (2 - delta) <= share == Fraction(1, 6) < delta


def test_the_worked_example_is_the_design_that_it_names(root):
    rows = re.findall(r"\| `(. . .)` \| `(. . .)` \|", (root / "docs/definitions.md").read_text())
    arrays = tuple(Array.of([list(map(int, row[side].split())) for row in rows]) for side in (0, 1))
    assert arrays == lift(RegularCPA.from_basis(3, (0, 1, 2))).pair().arrays


def test_no_optimal_7_6_2_pair_of_16_rows_is_regular(table2):
    row = table2[7, 6, 2]
    assert row["optimal_over_regular_cpa"] == "yes"
    assert [w for w, sign in optimal_weights(6, 2).items() if sign < 0] == [3]
    assert (int(row["optimal_rows"]) - int(row["optimal_target_rows"])) % comb(7, 3) == 7


def test_7_4_2_has_its_50_rows_over_a_regular_cpa():
    arpas = (d for d in ac.entry(7, 4, 2).designs if d.kind == "arpa" and d.rows == 50)
    assert any(lies_over_regular_cpa(ac.design(design.label)) for design in arpas)
