"""A build replaces its own files, keeps those that are still right, and touches no other."""

import gzip
import shutil
from pathlib import Path

import pytest

from arpa_catalog.cli.app import run
from arpa_catalog.compute.generate import generate
from arpa_catalog.errors import ArpaError
from arpa_catalog.site import build, publication
from arpa_catalog.site.build import build_site
from arpa_catalog.site.inventory import INVENTORY, Inventory
from arpa_catalog.site.output import items_in, mark, move_in, workshop_in
from arpa_catalog.store.derivation import Derivation

OLD = {"index.html": b"old", "a/same.csv": b"same", "b/c/gone.csv": b"gone"}
NEW = {"index.html": b"new", "a/same.csv": b"same", "a/new.csv": b"new", "d/new.csv": b"new"}
THEIRS = {"CNAME": b"example.org", "notes/a.txt": b"notes", "a/mine.txt": b"mine"}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def publish(site, files):
    with workshop_in(site) as workshop:
        write(workshop / "site", files)
        new = Inventory("an edition", items_in(workshop / "site", {}))
        return move_in(workshop, site, new, Inventory.load(site))


@pytest.fixture
def folder(tmp_path):
    publish(tmp_path / "site", OLD)
    write(tmp_path / "site", THEIRS)
    return tmp_path / "site"


def test_the_publishers_files_stay_and_the_builds_old_ones_go(folder, files_of):
    same = (folder / "a/same.csv").stat()
    assert publish(folder, NEW) == []
    assert files_of(folder) == NEW | THEIRS
    assert (folder / "a/same.csv").stat().st_ino == same.st_ino
    assert not (folder / "b").exists()


def test_a_changed_file_is_written_again_and_named_but_never_deleted(folder, files_of):
    write(folder, {"a/same.csv": b"edited", "b/c/gone.csv": b"edited"})
    assert publish(folder, NEW) == ["a/same.csv"]
    assert files_of(folder) == NEW | THEIRS | {"b/c/gone.csv": b"edited"}


@pytest.mark.parametrize("name", ["a/new.csv", "d", "d/new.csv", "a/new.csv/inner"])
def test_a_file_in_the_way_stops_the_build(folder, files_of, name):
    write(folder, {name: b"mine"})
    with pytest.raises(ArpaError, match="is in the way"):
        publish(folder, NEW)
    assert files_of(folder) == OLD | THEIRS | {name: b"mine"}


def test_a_site_with_no_inventory_loses_nothing(folder, files_of):
    mark(folder)
    publish(folder, NEW)
    assert files_of(folder) == OLD | NEW | THEIRS


def test_an_inventory_cannot_name_a_file_outside_the_site(folder, tmp_path):
    write(tmp_path, {"gone.csv": b"gone"})
    inventory = folder / INVENTORY
    listed = gzip.decompress(inventory.read_bytes())
    inventory.write_bytes(gzip.compress(listed.replace(b"b/c/gone.csv", b"b/../../gone.csv")))
    publish(folder, NEW)
    assert (tmp_path / "gone.csv").exists()


@pytest.mark.parametrize("failure", [KeyboardInterrupt, PermissionError])
@pytest.mark.parametrize("moment", range(5))
def test_a_failure_while_files_move_leaves_the_old_site(
    folder, files_of, monkeypatch, failure, moment
):
    calls, rename = [], Path.rename

    def failing(source, target):
        calls.append(source)
        if len(calls) == moment + 1:
            raise failure
        rename(source, target)

    monkeypatch.setattr(Path, "rename", failing)
    with pytest.raises((KeyboardInterrupt, ArpaError)):
        publish(folder, NEW)
    assert files_of(folder) == OLD | THEIRS
    publish(folder, NEW)
    assert files_of(folder) == NEW | THEIRS


@pytest.mark.slow
@pytest.mark.max_q(4)
def test_a_later_build_makes_only_what_has_changed_and_equals_a_first(
    plain_catalog, tmp_path, files_of, monkeypatch, capsys
):
    site, made, rebuild = tmp_path / "site", [], Derivation.rebuild
    command = ["build", "--catalog", str(plain_catalog), "--output", str(site)]
    assert run(command) == 0
    sizes = [len(content) for content in files_of(site).values()]
    assert f"has {len(sizes):,} files and {sum(sizes) / 1e6:.1f} MB" in capsys.readouterr().err
    with monkeypatch.context() as patch:
        patch.setattr(build, "run_mkdocs", None)
        assert run(command) == 0

    generate(plain_catalog, 5)
    write(site, THEIRS | {"arpa/4-3-2/cpa-4-3-2a.csv": b"edited"})
    (site / "arpa/4-2-2/cpa-4-2-2a.csv").unlink()
    monkeypatch.setattr(Derivation, "rebuild", lambda d: made.append(d.design.label) or rebuild(d))
    assert run(command) == 0
    assert "Wrote 1 file again" in capsys.readouterr().err
    # Pages show ARPAs, and so need their arrays.
    old_cpas = [label for label in made if label.startswith("cpa") and "cpa-5" not in label]
    assert old_cpas == ["cpa-4-2-2a", "cpa-4-3-2a"]
    build_site(plain_catalog, None, tmp_path / "first")
    assert files_of(site) == files_of(tmp_path / "first") | THEIRS

    made.clear()
    monkeypatch.setattr(publication, "checksum_of_code", lambda: "other code")
    assert run(command) == 0
    assert "cpa-3-2-2a" in made


@pytest.mark.max_q(2)
def test_a_written_page_and_an_address_are_part_of_the_edition(
    root, plain_catalog, tmp_path, monkeypatch
):
    def edition(address=None):
        published = publication.Publication.of(plain_catalog, None, address)
        return build._edition(published, pages_only=False)

    shutil.copytree(root / "docs", tmp_path / "docs")
    monkeypatch.setattr(build, "bundled", lambda: tmp_path)
    before = edition()
    assert edition() == before != edition("https://example.org/")
    (tmp_path / "docs/method.md").write_text("# Changed")
    assert edition() != before


def test_a_first_build_takes_a_new_checkout_and_no_other_folder(tmp_path, files_of):
    write(tmp_path / "checkout", {".git/HEAD": b"ref", "CNAME": b"example.org"})
    publish(tmp_path / "checkout", NEW)
    assert (tmp_path / "checkout/CNAME").exists() and (tmp_path / "checkout/.git/HEAD").exists()
    write(tmp_path / "home", THEIRS)
    with pytest.raises(ArpaError, match="is not empty"):
        publish(tmp_path / "home", NEW)
    assert files_of(tmp_path / "home") == THEIRS
