import html
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

import arpa_catalog as ac
from arpa_catalog.compute.generate import generate
from arpa_catalog.constructions import single_row
from arpa_catalog.errors import CheckFailed
from arpa_catalog.formats import csv
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.kinds import Kind
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.site.build import build_site
from arpa_catalog.site.inventory import Inventory
from arpa_catalog.site.markup import without_html
from arpa_catalog.site.publication import Publication
from arpa_catalog.site.shelf import Shelf
from arpa_catalog.site.stage import staging

ADDRESS = "https://example.org/arpas"


def staged(catalog, folder):
    publication = Publication.of(catalog, None, None)
    return staging(publication, Shelf(folder, publication.code))


def python(*arguments, cwd, **environment):
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=cwd,
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stderr


@pytest.mark.slow
@pytest.mark.max_q(2)
def test_a_rebuild_is_identical_and_a_failed_one_keeps_the_site(plain_catalog, tmp_path, files_of):
    site = tmp_path / "site"
    build_site(plain_catalog, 2, site, ADDRESS, "https://example.org/source")
    before = files_of(site)
    page = before["arpa/2-1-1/index.html"].decode()
    dataset = json.loads(re.search(r'ld\+json">(.*?)</script>', page)[1])
    assert (dataset["@type"], dataset["url"]) == ("Dataset", f"{ADDRESS}/arpa/2-1-1/")
    assert '<meta name="citation_title" content="Entry 2-1-1: γ(2, 1, 1) = 1/2">' in page
    assert '<meta name="DC.type" content="Dataset">' in page
    assert '"citation_author" content="The ARPA Catalogue contributors,"' in page
    name = Publication.of(plain_catalog, 2, None).release.name
    for path, title in {
        "": "The ARPA Catalogue",
        "theorems/": "The catalogue's theorems",
        "steps/": "Small optimal pairs",
        "arpa/2-1-1/": "Entry 2-1-1: γ(2, 1, 1) = 1/2",
    }.items():
        tags = re.findall(
            r'<meta name="(.*?)" content="(.*?)">', before[f"{path}index.html"].decode()
        )
        assert {name: html.unescape(content) for name, content in tags}.items() >= {
            ("citation_title", title),
            ("prism.edition", name),
            ("citation_public_url", f"{ADDRESS}/{path}"),
        }
    assert all(file["encodingFormat"] for file in dataset["distribution"])
    assert f"<loc>{ADDRESS}/arpa/2-1-1/</loc>".encode() in before["sitemap.xml"]
    assert b"<lastmod>" not in before["sitemap.xml"]
    assert b"git+https://example.org/source" in before["install/index.html"]
    assert 'data-md-component="source"' not in page  # which would ask the repository's host

    (site / "index.html").unlink()
    (site / ".git").touch()
    build_site(plain_catalog, 2, site, ADDRESS, "https://example.org/source")
    assert files_of(site) == before
    assert (site / ".git").exists()

    path = plain_catalog / "entries/q02.json"
    path.write_text(path.read_text().replace('"gamma":"1/2"', '"gamma":"1/3"'))
    with pytest.raises(CheckFailed, match=r"q02\.json"):
        build_site(plain_catalog, 2, site)
    assert files_of(site) == before


@pytest.mark.max_q(3)
@pytest.mark.whole
def test_plain_mkdocs_builds_and_keeps_its_stage_when_a_page_changes(root, plain_catalog, tmp_path):
    plain_catalog.rename(tmp_path / "catalog")
    shutil.copytree(root / "docs", tmp_path / "docs")
    shutil.copy(root / "mkdocs.yml", tmp_path)
    assert "Writing entries" in python("-m", "mkdocs", "build", "--strict", cwd=tmp_path)
    (tmp_path / "docs/stability.md").write_text("# Changed\n\n## Releases\n\n$x^2$\n")
    assert "Writing entries" not in python("-m", "mkdocs", "build", "--strict", cwd=tmp_path)
    assert "<msup>" in (tmp_path / "site/stability/index.html").read_text()
    with (tmp_path / "catalog/entries/q03.json").open("a") as file:
        file.write("\n")
    with pytest.raises(AssertionError, match="is not as `generate` wrote it"):
        python("-m", "mkdocs", "build", cwd=tmp_path)
    assert (tmp_path / "site/arpa/3-2-2/arpa-3-2-2a.csv").exists()


