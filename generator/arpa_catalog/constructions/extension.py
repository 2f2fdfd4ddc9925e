"""A pair for (q, p, k) from pairs for (q − m, p, k) and (q − m, p − m, k − 1).

Give the first pair, the base, m more columns that miss the target. Its old targets now go wrong
only on the new columns, and the second pair, a CPA that is used twice, puts that right.
docs/steps.md has the proof.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from math import inf, lcm
from typing import NamedTuple, Self

from arpa_catalog.constructions.construction import (
    Construction,
    Materials,
    Measures,
    Stock,
    can_count,
)
from arpa_catalog.constructions.rewritten import Rewritten
from arpa_catalog.constructions.step import behind_block, rows_of_sets
from arpa_catalog.constructions.stepped import IDENTITY, Stepped
from arpa_catalog.constructions.stored import Stored, StoredFamilies
from arpa_catalog.errors import CheckFailed
from arpa_catalog.numerals import counted
from arpa_catalog.optimum.gamma import gamma
from arpa_catalog.pairs.compact.families import Compact, merged
from arpa_catalog.pairs.compact.listing import count_words
from arpa_catalog.pairs.compact.measures import heaviest_in_first
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label, LabelText
from arpa_catalog.pairs.pair import Sizes, identity
from arpa_catalog.pairs.parameters import Triple

# Gzipped, a compact file of so many families or a CSV file of so many rows takes 1 to 2 MB.
_MOST_FAMILIES, _MOST_DISTINCT_ROWS = 100_000, 400_000


class Extension(Construction, frozen=True, tag="extension"):
    """An ARPA or a CPA with more columns, whose targets a CPA repairs. With no base, q − m = p."""

    base: LabelText | None
    patch: LabelText

    @classmethod
    def offers(cls, kind: Kind, triple: Triple, stock: Stock) -> Iterable[Self]:
        """For each size of block, offer the smallest extension, and the smallest optimal one."""
        q, p, k = triple
        if kind is Kind.RELAXED or k in (1, p):  # there the smallest pairs are known
            return
        if stock.is_past_the_grid and kind is Kind.CPA:  # the ARPA serves, and is quicker to count
            return
        for m in range(1, min(q - p, p - k + 1) + 1):
            can_be_optimal = _can_be_optimal(triple, m)
            if stock.is_past_the_grid and not can_be_optimal:
                continue
            ways = sorted(_ways(kind, triple, m, stock), key=lambda way: way.sizes.rows)
            optimal = (way for way in ways if can_be_optimal and way.sizes.ratio == gamma(*triple))
            for some, record in zip((optimal, ways), _records(kind, triple, stock), strict=True):
                # Only one that would get a label is worth the time to estimate its file.
                short = (w for w in some if w.sizes.rows >= record or _is_short(w, kind, stock))
                fitting = (way for way in short if can_patch(stock, way.patch, kind, p))
                yield from (cls(way.base, way.patch) for way in islice(fitting, 1))

    def sources(self) -> tuple[str, ...]:
        return (self.base, self.patch) if self.base else (self.patch,)

    def ratio_and_rows(self, label: Label, stock: Stock) -> tuple[Fraction, int]:
        sizes = self._sizes(label, stock)
        return sizes.ratio, sizes.rows

    def measure(self, label: Label, stock: Stock) -> Measures:
        sizes = self._sizes(label, stock)
        if label.kind is Kind.CPA and stock.counts_exactly:  # base and patch can give one word
            sizes = sizes._replace(distinct_rows=count_words(self.compact(label, stock)))
        return Measures(sizes)

    def compact(self, label: Label, materials: Materials) -> Compact:
        kind, (_, p, k), _ = label
        base = materials.compact(self.base) if self.base else Compact.of(identity(kind, p, k))
        return extend(base, materials.compact(self.patch))

    def explain(self, label: Label) -> str:
        more = counted(label.triple.q - Label.parse(self.patch).triple.q, "column")
        base = self.base or "the target row alone"
        return (
            f"The [extension](steps/#extension) of {base} by {more}, with the help of {self.patch}."
        )

    def _sizes(self, label: Label, stock: Stock) -> Sizes:
        (kind, (q, p, k), _), patch = label, stock.candidate(self.patch)
        n = patch.label.triple.q
        start = Label.parse(self.base)[:2] if self.base else (kind, (p, p, k))
        needed = (kind, (n, p, k)), (Kind.CPA, (n, p - q + n, k - 1))
        if n >= q or kind is Kind.RELAXED or (start, patch.label[:2]) != needed:
            raise CheckFailed(f"{label} cannot be an extension by {self.patch}")
        return _extended(stock.candidate(self.base).sizes if self.base else IDENTITY, patch.sizes)


class _Way(NamedTuple):
    sizes: Sizes
    base: str | None
    patch: str


def _ways(kind: Kind, triple: Triple, m: int, stock: Stock) -> Iterator[_Way]:
    """Yield each base with each patch, for a block of m columns."""
    q, p, k = triple
    bases: dict[str | None, Sizes] = {None: IDENTITY}
    # From the smallest up, so that the recursion stays shallow.
    for n in range(p + ((q - p) % m or m), q, m):
        bases = {str(base.label): base.sizes for base in stock.labelled(kind, Triple(n, p, k))}
    for patch in stock.labelled(Kind.CPA, Triple(q - m, p - m, k - 1)):
        for base, sizes in bases.items():
            yield _Way(_extended(sizes, patch.sizes), base, str(patch.label))


def _records(kind: Kind, triple: Triple, stock: Stock) -> tuple[float, float]:
    """Return the rows of the entry's smallest optimal design so far, and of its smallest of all."""
    sizes = [design.sizes for design in stock.labelled(kind, triple)]
    optimal = (size.rows for size in sizes if size.ratio == gamma(*triple))
    return min(optimal, default=inf), min((size.rows for size in sizes), default=inf)


