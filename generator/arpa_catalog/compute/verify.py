"""Someone's pair: what it is, and how it compares with γ and with the catalogue."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from arpa_catalog.compute.add import improvement
from arpa_catalog.compute.relaxed_bounds import relaxed_bounds
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.compact import family_lines
from arpa_catalog.formats.reader.families import excess_of_cells, list_pair
from arpa_catalog.formats.reader.limits import max_relaxed_cells
from arpa_catalog.formats.reader.native import UNLISTED
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.read import read_files
from arpa_catalog.formats.reader.reading import Reading
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.check.checker import Verdict
from arpa_catalog.pairs.check.compact_checker import check_compact
from arpa_catalog.pairs.check.faults import Condition, Problem
from arpa_catalog.pairs.check.inference import Inference, infer
from arpa_catalog.pairs.compact.families import Compact
from arpa_catalog.pairs.compact.listing import least_of_orbits
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import require_parameters
from arpa_catalog.parallel import Track, silently
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import Entry

_PAGE = 25  # rows of each array, in the site's viewer
_MAX_CELLS_FOR_HINT = 10**6  # a hint takes a second check, which must not double a long wait


@dataclass(frozen=True)
class Verification:
    """A pair as it was read and checked, beside the catalogue's entry for its parameters."""

    reading: Reading
    pair: Pair | Compact  # with the stated parameters, or else the inferred ones
    verdict: Verdict
    inference: Inference | None  # a pair that is too large to list is only checked as stated
    catalog: Catalog
    labels: tuple[str, ...]  # of the designs with the same arrays, whatever their p and k

    @cached_property
    def entry(self) -> Entry:
        """The entry for its parameters."""
        return self.catalog.entry(*self.pair.triple)

    @property
    def k(self) -> int:
        """The stated strength, or else the greatest: 0 if the arrays differ on one column."""
        return self.reading.claims.k or (self.inference.strength if self.inference else 0)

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
    def cautions(self) -> tuple[str, ...]:
        """What the verdict may depend on."""
        return cautions(self.reading, self.inference) if self.inference else ()

    @property
    def optimum(self) -> tuple[Fraction, Fraction]:
        """A lower and an upper bound on the best ratio for this kind."""
        if self.pair.kind is Kind.RELAXED:
            return relaxed_bounds(self.entry, self.catalog)
        return self.entry.gamma, self.entry.gamma

    @property
    def optimal(self) -> bool | None:
        """Whether the pair is valid and no pair has a higher ratio; None if that is not known."""
        lower, upper = self.optimum
        if not self.valid or self.pair.ratio < lower:
            return False
        return True if self.pair.ratio == upper else None

    @property
    def families(self) -> Compact | None:
        """The pair in compact form, if it was given so and a catalogue can keep it so."""
        families, pair = self.reading.families, self.pair
        if isinstance(pair, Compact):
            return pair if pair.symmetry or pair.kind is not Kind.RELAXED else None
        if families and families.kind is pair.kind is not Kind.RELAXED:
            has_classes = any(family.classes for family in families.families)
            return replace(families, triple=pair.triple) if has_classes else None
        return None

    @property
    def record(self) -> str | None:
        """The record that `add` would enter the pair for, if it beats the catalogue."""
        is_new = {design.label for design in self.entry.designs}.isdisjoint(self.labels)
        is_storable = isinstance(self.pair, Pair) or self.families
        if self.valid and is_new and is_storable and self.entry.fewest_rows:
            with suppress(CheckFailed):
                return improvement(self.pair, self.entry)
        return None

    @property
    def is_untried_as_relaxed(self) -> bool:
        """Whether this is an invalid ARPA that is too large for `as_relaxed` to try."""
        pair = self.pair
        return not self.valid and isinstance(pair, Pair) and pair.kind is Kind.ARPA and _long(pair)

    def as_relaxed(self) -> Pair | None:
        """Return the relaxed pair that an ARPA makes, if that has the strength that it lacks."""
        pair, k = self.pair, self.reading.claims.k
        if not isinstance(pair, Pair) or pair.kind is not Kind.ARPA or self.reading.false_q:
            return None
        if (self.valid and (k or self.k == pair.p)) or _long(pair):
            return None
        found = infer(Kind.RELAXED, *pair.arrays, self.reading.claims.p, k)
        # Almost any two arrays are a relaxed pair of strength 1.
        is_gain = k or found.strength > max(1, self.k if self.valid else 0)
        return found.pair if found.verdict and is_gain else None

    def transposed(self) -> Pair | None:
        """Return the valid pair that the columns of an invalid one make, if they make one."""
        listings, claims = self.reading.listings, self.reading.claims
        if self.valid or not listings or any((side.counts != 1).any() for side in listings):
            return None
        lowest = min(side.rows.min() for side in listings)  # the symbols may run from 1
        for kind in [claims.kind] if claims.kind else [Kind.ARPA, Kind.CPA]:
            with suppress(ArpaError):
                first, second = (Array.of(side.rows.T - lowest) for side in listings)
                found = infer(kind, first, second, claims.p, claims.k)
                if found.verdict and claims.q in (None, found.pair.q):
                    return found.pair
        return None

    def explain(self, problem: Problem) -> str:
        """Add to the checker's words the row's place, and the symbols as the file writes them."""
        message, kind = problem.message, self.pair.kind
        if symbols := problem.disagreement.symbols if problem.disagreement else problem.row:
            written = [self.reading.written.get(symbol, str(symbol)) for symbol in symbols]
            if written != list(map(str, symbols)):
                message += f" (in the file's symbols: {' '.join(written)})"
        if (
            problem.condition is Condition.TARGET
            and isinstance(self.pair, Pair)
            and kind.is_target(self.pair.second.rows).any()
        ):
            first, second = kind.names
            message += (
                f", but the second array does: if the arrays are swapped, put {first} first, "
                f"or write the names {second} and {first} above them"
            )
        if problem.side is not None and problem.row:
            return f"{self.reading.place_of(problem.side, problem.row)}: {message}"
        return message


