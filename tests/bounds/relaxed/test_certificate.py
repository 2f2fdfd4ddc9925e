from fractions import Fraction
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from arpa_catalog.bounds.relaxed.certificate import RelaxedCertificate, Term, proved_bound
from arpa_catalog.errors import ArpaError, CheckFailed


def bound_by_definition(terms, q, p):
    def f(u):
        return sum(
            term.weight
            for term in terms
            if tuple((u[j] - u[term.columns[0]]) % q for j in term.columns[1:]) == term.differences
        )

    values = {u: f(u) for u in product(range(q), repeat=q)}
    least, at_target = min(values.values()), f(range(q))
    most = max(value for u, value in values.items() if len(set(u)) <= p)
    return Fraction(most - least, at_target - least) if at_target > least else None


def agreeing_pairs(q, weight=1):
    return tuple(Term((i, j), (j - i,), weight) for i, j in combinations(range(q), 2))


@st.composite
def terms(draw):
    columns = tuple(sorted(draw(st.sets(st.integers(0, 3), min_size=1, max_size=3))))
    differences = tuple(draw(st.integers(0, 3)) for _ in columns[1:])
    # Huge weights that nearly tie, so that the leading bits cannot tell the extremes apart.
    unit = draw(st.sampled_from([1, 2**61, 2**63, 10**45]))
    return Term(columns, differences, draw(st.integers(-2, 2)) * unit + draw(st.integers(-3, 3)))


@pytest.mark.parametrize("free_columns", [1, 3])
@settings(max_examples=60)
@given(chosen=st.lists(terms(), min_size=1, max_size=25), p=st.integers(1, 3))
def test_the_bound_is_that_of_the_definition(free_columns, chosen, p):
    certificate = RelaxedCertificate(tuple(chosen))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("arpa_catalog.bounds.relaxed.certificate._FREE_COLUMNS", free_columns)
        if (expected := bound_by_definition(chosen, 4, p)) is None:
            with pytest.raises(CheckFailed, match="proves nothing"):
                proved_bound(certificate, 4, p, 3)
        else:
            assert proved_bound(certificate, 4, p, 3) == expected


def test_rounding_cannot_hide_the_least_word():
    """Rounded down, the word with the least leading bits is not the word of least value."""
    unit = 2**40
    chosen = [
        Term((0, 1), (1,), 2**101),
        Term((0, 1), (0,), -1),
        Term((0, 2), (0,), -1),
        Term((1, 2), (0,), -1),
        Term((1, 2), (2,), -unit // 2),
    ]
    certificate = RelaxedCertificate(tuple(chosen))
    assert proved_bound(certificate, 3, 2, 2) == bound_by_definition(chosen, 3, 2)


@pytest.mark.parametrize("triple", [(5, 3, 2), (7, 5, 2), (8, 5, 2), (8, 7, 2)])
def test_counting_the_targets_differences_proves_these_published_values(triple, table3):
    certificate = RelaxedCertificate(agreeing_pairs(triple[0]))
    assert proved_bound(certificate, *triple) == Fraction(table3[triple]["relaxed_gamma"])


def test_one_word_among_millions_changes_the_bound():
    q, weight = 8, 10**45
    dip = Term(tuple(range(q)), (2, 4, 6, 1, 3, 5, 7), -(weight * 100 + 1))
    matched = sum(
        (0, *dip.differences)[j] - (0, *dip.differences)[i] in (j - i, j - i - q)
        for i, j in combinations(range(q), 2)
    )
    least = matched * weight + dip.weight
    certificate = RelaxedCertificate((*agreeing_pairs(q, weight), dip))
    # With 7 symbols, at best 7 columns keep the target's differences: 21 of the 28 pairs.
    assert proved_bound(certificate, q, 7, q) == Fraction(21 * weight - least, 28 * weight - least)


@pytest.mark.parametrize(
    ("term", "fault"),
    [
        (Term((0, 1, 2), (1, 2), 1), "has 3 columns"),
        (Term((), (), 1), "has 0 columns"),
        (Term((0, 3), (1,), 1), "must increase within 0 … 2"),
        (Term((-1, 1), (1,), 1), "must increase"),
        (Term((1, 1), (0,), 1), "must increase"),
        (Term((2, 1), (0,), 1), "must increase"),
        (Term((0, 1), (), 1), "0 differences for 2 columns"),
        (Term((0, 1), (3,), 1), "must lie in 0 … 2"),
        (Term((0, 1), (-1,), 1), "must lie in 0 … 2"),
        (Term((0, 1), (1,), 0.5), "not whole"),
    ],
)
def test_a_malformed_term_is_named(term, fault):
    with pytest.raises(CheckFailed, match=f"term 4 .*{fault}"):
        proved_bound(RelaxedCertificate((*agreeing_pairs(3), term)), 3, 2, 2)


@pytest.mark.parametrize(
    "chosen",
    [(), (Term((1,), (), 5),), agreeing_pairs(3, 0), agreeing_pairs(3, -1)],
    ids=["empty", "constant", "zero", "upside down"],
)
def test_a_function_that_is_least_at_the_target_proves_nothing(chosen):
    with pytest.raises(CheckFailed, match="proves nothing"):
        proved_bound(RelaxedCertificate(chosen), 3, 2, 2)


def test_too_many_words_are_refused_at_once():
    with pytest.raises(ArpaError, match="q up to 10"):
        proved_bound(RelaxedCertificate(agreeing_pairs(11)), 11, 2, 2)
