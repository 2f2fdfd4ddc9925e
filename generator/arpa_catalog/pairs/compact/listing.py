"""Listing the rows of a compact pair in numerical order, a block at a time and in little memory."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, reduce

import numpy as np

from arpa_catalog.pairs.array import Array, Counts, Rows, counts_dtype, merge_rows
from arpa_catalog.pairs.compact import affine
from arpa_catalog.pairs.compact.families import Choose, Compact, RowFamily, plain_rows
from arpa_catalog.pairs.pair import Pair, PairStream, Sizes

_BLOCK_CELLS = 2**22


def stream(compact: Compact) -> PairStream:
    """Return the arrays, to be listed on demand."""
    compact = expanded(compact)

    def blocks(side: int) -> Iterator[Array]:
        sign, target = 1 if side else -1, compact.target
        dtype = counts_dtype(compact.size(sign))
        for block in _in_order(compact.array(sign), target):
            yield Array(*_merged(block, target, dtype))

    return PairStream(compact.kind, *compact.triple, blocks)


def listed(compact: Compact) -> Pair:
    """Return the whole pair."""
    return stream(compact).collect()


def representatives(compact: Compact) -> Pair:
    """Return the rows of the families themselves, without their images."""
    return listed(replace(compact, symmetry=None))


def least_of_orbits(compact: Compact) -> list[tuple[int, tuple[int, ...]]]:
    """Return each orbit's signed count and least row, which depend on the arrays alone."""
    found = []
    for sign, array in zip((-1, 1), representatives(compact).arrays, strict=True):
        rows, counts = affine.least_rows(array.rows, array.counts)
        found += [(sign * n, tuple(u)) for u, n in zip(rows.tolist(), counts.tolist(), strict=True)]
    return found


def expanded(compact: Compact) -> Compact:
    """Return the same pair with no symmetry: its orbits become plain rows, each of them once."""
    if not compact.symmetry:
        return compact
    alike = defaultdict(list)
    for rows, count in _orbits(compact):
        alike[count].append(rows)
    families = (plain_rows(np.concatenate(rows), count) for count, rows in alike.items())
    return Compact(compact.kind, compact.triple, tuple(families))


def orbit_sizes(compact: Compact) -> Sizes:
    """Return R, R* and the exact number of distinct rows, of a pair with a symmetry."""
    return Sizes(compact.rows, compact.target_rows, sum(len(rows) for rows, _ in _orbits(compact)))


def _orbits(compact: Compact) -> Iterator[tuple[Rows, int]]:
    for sign, array in zip((-1, 1), representatives(compact).arrays, strict=True):
        for rows, count in affine.orbits(array.rows, array.counts):
            yield rows, sign * count


def count_words(cpa: Compact) -> int:
    """Count the distinct rows of a CPA whose families may overlap. Words are listed as numbers."""
    bits: Counts = np.array([2**j for j in range(cpa.triple.q)], counts_dtype(2**cpa.triple.q))
    return sum(_different(_words(cpa.array(sign), bits), cpa) for sign in (-1, 1))


def _words(families: Sequence[RowFamily], bits: Counts) -> Iterator[Counts]:
    """Yield the words of each term as numbers, given the number that each column stands for."""
    values = bits.tolist()
    for bases, classes, terms in families:
        numbers = bases @ bits
        masks = [tuple(sum(values[j] for j in group) for group in groups) for groups in classes]
        for choose in terms:
            sums = (_sums(*choice, bits.dtype) for choice in zip(masks, choose, strict=True))
            yield reduce(np.add.outer, sums, numbers).ravel()


def _different(words: Iterator[Counts], cpa: Compact) -> int:
    """Tick the words off among all that there are, or sort them if they are few."""
    if 2**cpa.triple.q > 8 * cpa.length:
        in_order = np.sort(np.concatenate(list(words)))
        return 1 + int(np.count_nonzero(in_order[1:] != in_order[:-1]))
    occurs = np.zeros(2**cpa.triple.q, bool)
    for some in words:
        occurs[some] = True
    return int(np.count_nonzero(occurs))


