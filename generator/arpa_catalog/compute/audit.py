"""Checking every claim of a catalogue again, in exact arithmetic and with no solver."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import zip_longest
from typing import NamedTuple

from msgspec import Struct

from arpa_catalog.compute.plan import Plan
from arpa_catalog.constructions.regular import Regular
from arpa_catalog.designs.certificate import optimal_bases
from arpa_catalog.designs.kinds import Kind
from arpa_catalog.designs.regular_cpa import lies_over_regular_cpa
from arpa_catalog.designs.stated_certificate import certificate_problems
from arpa_catalog.errors import CheckFailed
from arpa_catalog.formats.json import PairFile
from arpa_catalog.parallel import Pool, Track, silently
from arpa_catalog.store import codec, layout
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.derivation import Derivation
from arpa_catalog.store.entries import Entry
from arpa_catalog.store.ledger import Pin, load_ledger
from arpa_catalog.store.record_files import require_sound
from arpa_catalog.store.records import Records


class Audit(NamedTuple):
    """Each false claim, beginning with the entry or record at fault, and what was covered."""

    problems: list[str]
    entries: int
    arrays: int
    records: int
    solver_bounds: int  # records that rest on a solver's word, which only their commands repeat
    new_records: int  # sound, but not yet taken into the entries


def audit(catalog: Catalog, track: Track = silently) -> Audit:
    """Check γ from each certificate, each record and array, and all that follows from them."""
    entries = catalog.entries()
    problems = [
        f"{entry.id}: {problem}"
        for entry in track(entries, "Checking certificates", len(entries))
        for problem in certificate_problems(
            entry.triple, entry.certificate, entry.gamma, entry.optimal_bases
        )
    ]
    names = catalog.records.names(catalog.manifest.max_q)
    published = [d.label for entry in entries for d in entry.designs if d.files]
    jobs: dict[str, list[Callable[[], None]]] = {
        "Checking records": [partial(_check_record, catalog.records, name) for name in names],
        "Building and checking arrays": [
            partial(_check_design, catalog.derivation(label)) for label in published
        ],
        "Checking optimal bases": [partial(_check_family, f) for f in catalog.families()],
    }
    with Pool(track) as pool:
        for results in [pool.start(_problem_of, checks, title) for title, checks in jobs.items()]:
            problems += filter(None, results)
    for check in (_stored_array_problems, _ledger_problems, _plan_problems, _family_gaps):
        try:
            problems += check(catalog, entries)
        except CheckFailed as error:
            problems.append(str(error))
    return Audit(
        list(dict.fromkeys(problems)),
        entries=len(entries),
        arrays=len(published),
        records=len(names),
        solver_bounds=sum(name.startswith("bounds/") for name in names),
        new_records=len(set(names) - set(catalog.manifest.records)),
    )


def _problem_of(check: Callable[[], None]) -> str | None:
    try:
        check()
    except CheckFailed as error:
        return str(error)
    return None


def _check_record(records: Records, name: str) -> None:
    require_sound(records.load(name))


def _check_design(derivation: Derivation) -> None:
    design, pair = derivation.design, derivation.build().pair
    if design.sha256 is None:
        raise CheckFailed(f"{design.label}: it has files, but no checksum")
    if design.kind is not Kind.RELAXED and design.over_regular_cpa != lies_over_regular_cpa(pair):
        raise CheckFailed(f"{design.label}: over_regular_cpa is wrong")


def _check_family(family: layout.Family) -> None:
    if not 1 <= family.k <= family.p or family.optimal_bases != optimal_bases(family.p, family.k):
        raise CheckFailed(f"{layout.FAMILIES}: wrong bases for (p, k) = ({family.p}, {family.k})")


def _family_gaps(catalog: Catalog, entries: Sequence[Entry]) -> Iterator[str]:
    listed = {(family.p, family.k) for family in catalog.families()}
    for p in range(1, max(catalog.settings.grid.max_family_p, entries[-1].p) + 1):
        for k in range(1, p + 1):
            if (p, k) not in listed:
                yield f"{layout.FAMILIES}: (p, k) = ({p}, {k}) is missing"


def _stored_array_problems(catalog: Catalog, entries: Sequence[Entry]) -> Iterator[str]:
    for entry in entries:
        for design in entry.designs if entry.q <= catalog.settings.publishing.arrays_max_q else ():
            path = catalog.folder / layout.array_name(design.label)
            if not isinstance(design.recipe, Regular):
                continue
            if not path.exists():
                yield f"{design.label}: {path} is missing"
            elif codec.load(path, PairFile) != PairFile.of(
                catalog.derivation(design.label).build().pair
            ):
                yield f"{design.label}: {path} holds other arrays than the label names"


def _ledger_problems(catalog: Catalog, entries: Sequence[Entry]) -> Iterator[str]:
    ledger = {pin.label: pin for pin in load_ledger(catalog.folder, catalog.manifest.max_q)}
    for design in (design for entry in entries for design in entry.designs):
        if ledger.get(design.label) != Pin.of(design):
            yield f"{design.label}: the entry and the ledger differ"


def _plan_problems(catalog: Catalog, entries: Sequence[Entry]) -> Iterator[str]:
    """Derive each entry again from the ledger and the records: sizes, bounds and their reasons."""
    max_q, names = catalog.manifest.max_q, catalog.manifest.records
    ledger = load_ledger(catalog.folder, max_q)
    plan = Plan(max_q, catalog.records.load_all(names), ledger)
    for entry in entries:
        for difference in _differences(entry, plan.entry(entry.triple), ""):
            yield f"{entry.id}: {difference}"
    if (present := catalog.records.names(max_q)) != names:
        Plan(max_q, catalog.records.load_all(present), ledger).entries()  # fails on a contradiction


def _differences(stated: object, derived: object, path: str) -> Iterator[str]:
    if stated == derived or path in ("gamma", "optimal_bases"):  # the certificate's check has these
        return
    if isinstance(stated, Struct) and type(stated) is type(derived):
        for field in stated.__struct_fields__:
            inner = f"{path}.{field}".lstrip(".")
            yield from _differences(getattr(stated, field), getattr(derived, field), inner)
    elif isinstance(stated, tuple) and isinstance(derived, tuple):
        for i, (one, other) in enumerate(zip_longest(stated, derived)):
            yield from _differences(one, other, f"{path}[{i}]")
    else:
        one, other = (getattr(value, "label", value) for value in (stated, derived))
        yield f"{path} is given as {one}, but should be {other}"
