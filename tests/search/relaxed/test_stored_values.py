from fractions import Fraction

import pytest

from arpa_catalog.bounds.relaxed.certificate import proved_bound
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.check.checker import check
from arpa_catalog.pairs.parameters import grid

pytestmark = pytest.mark.whole


def test_the_records_prove_all_35_cells_of_table_3(stored, table3):
    pairs, bounds = stored
    assert len(table3) == 35
    for triple, row in table3.items():
        lower = max(pair.ratio for pair in pairs[triple] if check(pair).valid)
        upper = min(proved_bound(bound.certificate, *triple) for bound in bounds[triple])
        assert lower == upper == Fraction(row["relaxed_gamma"])


def test_every_entry_with_q_up_to_7_or_k_up_to_3_is_settled(values):
    assert {t for t in grid(9) if t.k >= 2 and (t.q <= 7 or t.k <= 3)} <= values.keys()


def test_the_values_lie_above_gamma_and_grow_with_p_and_fall_with_k(values):
    for (q, p, k), value in values.items():
        assert gamma(q, p, k) <= value < 1
        assert value <= values.get((q, p + 1, k), 1)
        assert value <= values.get((q, p, k - 1), 1)


def test_the_stored_pairs_have_no_more_rows_than_those_of_figure_8(stored, figures):
    pairs, _ = stored
    for theirs in (figure["pair"] for figure in figures if figure["kind"] == "relaxed"):
        assert min(p.rows for p in pairs[theirs.triple] if p.ratio == theirs.ratio) <= theirs.rows
