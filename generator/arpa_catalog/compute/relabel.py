"""Giving the labels of a release in the making anew, so that outdone finds keep none."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from msgspec.structs import replace

from arpa_catalog.checksums import files_in
from arpa_catalog.compute.cache import Cache
from arpa_catalog.compute.closure import COMMAND, records_behind_the_best
from arpa_catalog.compute.generate import generate
from arpa_catalog.compute.plan import Plan
from arpa_catalog.errors import ArpaError
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.labels import Label
from arpa_catalog.parallel import Track, silently
from arpa_catalog.store import codec, layout
from arpa_catalog.store.atomic import write_atomically
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.families_file import FoundFamilies
from arpa_catalog.store.ledger import LedgerFile, Pin, load_ledger
from arpa_catalog.store.location import SETTINGS
from arpa_catalog.store.locking import exclusively, write_together
from arpa_catalog.store.record_files import FoundDesign, Record
from arpa_catalog.store.records import Records
from arpa_catalog.store.releases import finished
from arpa_catalog.store.step_file import FoundStep


def relabel(folder: Path, track: Track = silently) -> int:
    """Compute the catalogue in a draft, and then replace it. Return how many records it lost."""
    catalog = Catalog(folder)
    release, max_q, records = catalog.settings.release, catalog.manifest.max_q, catalog.records
    if release in finished(folder):
        raise ArpaError(f"release {release} is finished, so its labels stay")
    with exclusively(folder), TemporaryDirectory() as scratch:
        draft, names = Path(scratch), records.names(max_q)
        shutil.copy(folder / SETTINGS, draft)
        for name in map(layout.ledger_name, range(2, max_q + 1)):
            file = codec.load(folder / name, LedgerFile)
            earlier = _up_to_the_last_released(file.labels, release)
            write_atomically(draft / name, codec.encode(replace(file, labels=earlier)))
        loaded = records.load_all(track(names, "Reading records", len(names)))
        for record in _worth_keeping(loaded, draft, catalog):
            path = records.path(record.name)
            write_atomically(draft / path.relative_to(folder), path.read_bytes())
        generate(draft, max_q, track, like=folder)
        files = {path.relative_to(draft).as_posix(): path.read_bytes() for path in files_in(draft)}
        write_together(folder, files)
        outdone = set(names) - set(Records(draft).names())
        for name in outdone:
            records.path(name).unlink()
    return len(outdone)


def _up_to_the_last_released(pins: Sequence[Pin], release: str) -> list[Pin]:
    """Leave out the new labels. In a user's catalogue, one may come before a released label."""
    labels = [Label.parse(pin.label) for pin in pins]
    released = (label for label, pin in zip(labels, pins, strict=True) if pin.since != release)
    last = {label[:2]: label.number for label in sorted(released)}
    return [
        pin
        for label, pin in zip(labels, pins, strict=True)
        if label.number <= last.get(label[:2], -1)
    ]


def _worth_keeping(records: Sequence[Record], draft: Path, catalog: Catalog) -> list[Record]:
    """Leave out what the rules gained, as they will gain it again, and a search's outdone finds.

    Whatever an earlier label needs is kept, and so is all that people have sent in.
    """
    max_q = catalog.manifest.max_q
    ledger, measured = load_ledger(draft, max_q), Cache(max_q, catalog.folder).measures
    pinned = {name for pin in ledger for name in pin.recipe.records()}
    rest = [r for r in records if r.name in pinned or _command_of(r) != COMMAND]
    plan = Plan(max_q, rest, ledger, measured=measured, counts_exactly=False)
    needed = pinned | records_behind_the_best(plan)
    return [record for record in rest if record.name in needed or not _is_searched(record)]


def _command_of(record: Record) -> str | None:
    if isinstance(record, FoundDesign | FoundFamilies) and record.pair.kind is not Kind.RELAXED:
        return record.command
    return None


def _is_searched(record: Record) -> bool:
    """Optimal steps do not count, since one that loses in its own entry may serve a larger one."""
    is_step = isinstance(record, FoundStep) and not record.step.is_optimal
    return is_step or bool(_command_of(record))
