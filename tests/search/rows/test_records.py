"""What the stored records show, against the paper's Table 2."""

import pytest

from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.rows.questions import RowsProblem
from arpa_catalog.search.sweep.best_known import BestKnown
from arpa_catalog.store.records import Records


@pytest.fixture(scope="module")
def best(root):
    records = Records(root / "catalog")
    return BestKnown(8, records.load_all(n for n in records.names(8) if "relaxed" not in n))


def test_every_cell_of_table_2_but_one_is_reached_and_proved(best, table2):
    cells = {
        RowsProblem(Triple(*triple), question): int(row[column])
        for triple, row in table2.items()
        for question, column in [("optimal", "optimal_rows"), ("any", "fewest_rows")]
        if row[column]
    }
    ours = {problem: best.bounds(problem).arpa for problem in cells}
    others = {
        problem: interval for problem, interval in ours.items() if set(interval) != {cells[problem]}
    }
    assert len(cells) == 62
    assert others == {((8, 4, 3), "optimal"): (300, 300)}


def test_the_tables_value_for_8_4_3_is_that_of_cpas(best, table2):
    published = int(table2[8, 4, 3]["optimal_rows"])
    assert best.bounds(RowsProblem(Triple(8, 4, 3), "optimal")).cpa == (published, published)
