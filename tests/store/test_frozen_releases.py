import csv
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from msgspec.structs import replace

import arpa_catalog as ac
from arpa_catalog.cite.release import Release
from arpa_catalog.cli.app import run
from arpa_catalog.compute.generate import generate
from arpa_catalog.errors import ArpaError, CheckFailed
from arpa_catalog.site.build import build_site
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.history import in_order, load_settled
from arpa_catalog.store.record_files import FoundDesign
from arpa_catalog.store.records import Records
from arpa_catalog.store.releases import frozen_in, standing

pytestmark = pytest.mark.max_q(4)

# The snapshots of later releases pin their own.
FIRST_CHECKSUMS = {
    "1.0.0": "c9ef1f7b34f4f2a53c258bc0f9e0d02f1ec5d7fced69592c6adf14cff4000750",
    "1.1.0": "316ed8da6818199b369072081c42dd5896ff9100c539c14bb9dcb4ecefaf0432",
    "1.2.0": "391fc99a959c4e7f4f8785d5e1f1b26465af05ad8084a2c02be286e7b1af1de7",
}


@pytest.fixture
def own(plain_catalog):
    """A catalogue that names a release of its own, and a way to run a command on it."""
    settings = plain_catalog / "catalog.toml"
    settings.write_text(re.sub('(?m)^release = ".*"', 'release = "9.0"', settings.read_text()))
    generate(plain_catalog)
    return plain_catalog, lambda *words: run([*words, "--catalog", str(plain_catalog)])


def add_a_record(folder):
    generate(folder, 6)
    Records(folder).store(FoundDesign(ac.design(6, 5, 2), "by hand", None, None))
    generate(folder)


def test_every_release_keeps_its_values_and_the_site_has_them(root, site):
    kept = frozen_in(root / "catalog")
    assert kept.keys() == {p.parent.name for p in root.glob("tests/releases/*/commands.txt")}
    for number, frozen in kept.items():
        content = (site / f"releases/{number}/values.csv").read_bytes()
        checksum = hashlib.sha256(content).hexdigest()
        assert checksum == FIRST_CHECKSUMS.get(number, frozen.file.values_sha256)
        assert checksum in (site / f"releases/{number}/index.html").read_text()


@pytest.mark.slow
def test_a_question_is_dated_by_the_first_release_whose_values_settle_it(root):
    kept, first = frozen_in(root / "catalog"), {}
    for number in sorted(kept, key=in_order):
        for line in csv.DictReader(kept[number].values().decode().splitlines()):
            for question in ("optimal", "any"):
                if line[f"{question}_rows_lower"] == line[f"{question}_rows_upper"]:
                    first.setdefault(f"{line['id']} {question}", number)
            if line["relaxed_gamma"] and line["k"] != "1":
                first.setdefault(f"{line['id']} relaxed", number)
    settled = load_settled(root / "catalog", 24)
    assert {question: number for question, number in settled.items() if number in kept} == first


def test_from_release_to_release_gamma_stays_and_bounds_only_move_closer(root):
    entries = Catalog(root / "catalog").entries()
    for frozen in frozen_in(root / "catalog").values():
        lines = csv.DictReader(frozen.values().decode().splitlines())
        for line, entry in zip(lines, entries, strict=False):
            bounds = entry.fewest_rows.optimal
            assert (line["id"], line["gamma"]) == (entry.id, str(entry.gamma))
            assert int(line["optimal_rows_lower"]) <= bounds.lower
            assert int(line["optimal_rows_upper"]) >= bounds.upper


@pytest.mark.slow
def test_pages_and_citations_say_how_the_data_stand_to_their_release(own, tmp_path):
    folder, command = own

    def published():
        build_site(folder, 2, site := tmp_path / "site")
        entry = site / "arpa/2-1-1"
        names = set(re.findall(r"release (9\.0[ a-z()]*),", (entry / "cite.txt").read_text()))
        banners = ["md-banner" in (page / "index.html").read_text() for page in (entry, site)]
        return names, banners, json.loads((site / "data/index.json").read_text())["standing"]

    assert published() == ({"9.0 (in the making)"}, [True, True], "in the making")
    assert command("freeze") == 0
    assert published() == ({"9.0"}, [False, False], "finished")
    values = (tmp_path / "site/releases/9.0/values.csv").read_bytes()
    assert values.startswith((tmp_path / "site/data/values.csv").read_bytes())
    add_a_record(folder)
    assert published() == ({"9.0 (modified)"}, [True, True], "modified")
    assert (tmp_path / "site/releases/9.0/values.csv").read_bytes() == values


@pytest.mark.slow
def test_a_release_is_frozen_once_and_only_when_its_entries_are_up_to_date(own, capsys, files_of):
    folder, command = own
    generate(folder, 6)
    Records(folder).store(FoundDesign(ac.design(6, 5, 2), "by hand", None, None))
    assert command("freeze") == 2
    assert "run `arpa-catalog generate`" in capsys.readouterr().err
    generate(folder)
    assert command("freeze") == 0
    before = files_of(folder / "releases")
    assert command("freeze") == command("audit") == 0
    Records(folder).store(FoundDesign(ac.design(6, 4, 2), "by hand", None, None))
    generate(folder)
    assert (standing(Catalog(folder)), command("freeze")) == ("modified", 1)
    assert "raise the release" in capsys.readouterr().err
    assert files_of(folder / "releases") == before