@lru_cache(maxsize=512)
def _sums(masks: tuple[int, ...], m: int, dtype: np.dtype) -> Counts:
    """Return the sums of any m of the masks."""
    if m in (0, len(masks)):
        return np.array([sum(masks[:m])], dtype)
    return np.concatenate([_sums(masks[1:], m, dtype), _sums(masks[1:], m - 1, dtype) + masks[0]])


def _in_order(families: Sequence[RowFamily], target: Rows) -> Iterator[Sequence[RowFamily]]:
    """Sort the rows by one column after another, until each part is small enough to list."""
    parts = [(0, families)]
    while parts:
        column, part = parts.pop()
        if column == len(target) or len(target) * sum(f.length for f in part) <= _BLOCK_CELLS:
            yield part
            continue
        pieces = by_symbol(part, column, target)
        parts += [(column + 1, pieces[symbol]) for symbol in sorted(pieces, reverse=True)]


def by_symbol(
    families: Sequence[RowFamily], column: int, target: Rows
) -> dict[int, list[RowFamily]]:
    """Part the rows of some families by what they hold in one column."""
    parts = defaultdict(list)
    for family in (piece for whole in families for piece in whole.split(column, target)):
        symbols = family.bases[:, column]
        for symbol in set(symbols.tobytes()):
            parts[symbol].append(family._replace(bases=family.bases.compress(symbols == symbol, 0)))
    return parts


def listed_length(families: Sequence[RowFamily], target: Rows) -> int:
    """Count the distinct rows of some families, by listing them."""
    return len(_merged(families, target, object)[0])


def _merged(families: Sequence[RowFamily], target: Rows, dtype: type) -> tuple[Rows, Counts]:
    rows, counts = zip(*(_rows(family, target, dtype) for family in families), strict=True)
    return merge_rows(np.concatenate(rows), np.concatenate(counts))


def _rows(family: RowFamily, target: Rows, dtype: type) -> tuple[Rows, Counts]:
    """List a family, with the count of each row."""
    bases, classes, terms = family
    counts: Counts = np.array(list(terms.values()), dtype).repeat(list(map(family.ways, terms)))
    if not classes:
        return bases, counts
    chosen = np.hstack([_choices(tuple(map(len, classes)), choose) for choose in terms])
    # Built column by column, because NumPy is slow along a short axis.
    columns = np.empty((len(target), chosen.shape[1], len(bases)), np.uint8)
    columns[:] = bases.T[:, None, :]
    groups = [group for groups in classes for group in groups]
    places = [j for group in groups for j in group]
    changes = (target[places] - bases[:, places]).T[:, None, :]  # modulo 256
    columns[places] += chosen.repeat(list(map(len, groups)), axis=0)[:, :, None] * changes
    return columns.reshape(len(target), -1).T, counts


@lru_cache(maxsize=4096)
def _choices(sizes: tuple[int, ...], choose: Choose) -> Rows:
    """Return every way to choose, one a column, with a row of zeros and ones for each group."""
    last = _subsets(sizes[-1], choose[-1])
    if len(sizes) == 1:
        return last
    others = _choices(sizes[:-1], choose[:-1])
    ways = np.empty((sum(sizes), others.shape[1], last.shape[1]), np.uint8)
    ways[: len(others)], ways[len(others) :] = others[:, :, None], last[:, None, :]
    return ways.reshape(len(ways), others.shape[1] * last.shape[1])


@lru_cache(maxsize=1024)
def _subsets(n: int, m: int) -> Rows:
    """Return the words with m ones in n places, one a column, in numerical order."""
    if m in (0, n):
        return np.full((n, 1), m > 0, np.uint8)
    zero, one = _subsets(n - 1, m), _subsets(n - 1, m - 1)
    first = np.repeat(np.array([0, 1], np.uint8), [zero.shape[1], one.shape[1]])
    return np.vstack([first, np.hstack([zero, one])])
