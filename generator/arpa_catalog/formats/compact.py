"""A pair as families of rows, in the format ``arpa-compact/1``."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Annotated, Literal

import msgspec
import numpy as np
from msgspec import Meta, Struct

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.format import Format
from arpa_catalog.numerals import in_full
from arpa_catalog.pairs.array import MAX_COLUMNS
from arpa_catalog.pairs.compact.families import Classes, Compact, RowFamily
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import require_parameters

Byte = Annotated[int, Meta(ge=0, lt=MAX_COLUMNS)]
Parameter = Annotated[int, Meta(ge=1, le=MAX_COLUMNS)]


class RowTerm(Struct, frozen=True):
    """Every choice of so many groups from each class. A negative count is in the first array."""

    choose: tuple[Annotated[int, Meta(ge=0, le=MAX_COLUMNS)], ...]
    count: Annotated[str, Meta(pattern=r"^-?[1-9][0-9]*$", max_length=2000)]


class RowFamilyFile(Struct, frozen=True):
    """A row, and classes of groups of columns in which the target's symbols may be put."""

    base: tuple[Byte, ...]
    classes: tuple[tuple[Annotated[tuple[Byte, ...], Meta(min_length=1)], ...], ...]
    terms: Annotated[tuple[RowTerm, ...], Meta(min_length=1)]


class CompactFile(Struct, frozen=True):
    """A pair as families of rows."""

    format: Literal["arpa-compact/1"]
    kind: Kind
    q: Parameter
    p: Parameter
    k: Parameter
    families: Annotated[list[RowFamilyFile], Meta(min_length=1)]

    def compact(self) -> Compact:
        """Return the pair that the file describes, unchecked."""
        triple, target = (
            require_parameters(self.q, self.p, self.k),
            self.kind.target(self.q).tolist(),
        )
        alike = defaultdict(list)
        for number, family in enumerate(self.families):
            if fault := _fault(family, target):
                raise ArpaError(f"{fault} - at `$.families[{number}]`")
            alike[family.classes, family.terms].append(family.base)
        families = (
            RowFamily(np.array(bases, np.uint8), classes, {t.choose: int(t.count) for t in terms})
            for (classes, terms), bases in alike.items()
        )
        compact = Compact(self.kind, triple, tuple(families))
        for name, sign in zip(self.kind.names, (-1, 1), strict=True):
            if not compact.size(sign):
                raise ArpaError(
                    f"{name} has no rows: no count is {'negative' if sign < 0 else 'positive'}"
                )
        return compact


def _fault(family: RowFamilyFile, target: list[int]) -> str | None:
    base, classes, terms = family.base, family.classes, family.terms
    columns = [j for groups in classes for group in groups for j in group]
    if len(base) != len(target):
        return f"the base has {len(base):,} symbols, but q = {len(target)}"
    if max(columns, default=0) >= len(target):
        return f"a group has the column {max(columns)}, but the last is {len(target) - 1}"
    if len(set(columns)) < len(columns):
        return "a column is in two groups"
    if not all(classes):
        return "a class has no groups"
    if matching := [j for j in columns if base[j] == target[j]]:
        return f"column {matching[0]} is in a group, but holds the target's symbol in the base"
    if len({term.choose for term in terms}) < len(terms):
        return "two terms have the same `choose`"
    for choose in (term.choose for term in terms):
        if len(choose) != len(classes) or any(
            m > len(g) for m, g in zip(choose, classes, strict=True)
        ):
            return "`choose` needs a number for each class, at most the number of its groups"
    return None


def write_compact(compact: Compact, label: str | None = None) -> bytes:
    """Return the whole file, with a family on each line. A label is only for people to read."""
    named = {"label": label} if label else {}
    head = {"format": "arpa-compact/1", **named, "kind": compact.kind, **compact.triple._asdict()}
    lines = [line for family in compact.families for line in family_lines(family)]
    return b'%b,"families":[\n%b\n]}\n' % (msgspec.json.encode(head)[:-1], b",\n".join(lines))


def family_lines(family: RowFamily) -> Iterator[bytes]:
    """Yield the JSON for each base."""
    kept = [i for i, groups in enumerate(family.classes) if groups]
    classes: Classes = tuple(family.classes[i] for i in kept)
    terms = tuple(RowTerm(tuple(c[i] for i in kept), in_full(n)) for c, n in family.terms.items())
    return (msgspec.json.encode(RowFamilyFile(b, classes, terms)) for b in family.bases.tolist())


_DIGITS = np.array([len(str(symbol)) for symbol in range(MAX_COLUMNS)])


def csv_size(compact: Compact) -> int:
    """Return the bytes of the pair's CSV file, or more than that if families share rows."""
    q, on_target = compact.triple.q, _DIGITS[compact.target]
    size = len("array,count\n") + 2 * q + int(_DIGITS[:q].sum())
    for family in compact.families:
        plain = _DIGITS[family.bases].sum(axis=0)
        in_bases, gains = int(plain.sum()), (on_target * len(family.bases) - plain).tolist()
        by_class = [sum(gains[j] for g in groups for j in g) for groups in family.classes]
        for choose, count in family.terms.items():
            ways = family.ways(choose) // len(family.bases)
            size += ways * (len(family.bases) * (len(in_full(abs(count))) + q + 3) + in_bases)
            for m, groups, gain in zip(choose, family.classes, by_class, strict=True):
                size += ways * m // max(len(groups), 1) * gain
    return size


FORMAT = Format(
    name="compact",
    suffix=".compact.json",
    title="Compact form",
    write=lambda pair: write_compact(Compact.of(pair)),
    write_compact=write_compact,
    writes_repeats=False,
    loading="""
        import heapq, itertools, json

        name = "<<file>>"
        with open(name) as file:
            pair = json.load(file)
        target = [1] * pair["q"] if pair["kind"] == "cpa" else range(pair["q"])

        def rows(row, groups, choose, count):  # in numerical order
            if not any(choose):
                yield row, count
                return
            (_, columns, i), rest, ways = groups[0], groups[1:], []
            if choose[i] <= sum(group[2] == i for group in rest):
                ways.append((row, choose))
            if choose[i]:
                chosen = [target[j] if j in columns else s for j, s in enumerate(row)]
                ways.append((chosen, [m - (c == i) for c, m in enumerate(choose)]))
            for row, choose in sorted(ways):
                yield from rows(row, rest, choose, count)

        with open(name.replace(".compact.json", "") + ".csv", "w", newline="") as file:
            print("array,count", *(f"c{j}" for j in range(pair["q"])), sep=",", file=file)
            for array, sign in ("<<first>>", -1), ("<<second>>", 1):
                parts = []
                for family in pair["families"]:
                    groups = sorted((min(g), g, i) for i, c in enumerate(family["classes"]) for g in c)
                    for term in family["terms"]:
                        if (count := sign * int(term["count"])) > 0:
                            parts.append(rows(family["base"], groups, term["choose"], count))
                for row, same in itertools.groupby(heapq.merge(*parts), lambda line: line[0]):
                    file.write(",".join(map(str, [array, sum(n for _, n in same), *row])) + "\\n")
    """,  # noqa: E501
)
