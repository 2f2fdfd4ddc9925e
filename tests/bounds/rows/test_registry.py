import pytest

from arpa_catalog.bounds.rows.divisors import rows_multiple
from arpa_catalog.bounds.rows.records import SearchedBound
from arpa_catalog.bounds.rows.registry import RULES, lower_bounds
from arpa_catalog.bounds.rows.rule import Facts
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.store.catalog import Catalog

RECORD = SearchedBound(Kind.CPA, 6, 4, 3, "any", 15, "No smaller", "a solver", "repeat")


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__module__)
def test_no_rule_excludes_a_known_design(rule, root):
    catalog, derived = Catalog(root / "catalog"), lower_bounds(9, [RECORD])
    facts = Facts({RECORD.asked: [RECORD]}, derived)
    bounds = [(asked, bound) for asked in derived for bound in rule(asked, facts)]
    assert bounds
    for (kind, triple, question), bound in bounds:
        assert bound.rows <= getattr(catalog.entry(*triple).fewest(kind), question).upper
        assert bound.reason


def test_a_report_on_optimal_pairs_comes_with_the_counting_that_it_rests_on():
    report = SearchedBound(Kind.CPA, 10, 9, 6, "optimal", 1155, "No smaller", "a solver", "repeat")
    derived = lower_bounds(10, [report])
    for kind in (Kind.CPA, Kind.ARPA):
        bound = derived[report.asked._replace(kind=kind)]
        assert (bound.rows, bound.origin) == (1155, report)
        assert rows_multiple(report.triple, bound.divisors) == 231
