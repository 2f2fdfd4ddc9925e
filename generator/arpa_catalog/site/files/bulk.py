"""The files under data/: the whole catalogue at once, for programs and for the site's scripts."""

import csv
import io
import zipfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from pathlib import Path

from arpa_catalog.formats.decimals import decimal
from arpa_catalog.formats.packing import packed_for
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.site.publication import Publication
from arpa_catalog.store import codec, layout
from arpa_catalog.store.entries import Entry
from arpa_catalog.store.schemas import schema_files


def bulk_files(publication: Publication, entries: Sequence[Entry], stage: Path) -> dict[str, bytes]:
    """Return each file by its path, once the entries' own files are in the stage."""
    return dict(_files(publication, entries, stage))


def checksum_list(checksums: Mapping[str, str]) -> bytes:
    """List checksums by path, as ``sha256sum --check`` reads them at the site's root."""
    return "".join(f"{checksums[path]}  {path}\n" for path in sorted(checksums)).encode()


def _files(
    publication: Publication, entries: Sequence[Entry], stage: Path
) -> Iterator[tuple[str, bytes]]:
    catalog, release = publication.catalog, publication.release
    values = [_values(entry) for entry in entries]
    index = {"format": "arpa-index/1", "release": release.number, "entries": values}
    yield "data/index.json", codec.encode(index)
    yield "data/values.csv", _as_csv(values)
    yield "data/families.json", codec.read_bytes(catalog.folder / layout.FAMILIES)
    for p, families in groupby(catalog.families(), key=lambda family: family.p):
        file = layout.FamiliesFile("arpa-families/1", list(families))
        yield f"data/families/{p}.json", codec.encode(file)
    for name, schema in schema_files():
        yield f"data/{name}", schema
    for name in catalog.manifest.records:
        if name.startswith("proofs/") and int(name.split("-")[1]) <= publication.max_q:
            path, proof = layout.proof_path(name), catalog.records.text(name)
            yield path, b"".join(packed_for(path, [proof]))
    small = [
        stage / "arpa" / entry.id / design.files["csv"]
        for entry in entries
        for design in entry.designs
        if design.files and design.distinct_rows <= catalog.settings.publishing.short_distinct_rows
    ]
    yield "data/small-designs.zip", _archive([catalog.folder / "LICENSE", *small])


def _values(entry: Entry) -> dict[str, object]:
    fewest, best = entry.fewest(Kind.ARPA), entry.best()
    return {
        "id": entry.id,
        "q": entry.q,
        "p": entry.p,
        "k": entry.k,
        "gamma": entry.gamma,
        "gamma_decimal": decimal(entry.gamma, 12),
        "optimal_bases": entry.optimal_bases,
        "design": best.label,
        "has_files": bool(best.files),
        "optimal_rows_lower": fewest.optimal.lower,
        "optimal_rows_upper": fewest.optimal.upper,
        "any_rows_lower": fewest.any.lower,
        "any_rows_upper": fewest.any.upper,
        "rests_on_solver": bool(fewest.optimal.proof.solver or fewest.any.proof.solver),
        **{
            f"relaxed_{field}": getattr(entry.relaxed, field, None)
            for field in ("gamma", "lower", "upper")
        },
        "compact": best.compact,
    }


def _as_csv(values: Sequence[Mapping[str, object]]) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(values[0]), lineterminator="\n")
    writer.writeheader()
    for row in values:
        writer.writerow({field: _cell(value) for field, value in row.items()})
    return text.getvalue().encode()


def _cell(value: object) -> object:
    """Write lists and truth values as JSON does."""
    return codec.encode(value).decode().strip() if isinstance(value, tuple | bool) else value


def _archive(paths: Iterable[Path]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for path in paths:
            member = zipfile.ZipInfo(f"small-designs/{path.name}")  # dated 1980, so builds repeat
            member.external_attr = 0o644 << 16
            archive.writestr(member, codec.read_bytes(path), zipfile.ZIP_DEFLATED)
    return content.getvalue()
