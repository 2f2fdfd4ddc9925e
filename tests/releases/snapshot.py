"""Record what a release offers, and samples of what it writes and reads: `make snapshot`.

    python snapshot.py CATALOG SITE

The snapshot goes into a folder beside this file, named for the release. None is ever replaced.
"""

import io
import json
import lzma
import re
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

import arpa_catalog as ac
import readings
import surface
from arpa_catalog.cli.app import run

SAMPLE_MAX_Q = 6
# Every kind; symbols of two digits; gzipped files; the compact form.
SAMPLED_ENTRIES = ["5-3-2", "12-11-2", "13-8-5", "23-4-4"]


def write_sample_catalog(source, folder):
    """Make a user's own catalogue: small, with records, a journal and one submitted design."""
    shutil.copytree(source / "literature", folder / "literature")
    shutil.copy(source / "LICENSE", folder)
    settings = (source / "catalog.toml").read_text()
    settings = re.sub(r"(?m)^(max_q|max_family_p) = \d+", rf"\1 = {SAMPLE_MAX_Q}", settings)
    (folder / "catalog.toml").write_text(settings)
    for path in source.glob("records/*/*"):
        q, p, _ = map(int, re.search(r"-(\d+)-(\d+)-(\d+)-", path.name).groups())
        is_left_to_the_user = (q, p) == (6, 3) and path.parent.name != "bounds"
        if q <= SAMPLE_MAX_Q and not is_left_to_the_user:
            (folder / path.parent.relative_to(source)).mkdir(parents=True, exist_ok=True)
            shutil.copy(path, folder / path.relative_to(source))
    shutil.copy(source / "records/journal.json", folder / "records")
    ac.write(ac.design(6, 3, 2, catalog=source), pair := folder.parent / "pair.json")
    for command in (["generate"], ["add", str(pair), "--finder", "A finder"]):
        if run([*command, "--catalog", str(folder)]):
            raise SystemExit(f"{command[0]} failed")


def sampled_downloads(site):
    """Take one file of each kind of pair and each suffix, from a few entries."""
    for entry in SAMPLED_ENTRIES:
        paths = sorted((site / "arpa" / entry).iterdir(), key=lambda path: -path.stat().st_size)
        smallest = {(p.name.split("-")[0], *p.suffixes): p for p in paths if p.suffix != ".html"}
        yield from smallest.values()


def archive(files):
    """Pack files by name, with no dates or owners, so that the bytes repeat."""
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w") as tar:
        for name, path in sorted(files.items()):
            member = tarfile.TarInfo(name)
            member.size = path.stat().st_size
            tar.addfile(member, io.BytesIO(path.read_bytes()))
    return lzma.compress(content.getvalue())


def listing(lines):
    return "".join(f"{line}\n" for line in sorted(set(lines))).encode()


def take_snapshot(catalog, site, parent):
    folder = parent / surface.json_at(catalog / "manifest.json")["release"]
    if folder.exists():
        raise SystemExit(f"{folder} exists: raise the release in catalog.toml first")
    with tempfile.TemporaryDirectory() as scratch:
        write_sample_catalog(catalog, sample := Path(scratch, "catalog"))
        stored = {p.relative_to(scratch).as_posix(): p for p in sample.rglob("[!.]*.*")}
        stored["catalog/LICENSE"] = sample / "LICENSE"
        stored |= {p.relative_to(site).as_posix(): p for p in sampled_downloads(site)}
        fields = surface.fields(catalog, site)
        lines = (f"{json.dumps(place)}: {json.dumps(types)}" for place, types in fields.items())
        files = {
            "commands.txt": listing(surface.commands()),
            "python.txt": listing(surface.python_names()),
            "fields.json": ("{\n" + ",\n".join(lines) + "\n}\n").encode(),
            "labels.txt.xz": lzma.compress(listing(surface.labels(catalog))),
            "addresses.txt.xz": lzma.compress(listing(surface.addresses(site))),
            "readings.jsonl.xz": lzma.compress(listing(readings.collect())),
            "samples.tar.xz": archive(stored),
        }
    folder.mkdir()
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return folder


if __name__ == "__main__":
    print("Wrote", take_snapshot(*map(Path, sys.argv[1:]), Path(__file__).parent))
