"""A pair as families of rows, in the format ``arpa-compact/1``, or ``/2`` with a symmetry."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import compress
from operator import gt
from typing import Annotated, Any, Literal

import msgspec
import numpy as np
from msgspec import UNSET, Meta, Struct, UnsetType

from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.format import Format
from arpa_catalog.numerals import in_full
from arpa_catalog.pairs.array import MAX_COLUMNS
from arpa_catalog.pairs.compact.families import Classes, Compact, RowFamily
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.parameters import Triple, require_parameters

Byte = Annotated[int, Meta(ge=0, lt=MAX_COLUMNS)]
Parameter = Annotated[int, Meta(ge=1, le=MAX_COLUMNS)]


class RowTerm(Struct, frozen=True, gc=False):
    """Every choice of so many groups from each class. A negative count is in the first array."""

    choose: tuple[Annotated[int, Meta(ge=0, le=MAX_COLUMNS)], ...]
    count: Annotated[str, Meta(pattern=r"^-?[1-9][0-9]{0,1999}$", max_length=2001)]


class RowFamilyFile(Struct, frozen=True, gc=False):
    """A row, and classes of groups of columns in which the target's symbols may be put."""

    base: tuple[Byte, ...]
    classes: tuple[tuple[Annotated[tuple[Byte, ...], Meta(min_length=1)], ...], ...]
    terms: Annotated[tuple[RowTerm, ...], Meta(min_length=1)]