@pytest.mark.whole
def test_the_wheel_builds_the_site_in_any_folder_with_no_solver(root, tmp_path):
    python("-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path), cwd=root)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "installed")
    (tmp_path / "elsewhere").mkdir()
    program = (
        "import sys; sys.modules.update(ortools=None, flint=None, dask=None, distributed=None)\n"
        "from arpa_catalog.store.location import bundled; assert bundled().name == 'bundled'\n"
        "from arpa_catalog.cli.app import main; main()"
    )
    path = str(tmp_path / "installed")
    python("-c", program, "build", "--max-q", "3", cwd=tmp_path / "elsewhere", PYTHONPATH=path)
    assert [path.name for path in (tmp_path / "elsewhere").iterdir()] == ["site"]
    assert (tmp_path / "elsewhere/site/arpa/3-2-2/relaxed-certificate.json").exists()


@pytest.mark.slow
def test_the_build_writes_each_csv_once(plain_catalog, tmp_path, monkeypatch):
    written, stream = [], csv.stream_csv
    published = [d.label for entry in generate(plain_catalog) for d in entry.designs if d.files]
    monkeypatch.setattr(csv, "stream_csv", lambda pair: written.append(pair) or stream(pair))
    with staged(plain_catalog, tmp_path / "pages") as stage:
        for path, outline in stage.outlines():
            assert without_html(outline) == without_html(stage.page(path))
    assert len(written) == len(published)


def test_the_build_publishes_no_arrays_but_those_of_the_checksum(
    plain_catalog, tmp_path, monkeypatch
):
    def other_row(q, p):
        return Pair(Kind.RELAXED, q, p, 1, Array.of([range(q)]), Array.of([[1] * q]))

    monkeypatch.setattr(single_row, "single_row", other_row)
    with (
        pytest.raises(CheckFailed, match="other arrays than its checksum"),
        staged(plain_catalog, tmp_path / "pages") as stage,
    ):
        stage.files()


@pytest.mark.parametrize(
    "change",
    [
        lambda families: families[-7].update(optimal_bases=[[0, 3, 8]]),
        lambda families: families.pop(-7),
        lambda families: families.append(families.pop(-7)),
    ],
)
@pytest.mark.max_q(2)
def test_the_build_publishes_no_basis_but_the_optimal_ones(plain_catalog, tmp_path, change):
    file = json.loads((plain_catalog / "families.json").read_text())
    change(file["families"])
    (plain_catalog / "families.json").write_text(json.dumps(file))
    with pytest.raises(CheckFailed, match=r"families\.json .* run `arpa-catalog generate"):
        build_site(plain_catalog, None, tmp_path / "site")
    assert not (tmp_path / "site").exists()


def test_the_inventory_lists_every_file_with_its_size(site):
    files = (path for path in site.rglob("[!.]*") if path.is_file())
    sizes = {path.relative_to(site).as_posix(): path.stat().st_size for path in files}
    assert {path: item.size for path, item in Inventory.load(site).files.items()} == sizes


def test_the_changelog_has_every_release_and_is_on_the_site(root, site):
    page = (site / "changelog/index.html").read_text()
    shown = re.findall(r'<h2 id="[^"]*">([\d.]+)', page)
    finished = {path.name for path in root.glob("catalog/releases/*")}
    assert set(shown) == finished | {ac.__version__}


def test_no_line_of_a_template_runs_past_160_characters(root):
    paths = [*root.glob("generator/**/*.jinja"), *root.glob("docs/theme/**/*.html")]
    assert len(paths) > 50
    assert [p.name for p in paths if max(map(len, p.read_text().splitlines())) > 160] == []
