import json
import re
import subprocess
import sys
from importlib.metadata import version

import pytest
import yaml

import arpa_catalog as ac
from arpa_catalog.site.files.citations import AUTHOR, STYLES, Release
from arpa_catalog.store.catalog import Catalog

ADDRESS = "https://example.org/~a_b/c%20d/"


def citations(release):
    entries = [Catalog().entry(*triple) for triple in [(5, 3, 2), (7, 5, 5), (24, 23, 23)]]
    return [
        release.of_catalog(),
        *map(release.of_entry, entries),
        *(release.of_design(entry, design) for entry in entries for design in entry.designs),
    ]


@pytest.mark.needs("pdflatex", "bibtex", "pdftotext")
@pytest.mark.parametrize("style", ["plain", "alpha", "abbrv", "amsplain", "plainnat"])
def test_the_bibtex_compiles_and_prints_the_address_with_no_package_for_that(tmp_path, style):
    release = Release("1.0.0", 2026, ADDRESS, "10.1234/a_b")
    (tmp_path / "cite.bib").write_text(release.write("bib", citations(release), paper=True))
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}"
        + r"\usepackage[numbers]{natbib}" * (style == "plainnat")
        + rf"\begin{{document}}\nocite{{*}}\bibliographystyle{{{style}}}"
        + r"\bibliography{cite}\end{document}"
    )
    latex = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a"]
    for command in (latex, ["bibtex", "a"], latex):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        assert set(re.findall("Warning--(.*)", done.stdout)) <= {
            "missing pages in CulusToulouse2026"
        }
    printed = " ".join((tmp_path / "a.bbl").read_text().split())
    assert printed.count(r"\bibitem") == len(citations(release)) + 1
    assert r"{Entry 5-3-2: $\gamma(5, 3, 2) = 1/6$}" in printed
    assert r"$R^* = 4$, $R = 10$, $\gamma_E = 2/5$" in printed
    assert "release 1.0.0" in printed
    text = "".join(
        subprocess.check_output(
            ["pdftotext", "-raw", "a.pdf", "-"], cwd=tmp_path, text=True
        ).split()
    )
    assert text.count(f"{ADDRESS}arpa/5-3-2/#arpa-5-3-2a,doi:10.1234/a_b") == 1


@pytest.mark.parametrize("style", STYLES)
def test_an_address_is_cited_only_if_it_is_given(style):
    for address in (None, ADDRESS):
        release = Release("7.1", 2031, address)
        text = release.write(style, citations(release))
        assert all(part in text for part in ("arpa-5-3-2a", "7.1", "2031", "1/6"))
        assert ("http" in text) == ("#arpa-5-3-2a" in text) == bool(address)
        assert style == "bib" or (f"{ADDRESS}arpa/5-3-2/#arpa-5-3-2a" in text) == bool(address)


@pytest.mark.parametrize("style", STYLES)
def test_a_doi_is_in_every_citation_if_it_is_given(style):
    for doi in (None, "10.1234/arpa"):
        release = Release("7.1", 2031, None, doi)
        assert all(
            ("10.1234/arpa" in release.write(style, [c])) == bool(doi) for c in citations(release)
        )


@pytest.mark.parametrize(
    ("schema", "name"),
    [("github-workflows", ".github/workflows/pages.yml"), ("citation-file-format", "CITATION.cff")],
)
def test_the_files_for_other_services_fit_their_schemas(root, schema, name):
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}"]
    subprocess.run([*check, "--default-filetype", "yaml", root / name], check=True)


def test_ris_and_csl_are_well_formed():
    release = Release("1.0.0", 2026, ADDRESS)
    items = json.loads(release.write("json", citations(release), paper=True))
    assert len({item["id"] for item in items}) == len(citations(release)) + 1
    assert items[1]["author"] == [{"literal": AUTHOR}]
    records = release.write("ris", citations(release), paper=True).split("\n\n")
    assert len(records) == len(items)
    assert "\nT2  - The ARPA Catalogue\n" in records[1]
    for record in records:
        assert re.fullmatch(r"TY  - [A-Z]+\n([A-Z][A-Z0-9]  - .+\n)+ER  - \n?", record)


def test_the_release_is_the_same_everywhere(root):
    cff = yaml.safe_load((root / "CITATION.cff").read_text())
    assert (
        cff["version"]
        == version("arpa-catalog")
        == ac.__version__
        == Catalog(root / "catalog").manifest.release
    )
    assert cff["authors"] == [{"name": AUTHOR}]
