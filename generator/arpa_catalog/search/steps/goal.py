"""Which steps would improve an entry."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from arpa_catalog.constructions.step import Step
from arpa_catalog.constructions.tails import Tail
from arpa_catalog.pairs.parameters import Triple


class Goal(NamedTuple):
    """A step is wanted if it makes a pair with fewer targets, or with fewer distinct rows."""

    triple: Triple
    tails: Mapping[int, Sequence[Tail]]  # by the size of the block
    target_rows: int
    other_rows: int  # 0 if a shorter file is of no use
    least: int  # no pair has fewer targets

    def after(self, step: Step) -> "Goal":
        """Return what is still wanted, once the step is found."""
        chains = [tail.behind("", step) for tail in self.tails[step.block]]
        chains = [chain for chain in chains if chain.is_short]
        return self._replace(
            target_rows=min([self.target_rows, *(chain.target_rows for chain in chains)]),
            other_rows=min([self.other_rows, *(chain.other_rows for chain in chains)]),
        )
