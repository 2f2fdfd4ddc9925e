import shutil
from dataclasses import replace

import pytest

import arpa_catalog as ac
from arpa_catalog.cli.app import run
from arpa_catalog.compute.audit import audit
from arpa_catalog.compute.generate import generate
from arpa_catalog.pairs.array import Array
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.record_files import FoundDesign
from arpa_catalog.store.records import Records


def repeated(pair, times):
    first, second = (Array.of(array.rows, array.counts * times) for array in pair.arrays)
    return replace(pair, first=first, second=second)


def raise_the_release(catalog):
    settings = catalog / "catalog.toml"
    settings.write_text(settings.read_text().replace('release = "', 'release = "9'))


@pytest.mark.slow
def test_only_the_outdone_finds_of_the_release_in_the_making_are_forgotten(plain_catalog, capsys):
    def command(*words):
        return run([*words, "--catalog", str(plain_catalog)])

    def find(times, *origin):
        found = FoundDesign(repeated(ac.design(6, 3, 2), times), "A test", *origin)
        Records(plain_catalog).store(found)
        generate(plain_catalog)
        return found.name

    raise_the_release(plain_catalog)
    released = find(4, None, "arpa-catalog search 6 3 2")
    assert command("freeze") == 0
    assert command("generate", "--relabel") == 2
    assert "is finished, so its labels stay" in capsys.readouterr().err
    frozen = [design for entry in Catalog(plain_catalog).entries() for design in entry.designs]
    raise_the_release(plain_catalog)
    outdone, sent_in = find(3, None, "arpa-catalog search 6 3 2"), find(2, "A finder")

    assert command("generate", "--relabel") == 0
    catalog = Catalog(plain_catalog)
    assert {released, sent_in, outdone} - set(catalog.records.names()) == {outdone}
    assert all(catalog.design(old.label).sha256 == old.sha256 for old in frozen)
    [new] = (d for d in catalog.entry(6, 3, 2).designs if d.label not in {o.label for o in frozen})
    assert new.found.finder == "A finder"
    assert audit(catalog).problems == [] == catalog.receipt.changed(plain_catalog)


def test_a_new_catalogue_whose_labels_are_partly_the_packages_is_relabelled(plain_catalog):
    shutil.rmtree(plain_catalog / "labels")
    shutil.rmtree(plain_catalog / "entries")
    for name in "manifest.json", "receipt.json":
        (plain_catalog / name).unlink()
    raise_the_release(plain_catalog)
    entries = generate(plain_catalog)
    dates = ([d.since for d in entry.designs if d.kind == "arpa"] for entry in entries)
    assert any(since != sorted(since) for since in dates)
    assert run(["generate", "--relabel", "--catalog", str(plain_catalog)]) == 0
    assert Catalog(plain_catalog).entries() == entries
