"""What the plots draw for a value, and for an interval."""

from fractions import Fraction

from arpa_catalog.site.pages.plots import Series, fall_plot


def test_an_interval_is_marked_at_its_two_bounds_and_a_value_by_a_dot():
    upper = {3: Fraction(1, 10), 4: Fraction(1, 10), 5: Fraction(1, 100)}
    plot = fall_plot([Series("p = 2", upper, down_to=upper | {4: Fraction(1, 100)})])
    across = {q: x for x, q in plot.ticks}
    up = {power: y for y, power in plot.levels}
    [line] = plot.lines
    assert line.dots == [(across[3], up[-1]), (across[5], up[-2])]
    assert line.bars == [(across[4], up[-1], up[-2])]
