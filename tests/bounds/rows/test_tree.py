import re
from dataclasses import replace
from random import Random

import msgspec
import pytest
from msgspec.structs import replace as changed

from arpa_catalog.bounds.rows.tree import Branch, Case, Leaf, tree_fault
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple, grid
from arpa_catalog.search.rows.branching import find_proof
from arpa_catalog.search.rows.questions import RowsProblem
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import has_solver_bound


@pytest.fixture(scope="module")
def catalog(root):
    return Catalog(root / "catalog")


@pytest.fixture(scope="module", params=["cpa-6-4-3-any-15", "cpa-6-5-2-optimal-14"])
def proof(request, stored_proof):
    return stored_proof(request.param)


def with_node(proof, place, *nodes):
    *others, tree = proof.trees
    return replace(proof, trees=(*others, (*tree[:place], *nodes, *tree[place + 1 :])))


def leaves(proof):
    found = [(i, node) for i, node in enumerate(proof.trees[-1]) if isinstance(node, Leaf)]
    assert len(found) > 1
    return found


def test_a_tree_with_a_leaf_missing_or_one_too_many_is_rejected(proof):
    assert proof.fault() is None
    for place, leaf in leaves(proof):
        assert with_node(proof, place).fault()
        assert with_node(proof, place, leaf, leaf).fault()
    assert replace(proof, trees=proof.trees[1:]).fault()


def test_a_changed_ray_is_rejected(proof):
    for place, leaf in leaves(proof):
        opposite = tuple((i, columns, -factor) for i, columns, factor in leaf.limits)
        for fields in (
            {"equations": (*leaf.equations, (1, 10**9))},
            {"limits": ()},
            {"limits": opposite},
            {"limits": ((99, 0, 1), *leaf.limits)},
        ):
            assert "does not refute" in with_node(proof, place, changed(leaf, **fields)).fault()


def test_a_raised_claim_is_rejected(proof):
    assert replace(proof, lower=proof.lower + 1).fault()
    assert replace(proof, lower=proof.lower + 1, trees=(*proof.trees, proof.trees[-1])).fault()
    assert replace(proof, lower=10**30).fault()
    assert replace(proof, p=proof.p + 1).fault()
    assert replace(proof, kind=Kind.RELAXED).fault()


def test_an_equation_may_have_k_columns_and_no_more():
    leaf = Leaf(((0b111, 1),), ((0, 0, 1),))  # no row of D has three ones, but the target has
    assert tree_fault(Triple(3, 2, 2), 4, None, [leaf])


def test_the_second_case_of_a_branch_assumes_its_count_for_its_own_columns_alone():
    few, more = Case.root(4, None).split(Branch("D", 2, 0b0011, 0))
    assert (few.cells, few.limits[-1].cells) == ((0b1111,), (0b1111,))
    assert more.cells == more.limits[-1].cells == (0b0011, 0b1100)
    # Some word of weight 2 is in D. Counting that for all six would rule out the pair of 4 rows.
    all_six = Leaf((), tuple((1, columns, 1) for columns in (0b0011, 0b0101, 0b1100)))
    first = Leaf(((0b0011, 1),), ((0, 0, 6), (1, 0b0011, 1)))
    assert "node 2" in tree_fault(Triple(4, 2, 2), 4, None, [Branch("D", 2, 3, 0), first, all_six])


@pytest.mark.parametrize("question", ["optimal", "any"])
def test_the_fewest_rows_are_proved_but_nothing_for_a_size_that_a_known_pair_has(catalog, question):
    for triple in (t for t in grid(5) if t.k > 1):
        rows = getattr(catalog.entry(*triple).fewest(Kind.CPA), question).upper
        problem = RowsProblem(triple, question)
        found = find_proof(problem, rows + 1, 20, Random(0))
        assert found is None or found.lower <= rows
        if question == "any":
            proof = find_proof(problem, rows, 60, Random(0))
            assert (proof.lower, proof.fault()) == (rows, None)
            assert replace(proof, lower=rows + 1).fault()


def test_every_bound_for_cpas_up_to_8_columns_has_a_certificate_and_few_entries_lack_one(catalog):
    for entry in catalog.entries():
        for kind in (Kind.ARPA, Kind.CPA):
            for bounds in (entry.fewest(kind).optimal, entry.fewest(kind).any):
                assert not bounds.proof.solver or kind is Kind.ARPA or entry.q > 8
                assert bounds.proof.confirmed == bool(bounds.proof.solver)
    assert sum(map(has_solver_bound, catalog.entries())) <= 20


def test_the_smallest_proof_is_the_one_that_the_manual_works_through(root):
    text = re.search(r"```json\n(.*?)```", (root / "docs/bounds.md").read_text(), re.S)[1]
    nodes = msgspec.json.decode(text, type=list[Branch | Leaf])
    assert tree_fault(Triple(3, 2, 2), 3, None, nodes) is None
    assert tree_fault(Triple(3, 2, 2), 4, None, nodes)