class CompactFile(Struct, frozen=True, kw_only=True):
    """A pair as families of rows. Version 2 has a symmetry, and version 1 has none."""

    format: Literal["arpa-compact/1", "arpa-compact/2"]
    label: Annotated[Any, Meta(description="The design's name, which readers ignore.")] = UNSET
    kind: Kind
    q: Parameter
    p: Parameter
    k: Parameter
    symmetry: Literal["affine"] | UnsetType = UNSET
    families: Annotated[list[RowFamilyFile], Meta(min_length=1)]

    def sound(self, families: Iterable[RowFamilyFile]) -> Iterator[RowFamilyFile]:
        """Yield the families, unless the file or one of them breaks the rules of the format."""
        require_parameters(self.q, self.p, self.k)
        if bool(self.symmetry) != (self.format == "arpa-compact/2"):
            raise ArpaError("the field `symmetry` and the format arpa-compact/2 go together")
        if self.symmetry and self.kind is not Kind.RELAXED:
            raise ArpaError(f"only a relaxed pair has a symmetry, but the kind is {self.kind}")
        target = self.kind.target(self.q).tolist()
        for number, family in enumerate(families):
            if fault := _fault(family, target, bool(self.symmetry)):
                raise ArpaError(f"{fault} - at `$.families[{number}]`")
            yield family

    def compact(self, families: Iterable[RowFamilyFile] | None = None) -> Compact:
        """Return the pair that the file describes, unchecked. Its families may be given apart."""
        alike: dict[tuple[Classes, tuple[RowTerm, ...]], bytearray] = defaultdict(bytearray)
        shared = lru_cache(maxsize=2**16)(lambda part: part)  # so that equal groups are held once
        for family in self.sound(self.families if families is None else families):
            classes = tuple(shared(tuple(map(shared, groups))) for groups in family.classes)
            alike[shared(classes), family.terms] += bytes(family.base)
        joined = []
        while alike:
            (classes, terms), bases = alike.popitem()
            rows = np.ndarray((len(bases) // self.q, self.q), np.uint8, bytes(bases))
            joined.append(RowFamily(rows, classes, {t.choose: int(t.count) for t in terms}))
        for name, sign in zip(self.kind.names, (-1, 1), strict=True):
            if not any(sign * n > 0 for family in joined for n in family.terms.values()):
                raise ArpaError(
                    f"{name} has no rows: no count is {'negative' if sign < 0 else 'positive'}"
                )
        triple = Triple(self.q, self.p, self.k)
        return Compact(self.kind, triple, tuple(reversed(joined)), self.symmetry or None)


# For the schema: the fields of a struct cannot say what the version decides.
_BY_VERSION = {
    "if": {"properties": {"format": {"const": "arpa-compact/2"}}},
    "then": {"required": ["symmetry"], "properties": {"kind": {"const": "relaxed"}}},
    "else": {"not": {"required": ["symmetry"]}},
}
WholeCompact = Annotated[CompactFile, Meta(extra_json_schema=_BY_VERSION)]


def _fault(family: RowFamilyFile, target: list[int], is_orbit: bool) -> str | None:
    base, classes, terms = family.base, family.classes, family.terms
    columns = [j for groups in classes for group in groups for j in group]
    if len(base) != len(target):
        return f"the base has {len(base):,} symbols, but q = {len(target)}"
    if is_orbit and max(base) >= len(target):
        return f"the base has the symbol {max(base)}, but the symmetry works mod {len(target)}"
    if max(columns, default=0) >= len(target):
        return f"a group has the column {max(columns)}, but the last is {len(target) - 1}"
    if len(set(columns)) < len(columns):
        return "a column is in two groups"
    if not all(classes):
        return "a class has no groups"
    if matching := [j for j in columns if base[j] == target[j]]:
        return f"column {matching[0]} is in a group, but holds the target's symbol in the base"
    choices = {term.choose for term in terms}
    if len(choices) < len(terms):
        return "two terms have the same `choose`"
    most_chosen = map(max, zip(*choices, strict=False))
    if {*map(len, choices)} - {len(classes)} or any(map(gt, most_chosen, map(len, classes))):
        return "`choose` needs a number for each class, at most the number of its groups"
    return None


def write_compact(compact: Compact, label: str | None = None) -> bytes:
    """Return the whole file, with a family on each line. A label is only for people to read."""
    head = CompactFile(
        format="arpa-compact/2" if compact.symmetry else "arpa-compact/1",
        label=label or UNSET,
        kind=compact.kind,
        **compact.triple._asdict(),
        symmetry=compact.symmetry or UNSET,
        families=[],
    )
    lines = [line for family in compact.families for line in family_lines(family)]
    return msgspec.json.encode(head).removesuffix(b"]}") + b"\n" + b",\n".join(lines) + b"\n]}\n"


def family_lines(family: RowFamily) -> Iterator[bytes]:
    """Yield the JSON for each base."""
    classes: Classes = tuple(filter(None, family.classes))
    choices: Iterable[tuple[int, ...]] = family.terms
    if len(classes) < len(family.classes):
        choices = (tuple(compress(choose, family.classes)) for choose in choices)
    terms = tuple(map(RowTerm, choices, map(in_full, family.terms.values())))
    start = b'{"base":'
    rest = msgspec.json.encode(RowFamilyFile((), classes, terms)).removeprefix(start + b"[]")
    return (start + msgspec.json.encode(base) + rest for base in family.bases.tolist())


FORMAT = Format(
    name="compact",
    suffix=".compact.json",
    title="Compact form",
    write=lambda pair, label=None: write_compact(Compact.of(pair), label),
    write_compact=write_compact,
    writes_repeats=False,
    loading="""
        import gzip, heapq, itertools, json, math, sys

        name = "<<file>>"
        with (gzip.open if name.endswith(".gz") else open)(name) as file:
            pair = json.load(file)
        q, has_orbits = pair["q"], pair["format"] == "arpa-compact/2"
        target = [1] * q if pair["kind"] == "cpa" else range(q)
        maps = [(a, pow(a, -1, q), b) for a in range(q) if math.gcd(a, q) == 1 for b in range(q)]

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

        def images(lines):  # column a * j + b holds a * row[j]
            return sorted(
                (bytes(a * row[inverse * (j - b) % q] % q for j in range(q)), count)
                for row, count in lines for a, inverse, b in maps
            )

        parts, total, done, shown = {"<<first>>": [], "<<second>>": []}, 0, 0, None
        for family in pair["families"]:
            groups = sorted((min(g), g, i) for i, c in enumerate(family["classes"]) for g in c)
            for term in family["terms"]:
                choose, count = term["choose"], int(term["count"])
                lines = rows(family["base"], groups, choose, abs(count))
                parts["<<first>>" if count < 0 else "<<second>>"].append(images(lines) if has_orbits else lines)
                ways = math.prod(map(math.comb, map(len, family["classes"]), choose))
                total += ways * len(maps) if has_orbits else ways

        with open(name.partition(".compact.json")[0] + ".csv", "w", newline="") as file:
            print("array,count", *(f"c{j}" for j in range(q)), sep=",", file=file)
            for array in parts:
                for row, same in itertools.groupby(heapq.merge(*parts[array]), lambda line: line[0]):
                    counts = [count for _, count in same]
                    file.write(",".join(map(str, [array, sum(counts), *row])) + "\\n")
                    done += len(counts)
                    if shown != (shown := 100 * done // total):
                        print(f"\\r{shown}%", end="\\n" * (done == total), file=sys.stderr, flush=True)
    """,  # noqa: E501
)
