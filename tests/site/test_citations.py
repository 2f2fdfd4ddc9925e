import json
import re
import subprocess
from importlib.metadata import version

import pytest
import yaml

import arpa_catalog as ac
from arpa_catalog.site.citations import AUTHOR, STYLES, Release
from arpa_catalog.store.catalog import Catalog

ADDRESS = "https://example.org/~a_b/c%20d/"


def citations(release):
    entries = [Catalog().entry(*triple) for triple in [(5, 3, 2), (7, 5, 5), (24, 23, 23)]]
    return [
        release.of_catalog(),
        *map(release.of_entry, entries),
        *(release.of_design(entry, design) for entry in entries for design in entry.designs),
    ]


@pytest.mark.needs("pdflatex", "bibtex")
def test_the_bibtex_compiles(tmp_path):
    release = Release("1.0.0", 2026, ADDRESS)
    (tmp_path / "cite.bib").write_text(release.write("bib", citations(release), paper=True))
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}\begin{document}\nocite{*}"
        r"\bibliographystyle{plain}\bibliography{cite}\end{document}"
    )
    latex = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a"]
    for command in (latex, ["bibtex", "a"], latex):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        assert "Warning--" not in done.stdout
    printed = " ".join((tmp_path / "a.bbl").read_text().split())
    assert printed.count(r"\bibitem") == len(citations(release)) + 1
    assert r"{Entry 5-3-2: $\gamma(5, 3, 2) = 1/6$}" in printed
    assert r"$R^* = 4$, $R = 10$, $\gamma_E = 2/5$" in printed
    assert "release 1.0.0" in printed


@pytest.mark.parametrize("style", STYLES)
def test_an_address_is_cited_only_if_it_is_given(style):
    for address in (None, ADDRESS):
        release = Release("7.1", 2031, address)
        text = release.write(style, citations(release))
        assert all(part in text for part in ("arpa-5-3-2a", "7.1", "2031", "1/6"))
        assert ("http" in text) == (f"{ADDRESS}arpa/5-3-2/#arpa-5-3-2a" in text) == bool(address)


def test_ris_and_csl_are_well_formed():
    release = Release("1.0.0", 2026, ADDRESS)
    items = json.loads(release.write("json", citations(release), paper=True))
    assert len({item["id"] for item in items}) == len(citations(release)) + 1
    assert items[1]["author"] == [{"literal": AUTHOR}]
    records = release.write("ris", citations(release), paper=True).split("\n\n")
    assert len(records) == len(items)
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
