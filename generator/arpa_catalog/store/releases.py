"""Finished releases. Each keeps its values for good, so that a citation of it can be checked."""

import datetime
from enum import StrEnum
from pathlib import Path
from typing import Literal, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from arpa_catalog.checksums import short_checksum
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.formats.csv import checksum_of
from arpa_catalog.store import codec, layout
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.entries import Checksum, ReleaseNumber
from arpa_catalog.store.history import in_order
from arpa_catalog.store.location import SETTINGS, bundled
from arpa_catalog.store.locking import exclusively, write_together
from arpa_catalog.store.settings import Doi
from arpa_catalog.store.values import as_csv, values_of


class Standing(StrEnum):
    """How a catalogue's data stand to the release that it names."""

    FINISHED = "finished"
    IN_THE_MAKING = "in the making"  # that release is not frozen yet
    MODIFIED = "modified"  # it is, and had other entries


class ReleaseFile(Struct, frozen=True):
    """A finished release, with the checksums of its values.csv and of its files in entries/."""

    format: Literal["arpa-release/1"]
    release: ReleaseNumber
    date: datetime.date
    doi: Doi | None
    values_sha256: Checksum
    entries: dict[str, str]


class Frozen(NamedTuple):
    """A release's file, and the catalogue that keeps it."""

    file: ReleaseFile
    folder: Path

    @property
    def values_name(self) -> str:
        """The path of its values, in the catalogue and on the site."""
        return layout.release_names(self.file.release)[1]

    def values(self) -> bytes:
        """Read its values, and make sure that they are the ones that were frozen."""
        content = codec.read_bytes(self.folder / self.values_name)
        if checksum_of(content) != self.file.values_sha256:
            raise CheckFailed(f"{self.values_name}: it has changed since it was frozen: restore it")
        return content


def frozen_in(folder: Path) -> dict[str, Frozen]:
    """Return the releases that one catalogue keeps, by number."""
    releases = {}
    for path in folder.glob(layout.release_names("*")[0]):
        file = codec.load(path, ReleaseFile)
        if file.release != path.parent.name:
            raise CheckFailed(f"{path} describes another release, {file.release}")
        releases[file.release] = Frozen(file, folder)
    return releases


def finished(folder: Path) -> dict[str, Frozen]:
    """Return the releases that a catalogue keeps, and those of the package that it lacks."""
    return frozen_in(bundled() / "catalog") | frozen_in(folder)


def releases_of(catalog: Catalog) -> dict[str, Frozen]:
    """Return the finished releases up to a catalogue's own, the oldest first."""
    releases = finished(catalog.folder)
    last = in_order(catalog.manifest.release)
    return {n: releases[n] for n in sorted(releases, key=in_order) if in_order(n) <= last}


def owner_of(doi: str, folder: Path) -> str | None:
    """Name the finished release that has a DOI, if one has. Case means nothing in a DOI."""
    owners = {(kept.file.doi or "").lower(): number for number, kept in finished(folder).items()}
    return owners.get(doi.lower())


def doi_of(catalog: Catalog) -> str | None:
    """Return the DOI with which a catalogue's data are cited. No two releases ever share one."""
    number, given = catalog.manifest.release, catalog.settings.doi
    is_free = given and not owner_of(given, catalog.folder)
    if not (frozen := releases_of(catalog).get(number)):
        return given if is_free else None
    if standing(catalog) is Standing.MODIFIED:
        return None
    if is_free and frozen.file.doi:
        raise _keeps_its_doi(frozen)
    if is_free:
        raise ArpaError(
            f"release {number} was finished without the doi in {SETTINGS}: "
            "run `arpa-catalog freeze`, which gives it that DOI for good"
        )
    return frozen.file.doi


