"""What the reader returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from arpa_catalog.designs.array import MAX_HELD_CELLS, Array
from arpa_catalog.designs.compact import Compact
from arpa_catalog.designs.inference import Inference, infer
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.numerals import in_brief
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.reader.limits import MAX_CELLS
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.source import Source


@dataclass(frozen=True)
class Reading:
    """Two arrays, what is claimed for them, and how they were read."""

    source: Source
    kind: Kind  # stated or inferred
    q: int
    arrays: tuple[Array, Array] | Compact  # the latter if they are too large to list
    claims: ReadOptions  # the flags, filled up with what the files state
    stated_by: dict[str, str]  # for each claim among kind, q, p and k: the flag or the place
    notes: tuple[str, ...]
    place_of: Callable[[int, Sequence[int]], str]  # where an array first has a row
    spell: Callable[[int], str] = str  # a symbol, as the file writes it

    @property
    def false_q(self) -> str | None:
        """What is wrong if a q is claimed that is not the number of columns."""
        if self.claims.q in (None, self.q):
            return None
        return f"{self.stated_by['q']}: q = {self.claims.q}, but the arrays have {self.q} columns"

    def infer(self) -> Inference:
        """Check the arrays at the claimed p and k, or else at the least p and the greatest k."""
        if isinstance(self.arrays, Compact):
            raise self.source.error(
                f"the pair has {in_brief(self.arrays.length * self.q, ',')} cells, and at most "
                f"{MAX_HELD_CELLS:,} are listed in memory: `arpa-catalog verify` can still check it"
            )
        if self.kind is Kind.RELAXED:
            cells = self.q * sum(array.rows.size for array in self.arrays)
            self.source.require(cells, MAX_CELLS, "cells in the q shifts of the rows")
        p, k = self.claims.p, self.claims.k
        if self.false_q and max(p or 1, k or 1) > self.q:  # they were meant for the claimed q
            raise CheckFailed(self.false_q)
        try:
            return infer(self.kind, *self.arrays, p, k)
        except ArpaError as error:
            claimed = [f"{n} from {self.stated_by[n]}" for n in "pk" if n in self.stated_by]
            raise ArpaError(f"{error}, with {' and '.join(claimed)}") from None
        except MemoryError:
            raise self.source.error("there is not enough memory to check it") from None
