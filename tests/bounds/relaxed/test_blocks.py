from collections import Counter
from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest
from scipy.optimize import linprog

from arpa_catalog.bounds.relaxed.block_program import best_weights
from arpa_catalog.bounds.relaxed.blocks import block_bound, block_scores, extreme_scores
from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate, Term, proved_bound
from arpa_catalog.errors import CheckFailed
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.parameters import Triple, grid


def partitions(n, most):
    if not n:
        yield ()
    for part in range(min(n, most), 0, -1):
        yield from ((part, *rest) for rest in partitions(n - part, part))


def best_bound(*triple):
    return block_bound(Triple(*triple), best_weights(Triple(*triple)))


def above_strength_one(max_q):
    return [triple for triple in grid(max_q) if triple.k > 1]


@pytest.mark.parametrize("q", [5, 8, 11])
def test_the_simplex_agrees_with_highs_on_all_partitions(q):
    for _, p, k in (triple for triple in above_strength_one(q) if triple.q == q):

        def column(parts, k=k):
            return [1, *(sum(comb(n, j) for n in parts) for j in range(2, k + 1))]

        second = [column(parts) for parts in partitions(q, p)]
        first = [[-n for n in column(parts)] for parts in partitions(q, q)]
        costs = [1] * len(second) + [0] * len(first)
        least = linprog(costs, A_eq=list(zip(*second, *first, strict=True)), b_eq=column([q])).fun
        assert 1 / least == pytest.approx(best_bound(q, p, k), rel=1e-7)


def test_the_knapsacks_agree_with_a_list_of_all_partitions():
    for weights, p in product(product([-3, 0, 2], repeat=3), [4, 7]):
        g = block_scores(weights, 9)
        found = extreme_scores(g, p)
        totals = {parts: sum(g[n] for n in parts) for parts in partitions(9, 9)}
        assert found.least == min(totals.values()) == totals[found.least_at]
        assert found.most == max(totals[parts] for parts in partitions(9, p))
        assert found.most == totals[found.most_at] and max(found.most_at) <= p


@pytest.mark.parametrize("triple", above_strength_one(6), ids=str)
def test_the_weights_are_a_certificate_on_every_word(triple):
    q, p, k = triple
    terms = [
        Term(columns, tuple(j - columns[0] for j in columns[1:]), weight)
        for size, weight in enumerate(best_weights(triple), start=2)
        for columns in combinations(range(q), size)
    ]
    assert proved_bound(RelaxedCertificate(tuple(terms)), q, p, k) <= best_bound(q, p, k)


def test_no_block_has_more_columns_than_its_word_has_symbols():
    for word in product(range(5), repeat=5):
        blocks = Counter((symbol - j) % 5 for j, symbol in enumerate(word))
        assert max(blocks.values()) <= len(set(word))


def test_the_bound_lies_between_gamma_and_the_anchor():
    for q, p, k in above_strength_one(14):
        assert gamma(q, p, k) <= best_bound(q, p, k) <= gamma(q - 1, p - 1, k - 1)


def test_no_published_value_is_above_its_bound(table3):
    for triple, row in table3.items():
        assert Fraction(row["relaxed_gamma"]) <= best_bound(*triple)


@pytest.mark.parametrize(
    ("triple", "bound"),
    [
        ((10, 6, 3), "11/81"),
        ((11, 5, 3), "7/117"),
        ((24, 12, 4), "1/61"),
        ((20, 13, 6), "5872/1745989"),
    ],
)
def test_larger_bounds_are_those_of_another_program(triple, bound):
    assert best_bound(*triple) == Fraction(bound)


@pytest.mark.parametrize(
    ("weights", "message"),
    [([1], "takes 2 block weights, not 1"), ([0, 0], "prove nothing"), ([-1, 0], "prove nothing")],
)
def test_useless_weights_are_refused(weights, message):
    with pytest.raises(CheckFailed, match=message):
        block_bound(Triple(6, 4, 3), tuple(weights))