def standing(catalog: Catalog) -> Standing:
    """Compare a catalogue with the release that it names. A smaller grid is no difference."""
    if not (frozen := releases_of(catalog).get(catalog.manifest.release)):
        return Standing.IN_THE_MAKING
    is_same = _entry_checksums(catalog).items() <= frozen.file.entries.items()
    return Standing.FINISHED if is_same else Standing.MODIFIED


def require_finished(catalog: Catalog, number: str) -> None:
    """Make sure that a catalogue is the whole of a finished release."""
    if catalog.manifest.release != number:
        raise CheckFailed(f"the catalogue is release {catalog.manifest.release}, not {number}")
    if not (frozen := releases_of(catalog).get(number)):
        raise CheckFailed(f"release {number} is in the making: `arpa-catalog freeze` finishes it")
    checksums = _entry_checksums(catalog)
    if checksums.items() < frozen.file.entries.items():
        raise CheckFailed(
            f"release {number} is finished, and its grid goes past q = {catalog.manifest.max_q}, "
            "where this catalogue stops: take the whole catalogue"
        )
    if checksums != frozen.file.entries:
        raise CheckFailed(
            f"release {number} was frozen with other entries: "
            f"raise the release in {SETTINGS}, and run `arpa-catalog generate`"
        )


def freeze(catalog: Catalog, date: datetime.date) -> Frozen:
    """Finish the release that a catalogue names. A finished one can only take its first DOI."""
    number, doi = catalog.manifest.release, catalog.settings.doi
    with exclusively(catalog.folder):
        if number not in releases_of(catalog):
            if catalog.records.names(catalog.manifest.max_q) != catalog.manifest.records:
                raise ArpaError("the entries are behind the records: run `arpa-catalog generate`")
            if doi:
                _require_free(doi, catalog.folder)
            write_together(catalog.folder, release_files(catalog, date))
        require_finished(catalog, number)
        return give_doi(catalog, number) if doi else releases_of(catalog)[number]


def give_doi(catalog: Catalog, number: str) -> Frozen:
    """Give a finished release the DOI of the settings, unless it has one. Nothing else changes."""
    folder, doi = catalog.folder, catalog.settings.doi
    with exclusively(folder):
        if not (frozen := releases_of(catalog).get(number)):
            raise ArpaError(f"{folder} has no finished release {number}")
        if not doi:
            raise ArpaError(f"{SETTINGS} has no doi to give to release {number}")
        if owner_of(doi, folder) == number:
            return frozen
        if frozen.file.doi:
            raise _keeps_its_doi(frozen)
        _require_free(doi, folder)
        files = codec.encode(replace(frozen.file, doi=doi)), frozen.values()
        write_together(folder, dict(zip(layout.release_names(number), files, strict=True)))
    return releases_of(catalog)[number]


def _keeps_its_doi(frozen: Frozen) -> ArpaError:
    return ArpaError(
        f"release {frozen.file.release} keeps its DOI {frozen.file.doi}: "
        f"put that in {SETTINGS}, or raise the release and run `arpa-catalog generate`"
    )


def _require_free(doi: str, folder: Path) -> None:
    if owner := owner_of(doi, folder):
        raise ArpaError(f"the doi in {SETTINGS} is that of release {owner}: replace it")


def release_files(catalog: Catalog, date: datetime.date) -> dict[str, bytes]:
    """Return the two files that keep a catalogue's release, by path."""
    number, values = catalog.manifest.release, as_csv(list(map(values_of, catalog.entries())))
    file = ReleaseFile(
        format="arpa-release/1",
        release=number,
        date=date,
        doi=catalog.settings.doi,
        values_sha256=checksum_of(values),
        entries=_entry_checksums(catalog),
    )
    return dict(zip(layout.release_names(number), (codec.encode(file), values), strict=True))


def _entry_checksums(catalog: Catalog) -> dict[str, str]:
    names = map(layout.entries_name, range(2, catalog.manifest.max_q + 1))
    return {name: short_checksum(codec.read_bytes(catalog.folder / name)) for name in names}
