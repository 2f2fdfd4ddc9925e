import pytest

from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple
from arpa_catalog.search.rows.attempt import Attempt
from arpa_catalog.search.rows.questions import RowsProblem
from arpa_catalog.search.rows.solver_reports import searched_bound
from arpa_catalog.search.rows.strategies import STRATEGIES
from arpa_catalog.search.sweep.best_known import BestKnown


@pytest.mark.parametrize(("question", "lower"), [("optimal", 56), ("any", 29)])
def test_a_report_on_arpas_is_replaced_by_a_proof(question, lower):
    problem, kinds = RowsProblem(Triple(7, 4, 3), question), (Kind.ARPA,)
    best, method = (
        BestKnown(7, [searched_bound(Kind.ARPA, problem, lower)]),
        STRATEGIES["arpa-tree"],
    )
    standing = best.standing(problem, kinds)
    assert standing.unproved == kinds
    assert method.is_useful(standing)

    (proof,) = method.run(Attempt(problem, standing.known, 0, 120, proved=best.proved(problem)))
    assert (proof.kind, proof.lower, proof.fault()) == (Kind.ARPA, lower, None)
    best.add([proof])
    assert best.standing(problem, kinds).unproved == ()