def check_reading(reading: Reading) -> Inference:
    """Check the arrays at the claimed p and k, or else at the least p and the greatest k."""
    source, arrays, q = reading.source, reading.arrays, reading.q
    if isinstance(arrays, Compact):
        if cause := excess_of_cells(arrays):
            raise source.error(
                f"the pair has {cause} in memory: `arpa-catalog verify` can still check it"
            )
        try:
            arrays = list_pair(arrays).arrays
        except MemoryError:
            raise source.error("there is not enough memory to list it") from None
    cells = sum(array.rows.size for array in arrays)
    if reading.kind is Kind.RELAXED and cells > max_relaxed_cells(q):
        raise source.error(
            f"the pair has {cells:,} cells, and the limit for a relaxed pair of {q} columns is "
            f"{max_relaxed_cells(q):,}. A larger one is checked in compact form, which "
            "`arpa-catalog export --format compact` writes for the catalogue's pairs"
        )
    p, k = reading.claims.p, reading.claims.k
    if reading.false_q and max(p or 1, k or 1) > q:  # they were meant for the claimed q
        raise CheckFailed(reading.false_q)
    try:
        return infer(reading.kind, *arrays, p, k)
    except ArpaError as error:
        claimed = [
            f"{n} from {reading.stated.places[n]}" for n in "pk" if n in reading.stated.places
        ]
        raise ArpaError(f"{error}, with {' and '.join(claimed)}") from None
    except MemoryError:
        raise source.error("there is not enough memory to check it") from None


def cautions(reading: Reading, found: Inference) -> tuple[str, ...]:
    """Return all that was guessed or passed over, unless the pair is valid at strength 2 or more.

    Wrong rows hardly ever make such a pair, but they often make one of strength 1. The
    exception is p = q, which a header gives if it is read as a row of both arrays.
    """
    if (
        found.verdict
        and found.strength >= 2
        and found.pair.p < found.pair.q
        and not reading.false_q
    ):
        return ()
    said = [*reading.source.doubts]
    if found.pair.kind is Kind.RELAXED and found.verdict and not reading.claims.k:
        said.append("any two arrays of one size are a relaxed pair of strength 1: give -k")
    if not found.verdict and [len(listing.rows) for listing in reading.listings] == [_PAGE] * 2:
        said.append(f"rows are missing if this is one page of the viewer, which shows {_PAGE}")
    return tuple(said)


def verify_files(
    paths: Sequence[Path], options: ReadOptions, catalog: Catalog, track: Track = silently
) -> Verification:
    """Read a pair from one file or two, check it, and look it up."""
    reading = read_files(paths, options, track)
    if isinstance(reading.arrays, Compact):
        try:
            return _without_listing(reading, reading.arrays, catalog)
        except ArpaError:
            if excess_of_cells(reading.arrays):
                raise
        notes = reading.source.notes  # only its long counts spoke against listing it
        notes[:] = [note.removesuffix(UNLISTED) for note in notes]
    inference = check_reading(reading)
    pair = inference.pair
    labels = catalog.labels_of(pair)
    if not labels and pair.kind is Kind.ARPA:  # a relaxed design's CSV file does not say its kind
        labels = catalog.labels_of(replace(pair, kind=Kind.RELAXED))
    return Verification(reading, pair, inference.verdict, inference, catalog, tuple(labels))


def _without_listing(reading: Reading, stated: Compact, catalog: Catalog) -> Verification:
    """Check a vast pair. It gets a label only if the catalogue describes it in the same way."""
    if reading.kind is not stated.kind:
        raise reading.source.error(f"the pair is too large to check as any kind but {stated.kind}")
    (q, p, k), claims = stated.triple, reading.claims
    pair = replace(stated, triple=require_parameters(q, claims.p or p, claims.k or k))
    try:
        verdict = check_compact(pair)
    except ArpaError as error:
        raise reading.source.error(str(error)) from None
    labels = (
        design.label
        for design in catalog.entry(q, p, k).designs
        if (design.kind, design.rows) == (pair.kind, pair.rows)
        if _description(catalog.derivation(design.label).compact(design.label))
        == _description(pair)
    )
    return Verification(reading, pair, verdict, None, catalog, tuple(labels))


def _long(pair: Pair) -> bool:
    return pair.distinct_rows * pair.q**2 > _MAX_CELLS_FOR_HINT


def _description(pair: Compact) -> Sequence[object]:
    if pair.symmetry:
        return least_of_orbits(pair)
    return sorted(line for family in pair.families for line in family_lines(family))
