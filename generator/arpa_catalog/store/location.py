"""Where a catalogue is, and how a new one starts."""

import re
from collections.abc import Iterator
from pathlib import Path

from arpa_catalog.errors import ArpaError
from arpa_catalog.store.atomic import writing
from arpa_catalog.store.locking import exclusively, wait_until_whole, write_together

DEFAULT_FOLDER = Path("catalog")
SETTINGS = "catalog.toml"
_SOURCES = ("LICENSE", "labels/*.json", "literature/*", "records/**/[!.]*.json*")


def bundled() -> Path:
    """Return the folder with the package's catalog/, docs/ and mkdocs.yml, in a wheel or clone."""
    package = Path(__file__).resolve().parents[1]
    return package / "bundled" if (package / "bundled").is_dir() else package.parents[1]


def folder_to_read(folder: Path | None) -> Path:
    """Return the given catalogue, or else ./catalog, or else the one that the package carries."""
    if folder is None:
        return DEFAULT_FOLDER if (DEFAULT_FOLDER / SETTINGS).exists() else bundled() / "catalog"
    return folder


def folder_to_write(folder: Path | None, max_q: int | None = None) -> Path:
    """Return the given catalogue, or ./catalog, starting it from the package's own if it is new.

    A new catalogue takes over the labels and records, so a label names the same arrays in both.
    """
    folder = folder or DEFAULT_FOLDER
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        is_new = not _has_content(folder)
    # The files that were seen may be the first that another command has moved in.
    wait_until_whole(folder)
    if is_new:
        with exclusively(folder):
            if not _has_content(folder):
                write_together(folder, dict(_first_files(folder, max_q)))
    if not (folder / SETTINGS).exists():
        raise ArpaError(f"{folder} is not empty, and has no {SETTINGS}: choose another folder")
    return folder


def _has_content(folder: Path) -> bool:
    return any(path.name != SETTINGS for path in folder.glob("[!.]*"))


def _first_files(folder: Path, max_q: int | None) -> Iterator[tuple[str, bytes]]:
    source = bundled() / "catalog"
    for path in (path for pattern in _SOURCES for path in source.glob(pattern)):
        yield path.relative_to(source).as_posix(), path.read_bytes()
    if not (folder / SETTINGS).exists():
        settings = (source / SETTINGS).read_bytes()
        if max_q:
            settings = re.sub(rb"(?m)^max_q = \d+", b"max_q = %d" % max_q, settings)
        yield SETTINGS, settings
