"""What a rule for upper bounds on γ_E may look up, and what it answers."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import NamedTuple

from arpa_catalog.pairs.parameters import Triple


class UpperBound(NamedTuple):
    """No relaxed pair has a higher ratio. The page prints the reason, with a full stop."""

    ratio: Fraction
    reason: str
    block_weights: tuple[int, ...] | None = None  # if the bound is from blocks


class Facts(NamedTuple):
    """What has been computed for a triple. Past the grid there is nothing."""

    block_weights: tuple[int, ...] | None = None
    certified: Fraction | None = None  # by the best stored certificate


Rule = Callable[[Triple, Facts], Iterable[UpperBound]]
