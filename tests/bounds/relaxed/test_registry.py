from fractions import Fraction

from arpa_catalog.bounds.relaxed.blocks import block_bound
from arpa_catalog.bounds.relaxed.registry import upper_bound
from arpa_catalog.bounds.relaxed.rule import Facts
from arpa_catalog.pairs.parameters import Triple, grid


def test_the_formulas_alone_hold_for_the_published_values(table3):
    for triple, row in table3.items():
        value = Fraction(row["relaxed_gamma"])
        assert value <= upper_bound(Triple(*triple), Facts()).ratio <= value * 3 / 2


def test_the_closed_form_for_strength_two_is_the_bound_from_blocks():
    for triple in (triple for triple in grid(24) if triple.k == 2):
        bound = upper_bound(triple, Facts())
        assert (bound.ratio, bound.block_weights) == (block_bound(triple, (1,)), (1,))


def test_a_certificate_is_named_only_where_it_is_better():
    triple, weights = Triple(10, 6, 3), (-1, 1)
    assert upper_bound(triple, Facts(weights, Fraction(11, 81))).block_weights == weights
    better = upper_bound(triple, Facts(weights, Fraction(1, 8)))
    assert (better.ratio, better.block_weights) == (Fraction(1, 8), None)
    assert "certificate" in better.reason


def test_nothing_is_ruled_out_at_strength_one_or_with_every_symbol():
    for triple in [(9, 4, 1), (9, 9, 2), (9, 9, 5)]:
        assert upper_bound(Triple(*triple), Facts()).ratio == 1