def _is_short(way: _Way, kind: Kind, stock: Stock) -> bool:
    """Tell whether an extension can be published. Past the grid it need not be."""
    if stock.is_past_the_grid or way.sizes.distinct_rows <= _MOST_DISTINCT_ROWS:
        return True
    families = _families(stock, way.base) + 2 * _families(stock, way.patch)
    return families <= _MOST_FAMILIES and (kind is Kind.ARPA or can_count(way.sizes, stock))


@lru_cache(maxsize=2**15)
def _families(stock: Stock, label: str | None) -> int:
    """Estimate the families in a design's compact file."""
    if label is None:
        return 1
    match recipe := stock.candidate(label).recipe:
        case Extension(base, patch):
            return _families(stock, base) + 2 * _families(stock, patch)
        case Stepped(_, base):
            return _families(stock, base) + 2
        case Rewritten(_, source):
            return _families(stock, source)
    return sum(len(family.bases) for family in recipe.compact(Label.parse(label), stock).families)


def extend(base: Compact, patch: Compact) -> Compact:
    """Extend an ARPA or a CPA by as many columns as the patch's p is less than its own.

    The result has R/R* = R₁/R₁* + 2·R₂/R₂* − 1. The rows of the patch's first array end up in the
    second, so it is valid only if those are light enough.

    >>> from arpa_catalog.constructions.windows import windows
    >>> from arpa_catalog.pairs.pair import to_cpa
    >>> base, patch = identity(Kind.ARPA, 4, 2), to_cpa(windows(4, 2, 2))
    >>> pair = extend(Compact.of(base), Compact.of(patch))
    >>> pair.triple, pair.rows
    (Triple(q=6, p=4, k=2), 4)
    """
    (n, p, k), targets = base.triple, lcm(base.target_rows, patch.target_rows)
    m, times = p - patch.triple.p, targets // patch.target_rows
    on = (rows_of_sets(f.times(times), m, is_on=True) for f in patch.families)
    off = (rows_of_sets(f.times(-times), m, is_on=False) for f in patch.without_targets())
    new = Compact(Kind.ARPA, Triple(n + m, p, k), (*on, *off))
    if base.kind is Kind.CPA:
        new = new.to_cpa()
    times = targets // base.target_rows
    old = (family.times(times) for family in behind_block(base, m))
    return Compact(base.kind, new.triple, merged([*new.families, *old]))


def _extended(base: Sizes, patch: Sizes) -> Sizes:
    targets = lcm(base.target_rows, patch.target_rows)
    rows = targets // base.target_rows * base.rows + 2 * targets // patch.target_rows * patch.rows
    return Sizes(rows - targets, targets, base.distinct_rows + 2 * patch.distinct_rows - 2)


def _can_be_optimal(triple: Triple, m: int) -> bool:
    q, p, k = triple
    least: Fraction = 1 / gamma(q - m, p, k) + 2 / gamma(q - m, p - m, k - 1) - 1
    return least == 1 / gamma(q, p, k)


def can_patch(stock: Stock, label: str, kind: Kind, p: int) -> bool:
    """Tell whether the rows of a CPA's first array, which go into the second, then keep to p."""
    most = p if kind is Kind.CPA else p - 2
    return _is_light(stock, label) or heaviest_in_first(stock.compact(label)) <= most


@lru_cache(maxsize=2**15)
def _is_light(stock: Stock, label: str) -> bool:
    """Tell whether the other rows of the first array are sure to be lighter than the pair's p.

    Every construction keeps that property, so only what a search found can lack it.
    """
    design = stock.candidate(label)
    if isinstance(design.recipe, Stored | StoredFamilies | Stepped):
        return heaviest_in_first(stock.compact(label)) < design.label.triple.p
    return all(_is_light(stock, source) for source in design.recipe.sources())
