"""Writing that an interruption cannot leave half done."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from arpa_catalog.errors import ArpaError


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write at a path into a message."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise ArpaError(f"cannot write {path}: {error.strerror or error}") from None


def write_atomically(path: Path, content: bytes | Iterable[bytes]) -> None:
    """Replace a file with the content, whole or not at all."""
    pieces = [content] if isinstance(content, bytes) else content
    with writing(path):
        if path.exists() and not path.is_file():  # a device or a pipe is not ours to replace
            with path.open("wb") as file:
                file.writelines(pieces)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
        try:
            with draft.open("xb") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
