"""Someone's pair: what it is, and how it compares with γ and with the catalogue."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

from arpa_catalog.designs.check import Condition, Problem, Verdict
from arpa_catalog.designs.inference import Inference
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.pair import Pair
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.read import read_files
from arpa_catalog.formats.reader.reading import Reading
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import Entry


@dataclass(frozen=True)
class Verification:
    """A pair as it was read and checked, beside the catalogue's entry for its parameters."""

    reading: Reading
    inference: Inference
    entry: Entry
    labels: tuple[str, ...]  # of the designs with the same arrays, whatever their p and k

    @property
    def pair(self) -> Pair:
        """The arrays with the stated parameters, or else the inferred ones."""
        return self.inference.pair

    @property
    def verdict(self) -> Verdict:
        """What the checker found."""
        return self.inference.verdict

    @property
    def k(self) -> int:
        """The stated strength, or else the greatest: 0 if the arrays differ on one column."""
        return self.reading.claims.k or self.inference.strength

    @property
    def problems(self) -> tuple[str, ...]:
        """Each way in which the pair fails, with the line of a row that is at fault."""
        problems = (self.reading.false_q, *map(self.explain, self.verdict.problems))
        return tuple(filter(None, problems))

    @property
    def valid(self) -> bool:
        """Whether the pair is what it is stated or inferred to be."""
        return not self.problems

    @property
    def optimum(self) -> tuple[Fraction, Fraction] | None:
        """A lower and an upper bound on the best ratio for this kind, if any are computed."""
        if self.pair.kind is not Kind.RELAXED:
            return self.entry.gamma, self.entry.gamma
        if self.pair.k == 1 or self.pair.p == self.pair.q:
            return Fraction(1), Fraction(1)
        relaxed = self.entry.relaxed
        return None if relaxed is None else (relaxed.lower, relaxed.upper)

    @property
    def optimal(self) -> bool | None:
        """Whether the pair is valid and no pair has a higher ratio; None if that is not known."""
        lower, upper = self.optimum or (self.entry.gamma, 1)  # an ARPA is a relaxed ARPA too
        if not self.valid or self.pair.ratio < lower:
            return False
        return True if self.pair.ratio == upper else None

    def explain(self, problem: Problem) -> str:
        """Add to the checker's words the row's place, and the symbols as the file writes them."""
        message, kind = problem.message, self.pair.kind
        if symbols := problem.disagreement.symbols if problem.disagreement else problem.row:
            written = [self.reading.spell(symbol) for symbol in symbols]
            if written != list(map(str, symbols)):
                message += f" (in the file's symbols: {' '.join(written)})"
        if problem.condition is Condition.TARGET and kind.is_target(self.pair.second.rows).any():
            first, second = kind.names
            message += (
                f", but the second array does: if the arrays are swapped, put {first} first, "
                f"or write the names {second} and {first} above them"
            )
        if problem.side is not None and problem.row:
            return f"{self.reading.place_of(problem.side, problem.row)}: {message}"
        return message


def verify_files(paths: Sequence[Path], options: ReadOptions, catalog: Catalog) -> Verification:
    """Read a pair from one file or two, check it, and look it up."""
    reading = read_files(paths, options)
    inference = reading.infer()
    pair = inference.pair
    labels = catalog.labels_of(pair)
    if not labels and pair.kind is Kind.ARPA:  # a relaxed design's CSV file does not say its kind
        labels = catalog.labels_of(replace(pair, kind=Kind.RELAXED))
    return Verification(reading, inference, catalog.entry(*pair.triple), tuple(labels))
