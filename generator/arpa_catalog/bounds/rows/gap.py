"""No pair has more than 2^k rows and fewer than 3·2^(k−1). docs/bounds.md has the proof."""

from collections.abc import Iterator

from arpa_catalog.bounds.rows.records import RowsQuestion
from arpa_catalog.bounds.rows.rule import Facts, LowerBound


def derive(asked: RowsQuestion, facts: Facts) -> Iterator[LowerBound]:
    """Bound R by 3·2^(k−1), where there is no room for k + 1 disjoint sets of q − p columns."""
    q, p, k = asked.triple
    if asked.question == "any" and q < (k + 1) * (q - p):
        rows = 3 * 2 ** (k - 1)
        needed = f"q ≥ (k + 1)(q − p), which is {(k + 1) * (q - p)} here"
        reason = f"By Theorem C16, a pair with fewer than {rows:,} rows needs {needed}"
        yield LowerBound(rows, reason)