@pytest.mark.slow
def test_a_part_of_a_finished_release_is_called_a_part(own, capsys, tmp_path):
    folder, command = own
    part = shutil.copytree(folder, tmp_path / "part")
    generate(folder, 5)
    assert command("freeze") == 0
    shutil.copytree(folder / "releases", part / "releases", dirs_exist_ok=True)
    generate(part)
    assert run(["freeze", "--catalog", str(part)]) == 1
    assert "its grid goes past q = 4, where this catalogue stops" in capsys.readouterr().err


@pytest.mark.slow
def test_a_finished_release_keeps_its_doi_and_its_designs_to_itself(own, capsys):
    folder, command = own
    settings = folder / "catalog.toml"
    settings.write_text(
        re.sub(r"year = \d+", 'year = 1999\ndoi = "10.1234/a"', settings.read_text())
    )
    command("freeze")
    assert Release.of(Catalog(folder), None).doi == "10.1234/a"
    assert Release.of(Catalog(folder), None).year == frozen_in(folder)["9.0"].file.date.year
    add_a_record(folder)
    assert Release.of(Catalog(folder), None).doi is None
    settings.write_text(settings.read_text().replace('"9.0"', '"9.1"'))
    generate(folder)
    assert Catalog(folder).entry(6, 5, 2).best().since == "9.1"
    assert command("freeze") == 2
    assert "is that of release 9.0" in capsys.readouterr().err


@pytest.mark.slow
def test_changed_values_fail_the_audit_and_the_build(own, tmp_path, capsys):
    folder, command = own
    command("freeze")
    values = folder / "releases/9.0/values.csv"
    values.write_text(values.read_text().replace(",1/3,", ",1/4,"))
    assert command("audit") == 1
    assert "releases/9.0/values.csv: it has changed" in capsys.readouterr().out
    assert command("freeze") == 1
    with pytest.raises(CheckFailed, match="changed since it was frozen: restore it"):
        build_site(folder, 2, tmp_path / "site")


@pytest.mark.slow
def test_the_workflow_gets_past_its_audit_only_with_the_tags_finished_release(own, root, tmp_path):
    folder, command = own
    workflow = yaml.load((root / ".github/workflows/pages.yml").read_text(), yaml.BaseLoader)
    assert workflow["on"]["push"] == {"tags": ["v*"]}
    _, audit, build = (
        step["run"] for step in workflow["jobs"]["publish"]["steps"] if "run" in step
    )
    assert " build " in build
    folder.rename(tmp_path / "catalog")
    folder.symlink_to(tmp_path / "catalog")

    def fault(ref):
        line = audit.replace(".venv/bin", str(Path(sys.executable).parent))
        env = os.environ | {"GITHUB_REF_NAME": ref}
        done = subprocess.run(
            ["sh", "-c", line], cwd=tmp_path, env=env, capture_output=True, text=True
        )
        return done.returncode and done.stderr

    assert "is in the making" in fault("v9.0")
    command("freeze")
    assert "is release 9.0, not main" in fault("main")
    assert not fault("v9.0")


def give(folder, release, doi):
    settings = folder / "catalog.toml"
    text = re.sub(r"(?m)^(release|doi) = .*\n", "", settings.read_text())
    settings.write_text(f'release = "{release}"\ndoi = "{doi}"\n{text}')
    generate(folder)


def test_a_finished_release_takes_its_first_doi_and_no_other_release_can(own, capsys):
    folder, command = own
    assert command("freeze") == 0
    before = frozen_in(folder)["9.0"].file
    give(folder, "9.0", "10.1234/a")
    with pytest.raises(ArpaError, match="run `arpa-catalog freeze`"):
        Release.of(Catalog(folder), None)
    assert command("freeze") == command("freeze") == 0
    assert frozen_in(folder)["9.0"].file == replace(before, doi="10.1234/a")
    give(folder, "9.0", "10.1234/b")
    assert command("freeze") == 2
    assert "keeps its DOI 10.1234/a" in capsys.readouterr().err
    with pytest.raises(ArpaError, match=r"keeps its DOI 10\.1234/a"):
        Release.of(Catalog(folder), None)
    give(folder, "9.1", "10.1234/A")
    assert Release.of(Catalog(folder), None).doi is None
    assert command("freeze") == 2
    assert "is that of release 9.0" in capsys.readouterr().err


def test_an_earlier_release_takes_its_first_doi_later(own):
    folder, command = own
    assert command("freeze", "--doi-for", "1.3.0") == 2
    give(folder, "9.0", "10.1234/a")
    assert command("freeze", "--doi-for", "9.0") == 2
    assert command("freeze", "--doi-for", "1.3.0") == command("audit") == 0
    assert {n: kept.file.doi for n, kept in frozen_in(folder).items()} == {"1.3.0": "10.1234/a"}
    assert Release.of(Catalog(folder), None).doi is None
    assert command("freeze", "--doi-for", "1.2.0") == command("freeze") == 2


def test_a_doi_that_is_given_as_an_address_is_named(own):
    with pytest.raises(ArpaError, match="nothing before the 10"):
        give(own[0], "9.0", "https://doi.org/10.1234/a")
