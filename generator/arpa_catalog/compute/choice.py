"""Which designs each entry has, and under which labels. Large ones are measured, not built."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction

from arpa_catalog.constructions.construction import Candidate, Construction
from arpa_catalog.constructions.registry import CONSTRUCTIONS
from arpa_catalog.designs.certificate import gamma
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.labels import Label
from arpa_catalog.designs.pair import Pair, PairStream
from arpa_catalog.designs.parameters import Triple
from arpa_catalog.errors import CheckFailed
from arpa_catalog.store.record_files import FoundDesign, Record

Ranking = Callable[[Candidate], tuple[Fraction | int, ...]]


def by_ratio(design: Candidate) -> tuple[Fraction | int, ...]:
    """Rank designs by ratio, then by rows."""
    return -design.sizes.ratio, design.sizes.rows


def by_rows(design: Candidate) -> tuple[Fraction | int, ...]:
    """Rank designs by rows, then by ratio."""
    return design.sizes.rows, -design.sizes.target_rows


class Choice:
    """An entry has the designs of the ledger, the required ones, and the offers that beat those.

    Each entry is chosen when it is first asked for. This is the `Stock` of the constructions.
    """

    def __init__(
        self,
        pinned: Mapping[tuple[Kind, Triple], Sequence[Construction]],
        records: Iterable[Record],
    ) -> None:
        self._pinned = pinned
        self._found = {r.name: r.pair for r in records if isinstance(r, FoundDesign)}
        self._records = defaultdict(list)
        for name, pair in sorted(self._found.items(), key=lambda item: (item[1].rows, item[0])):
            self._records[pair.kind, pair.triple].append(name)
        self._designs: dict[tuple[Kind, Triple], list[Candidate]] = {}
        self._best: dict[tuple[Kind, Triple], list[Candidate]] = {}

    def labelled(self, kind: Kind, triple: Triple) -> Sequence[Candidate]:
        """Return the designs of one kind in an entry, in the order of their labels."""
        if (kind, triple) not in self._designs:
            designs = self._designs[kind, triple] = []
            for recipe in self._certain(kind, triple):
                if all(recipe != design.recipe for design in designs):
                    designs.append(self._measured(recipe, Label(kind, triple, len(designs))))
            self._take_offers(kind, triple, designs)
        return self._designs[kind, triple]

    def best(self, kind: Kind, triple: Triple) -> Sequence[Candidate]:
        """Return the best design by ratio and the best by rows: the first, where several tie."""
        if (kind, triple) not in self._best:
            designs = self.labelled(kind, triple) if 1 <= triple.k <= triple.p < triple.q else ()
            self._best[kind, triple] = [min(designs, key=r) for r in (by_ratio, by_rows) if designs]
        return self._best[kind, triple]

    def candidate(self, label: str) -> Candidate:
        """Return the design of a label."""
        kind, triple, number = Label.parse(label)
        if number >= len(designs := self.labelled(kind, triple)):
            raise CheckFailed(f"the ledger builds on {label}, which does not come before")
        return designs[number]

    def records(self, kind: Kind, triple: Triple) -> Sequence[str]:
        """Name an entry's found pairs, the smallest first."""
        return self._records.get((kind, triple), ())

    def arrays(self, label: str) -> PairStream:
        """Return the arrays of a label."""
        design = self.candidate(label)
        return design.recipe.arrays(design.label, self)

    def found(self, record: str) -> Pair:
        """Return the pair in a record."""
        if record not in self._found:
            raise CheckFailed(
                f"records/{record}.json is missing: restore it, as a label keeps its arrays"
            )
        return self._found[record]

    def _certain(self, kind: Kind, triple: Triple) -> Iterator[Construction]:
        """Yield the recipes that are labelled whatever their size."""
        yield from self._pinned.get((kind, triple), ())
        for construction in CONSTRUCTIONS:
            yield from construction.required(kind, triple, self)

    def _take_offers(self, kind: Kind, triple: Triple, designs: list[Candidate]) -> None:
        recipes = dict.fromkeys(r for c in CONSTRUCTIONS for r in c.offers(kind, triple, self))
        for design in designs:
            recipes.pop(design.recipe, None)
        offers = [self._measured(recipe, Label(kind, triple, len(designs))) for recipe in recipes]
        offers.sort(key=lambda offer: self._simplicity(offer))
        for ranking in (by_ratio, by_rows):
            if offers and _improves(offer := min(offers, key=ranking), designs):
                designs.append(offer._replace(label=Label(kind, triple, len(designs))))

    def _measured(self, recipe: Construction, label: Label) -> Candidate:
        return Candidate(label, recipe, *recipe.measure(label, self))

    def _simplicity(self, design: Candidate) -> tuple[int, int]:
        """Of equally good offers, prefer the shortest derivation, then the shortest file."""
        sources = map(self.candidate, design.recipe.sources())
        return sum(
            1 + self._simplicity(source)[0] for source in sources
        ), design.sizes.distinct_rows


def _improves(offer: Candidate, designs: Sequence[Candidate]) -> bool:
    """Of two with as few rows, a higher ratio that is still not optimal earns no label."""
    rivals = [design for design in designs if design.sizes.rows <= offer.sizes.rows]
    if offer.label.kind is Kind.RELAXED or offer.sizes.ratio == gamma(*offer.label.triple):
        rivals = [design for design in rivals if design.sizes.ratio >= offer.sizes.ratio]
    return not rivals
