"""Whether the rows of some families keep to the alphabet and to p, mostly without listing them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from heapq import heappop, heappush
from itertools import islice

import numpy as np

from arpa_catalog.pairs.array import MAX_HELD_CELLS, Rows
from arpa_catalog.pairs.compact.families import Choose, Classes, Compact, RowFamily
from arpa_catalog.pairs.compact.listing import stream
from arpa_catalog.pairs.kinds import Kind

_TERMS_AT_ONCE = 4096
_ON, _OFF = 0, 1  # the columns in no group, by whether they hold the target's symbol


class Undecided(Exception):
    """The bounds leave too many rows in doubt to list them."""


def row_outside_alphabet(compact: Compact, sign: int) -> Rows | None:
    """Return a row of one array with a symbol that is too large, if there is one."""
    symbols, target = compact.kind.symbols(compact.triple.q), compact.target
    for family in compact.array(sign):
        for column in np.flatnonzero(family.bases.max(axis=0) >= symbols).tolist():
            for part in family.split(column, target):
                if part.bases[:, column].max() >= symbols:
                    base = part.bases[part.bases[:, column].argmax()]
                    row: Rows = next(_samples(base, part, target))[0]
                    return row
    return None


def heavy_row(compact: Compact) -> Rows | None:
    """Return a row of the second array that breaks p, or None if it is proved that none does.

    Families are cleared by two bounds. The rows that neither clears are listed, if they are few.
    """
    kind, (q, p, _) = compact.kind, compact.triple
    suspects = [f for f in compact.array(1) if p < q and f.most_load(kind) > p]
    for rows in _likeliest_first(replace(compact, families=tuple(suspects), symmetry=None)):
        if (loads := kind.load(rows)).max() > p:
            row: Rows = rows[np.argmax(loads > p)]
            return row
    return None


def _likeliest_first(suspects: Compact) -> Iterator[Rows]:
    """Yield a sample of each family, and then all the rows in doubt."""
    kind, (q, p, _) = suspects.kind, suspects.triple
    for family in suspects.families:
        yield from _samples(family.bases[kind.load(family.bases).argmax()], family, suspects.target)
    doubtful = tuple(part for f in suspects.families for part in _in_doubt(f, kind, p))
    if q * sum(family.length for family in doubtful) > MAX_HELD_CELLS:
        raise Undecided
    if doubtful:
        yield from (block.rows for block in stream(replace(suspects, families=doubtful)).blocks(1))


def _samples(base: Rows, family: RowFamily, target: Rows) -> Iterator[Rows]:
    """Yield, in blocks, a row of each term: the one with the largest groups chosen."""
    terms = iter(family.terms)
    while batch := list(islice(terms, _TERMS_AT_ONCE)):
        rows = np.tile(base, (len(batch), 1))
        for groups, choose in zip(family.classes, np.array(batch).T, strict=True):
            for rank, group in enumerate(sorted(groups, key=lambda g: (len(g), g), reverse=True)):
                rows[np.ix_(choose > rank, group)] = target[list(group)]
        yield rows


def _in_doubt(family: RowFamily, kind: Kind, p: int) -> Iterator[RowFamily]:
    """Yield the bases with those of their terms for which both bounds are above p."""
    q, bases = family.bases.shape[1], defaultdict(list)
    chosen = dict(zip(family.terms, family.most_chosen(), strict=True))
    for place, load in enumerate(kind.load(family.bases).tolist()):
        terms = [choose for choose in family.terms if load + chosen[choose] > p]
        if terms and kind is not Kind.CPA:
            losses = _losses(family.bases[place].tolist(), family.classes)
            terms = [choose for choose in terms if q - _least_loss(*losses, choose) > p]
        if terms:
            bases[tuple(terms)].append(place)
    for chooses, places in bases.items():
        yield RowFamily(family.bases[places], family.classes, dict.fromkeys(chooses, 1))


def _least_loss(always: int, by_class: list[list[int]], choose: Choose) -> int:
    """A row that leaves out r groups of a class has at least the class's r-th smallest loss."""
    left_out = zip(by_class, choose, strict=True)
    return max([always, *(losses[-m - 1] for losses, m in left_out if m < len(losses))])


def _losses(base: list[int], classes: Classes) -> tuple[int, list[list[int]]]:
    """Return how many symbols short of q every row is, and one that leaves out a given group.

    A column that holds s adds no symbol if column s is on target. Take the groups as nodes, with
    two more for the other columns: those on target, and those off it. Let the arc from one node to
    another be as wide as the number of its columns whose symbol in the base is a column of the
    other. Any path from a node that is off target to the node that is always on has an arc from
    off to on, so the row is short by at least the narrowest arc. This finds the widest paths.

    >>> _losses([2, 3, 4, 5, 4, 5], (((0, 1), (2, 3)),))
    (0, [[2, 2]])
    """
    node_of = [_ON if symbol == j else _OFF for j, symbol in enumerate(base)]
    for node, group in enumerate((group for groups in classes for group in groups), 2):
        for j in group:
            node_of[j] = node
    arcs_into = defaultdict(list)
    ends = ((node, node_of[s]) for node, s in zip(node_of, base, strict=True) if s < len(base))
    for (start, end), width in Counter(ends).items():
        arcs_into[end].append((start, width))
    widest: dict[int, int] = {}
    queue = [(-len(base), _ON)]
    while queue:
        negative, end = heappop(queue)
        if end not in widest:
            widest[end] = -negative
            for start, width in arcs_into[end]:
                heappush(queue, (max(negative, -width), start))
    by_class = [sorted(widest.get(node_of[g[0]], 0) for g in groups) for groups in classes]
    return widest.get(_OFF, 0), by_class
