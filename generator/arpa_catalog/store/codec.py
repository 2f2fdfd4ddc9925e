"""Typed JSON, in which fractions and large integers are strings."""

import lzma
import re
from codecs import BOM_UTF8
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, TypeVar

import msgspec

from arpa_catalog.errors import ArpaError

T = TypeVar("T")


class Big(int):
    """An integer that can pass 2^53, and so is a string in JSON."""


_PATTERNS: dict[type, re.Pattern[str]] = {
    Big: re.compile(r"^-?[0-9]+$"),
    Fraction: re.compile(r"^-?[0-9]+(/[1-9][0-9]*)?$"),
}

# A Big that stays text, for files with very many: it is read without a call for each.
Digits = Annotated[str, msgspec.Meta(pattern=_PATTERNS[Big].pattern)]


def encode(value: object) -> bytes:
    """Return one line of JSON."""
    return msgspec.json.encode(value, enc_hook=str) + b"\n"


def encode_listing(value: msgspec.Struct, field: str) -> bytes:
    """Encode a struct whose last field is a long list, an item to a line, for the sake of diffs."""
    items: Iterable[object] = getattr(value, field)
    head = encode(msgspec.structs.replace(value, **{field: []})).removesuffix(b"]}\n")
    return head + b"\n" + b",\n".join(encode(item)[:-1] for item in items) + b"\n]}\n"


def read_bytes(path: Path) -> bytes:
    """Read a file of the catalogue, or say why not."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise ArpaError(f"cannot read {path}: {error.strerror}") from None


def read_json(path: Path) -> bytes:
    """Return the text of a JSON file, which may be packed with xz."""
    try:
        content = lzma.decompress(read_bytes(path)) if path.suffix == ".xz" else read_bytes(path)
    except lzma.LZMAError as error:
        raise ArpaError(f"cannot parse {path}: {error}") from None
    return content.removeprefix(BOM_UTF8)


def load(path: Path, model: type[T]) -> T:
    """Read a TOML or JSON file as the given type, or say what is wrong."""
    if path.suffix != ".toml":
        return decode(read_json(path), model, str(path))
    try:
        return msgspec.toml.decode(read_bytes(path).decode("utf-8-sig"), type=model)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise ArpaError(f"cannot parse {path}: {error}") from None


def decode(content: bytes | str, model: type[T], name: str) -> T:
    """Read the JSON of the named file as the given type, or say what is wrong."""
    try:
        return msgspec.json.decode(content, type=model, dec_hook=_number)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise ArpaError(f"cannot parse {name}: {error}") from None


def with_plain_digits(text: str) -> str:
    """Undo the escapes with which a string of JSON may spell digits."""
    return re.sub(r"\\u003([0-9])", r"\1", text)


def schema(model: object) -> dict[str, Any]:
    """Return the JSON Schema of a type."""
    body = msgspec.json.schema(
        model, schema_hook=lambda number: {"type": "string", "pattern": _PATTERNS[number].pattern}
    )
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **body}


def _number(number: type, text: Any) -> object:
    return _parsed(number, text if isinstance(text, str) else "")


@lru_cache(maxsize=4096)  # weights and coefficients recur
def _parsed(number: type, text: str) -> object:
    if not _PATTERNS[number].fullmatch(text):
        raise ValueError(f"Expected {'a fraction' if number is Fraction else 'digits'} in a string")
    return number(text)
