"""A path as a user writes it."""

from os import PathLike
from pathlib import Path

from arpa_catalog.errors import ArpaError


def user_path(path: str | PathLike[str]) -> Path:
    """Read ~ as the home folder. Python does not, nor does a shell within quotes or after =."""
    if "\0" in str(path):
        raise ArpaError("a path cannot hold a null character")
    try:
        return Path(path).expanduser() if str(path).startswith("~") else Path(path)
    except RuntimeError:  # no such user, so it is a name like ~$pair.xlsx
        return Path(path)
