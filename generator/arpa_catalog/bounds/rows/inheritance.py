"""A pair gives pairs of as many rows for easier questions, whose bounds therefore hold for it."""

from collections.abc import Iterator

from arpa_catalog.bounds.rows.records import RowsQuestion
from arpa_catalog.bounds.rows.rule import Facts, LowerBound
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Pass on searched bounds. The others need no passing: they only grow in these directions."""
    kind, triple, question = asked
    q, p, k = triple
    if question == "optimal":
        yield facts.derived[RowsQuestion(kind, triple, "any")]
        easier = [RowsQuestion(Kind.CPA, triple, question)]
    else:
        triples = triple, Triple(q - 1, p, k), Triple(q, p + 1, k), Triple(q, p, k - 1)
        easier = [RowsQuestion(other, t, question) for t in triples for other in (Kind.CPA, kind)]
    for bound in filter(None, map(facts.derived.get, easier)):
        if origin := bound.origin:
            reasons = [f"For {origin.asked}: {origin.method.rstrip('.')}"]
            if origin.kind is not kind:
                reasons.append("An ARPA maps to a CPA of as many rows")
            if origin.triple != triple:
                reasons.append(
                    "A pair gives one of as many rows for smaller q, larger p or smaller k"
                )
            yield LowerBound(origin.lower, ". ".join(reasons), origin, bound.divisors)
