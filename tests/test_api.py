import doctest
import subprocess
import sys
from fractions import Fraction
from functools import partial
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import arpa_catalog as ac
from arpa_catalog import api
from arpa_catalog.cli.app import run
from arpa_catalog.formats.registry import FORMATS

ROWS = [[0, 1], [1, 0]], [[0, 0], [1, 1]]
PAIR = ac.from_numpy(*ROWS)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_manuals_examples_run_as_printed(root):
    page = root / "docs" / "python.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted) == (0, page.read_text().count(">>>"))
    assert all(name in page.read_text() for name in ac.__all__)


def test_importing_loads_neither_mkdocs_nor_a_solver():
    code = "import sys, arpa_catalog; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    heavy = {"mkdocs", "scipy", "ortools", "flint", "dask", "distributed", "openpyxl", "click"}
    assert heavy.isdisjoint(loaded.stdout.split())


@pytest.mark.parametrize("gz", ["", ".gz"])
@pytest.mark.parametrize(
    "suffix", [format.suffix for format in FORMATS.values() if format.is_readable]
)
def test_what_is_written_reads_back(suffix, gz, figures):
    for pair in {figure["kind"]: figure["pair"] for figure in figures}.values():
        name = f"{pair.kind}-{pair.triple.id}a{suffix}{gz}"
        ac.write(pair, name)
        assert ac.read(name) == pair


def test_numpy_arrays_round_trip(figures):
    for figure in figures:
        pair = figure["pair"]
        arrays = ac.to_numpy(pair)
        assert [a.tolist() for a in arrays] == [sorted(figure[n]) for n in pair.kind.names]
        assert ac.from_numpy(*(a.astype(float) for a in arrays), kind=figure["kind"]) == pair


def test_symbols_and_parameters_may_be_any_kind_of_whole_number():
    class Residue:  # as an element of Sage's GF(2) is: no Integral, but an index
        def __init__(self, value):
            self.value = value

        def __index__(self):
            return self.value

    arrays = [[1, 1], [0, 0]], [[0, 1], [1, 0]]
    residues = ([list(map(Residue, row)) for row in rows] for rows in arrays)
    pair = ac.from_numpy(*residues, p=np.int8(1), k=np.int8(1))
    assert pair == ac.from_numpy(*arrays)
    assert type(pair.p) is type(pair.k) is int


def test_a_design_outside_the_grid_is_optimal():
    assert ac.design(30, 2, 2).ratio == ac.entry(30, 2, 2).gamma == ac.gamma(30, 2, 2)


def test_a_triple_may_be_written_as_on_the_command_line():
    assert ac.design("5-3-2") == ac.design("(5, 3, 2)") == ac.design(5, 3, 2)
    assert ac.design("5-3-2", kind="cpa") == ac.design(5, 3, 2, kind="cpa")


@pytest.mark.parametrize("wrong", [1.5, object(), [[0, 1]], np.eye(2)], ids=lambda v: type(v))
def test_every_argument_of_the_wrong_type_raises_the_packages_own_error(wrong):
    calls = [
        *(partial(f, wrong) for f in (api.check, ac.to_numpy, ac.read, ac.parse, ac.design)),
        *(partial(f, wrong, 3, 2) for f in (ac.gamma, ac.entry, ac.design)),
        *(partial(ac.design, 5, 3, 2, **{name: wrong}) for name in ("kind", "catalog")),
        *(partial(ac.parse, "01|00", **{n: wrong}) for n in (*api.Flags.__annotations__, "other")),
        *(partial(ac.from_numpy, *ROWS, **{n: wrong}) for n in ("counts", "kind", "p", "k")),
        partial(ac.from_numpy, [wrong], ROWS[1]),
        partial(ac.optimal_bases, wrong, 2),
        partial(ac.write, wrong, "pair.csv"),
        partial(ac.write, PAIR, wrong),
        partial(ac.write, PAIR, "pair.csv", wrong),
    ]
    for call in calls:
        with pytest.raises(ac.ArpaError):
            call()


def test_a_notebook_shows_the_target_row_first_and_cuts_long_pairs_short():
    pair = ac.design("arpa-9-4-3a")
    first, _ = ElementTree.fromstring(pair._repr_html_()).iter("table")
    rows = [[cell.text for cell in row] for row in first.find("tbody")]
    assert rows[0] == [f"{pair.target_rows} ×", *map(str, range(9))]
    assert rows[20:] == [[f"and {len(pair.first.rows) - 20} more distinct rows"]]
    assert "(301 digits)" in ac.from_numpy(*ROWS, counts=([10**300] * 2,) * 2)._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ac.design("best"), "not a label"),
        (lambda: ac.design("arpa-5-3-2a", kind="cpa"), "not of kind cpa"),
        (lambda: api.check(ROWS), "expected a Pair.* but got tuple"),
        (lambda: ac.design(5, 3, 2, "cpa"), "by its keyword.*kind='cpa'"),
        (lambda: ac.design("5-3-2", ac.Kind.CPA), "by its keyword"),
        (lambda: ac.design(5, 3), "three numbers"),
        (lambda: ac.design(5, 3, "2"), "whole number"),
        (lambda: ac.design(5, 3, 2, kind="other"), "the kind is 'other'"),
        (lambda: ac.entry(5, 3, 2, catalog="missing"), "no computed catalogue"),
        (lambda: ac.read("missing"), "cannot be read"),
        (lambda: ac.parse("01|00", counts="middle"), "counts is 'middle'"),
        (lambda: ac.parse("01|00", k="1"), "k must be"),
        (lambda: ac.parse("01|00", q=5), "have 2 columns"),
        (lambda: ac.write(PAIR, "pair.xls"), "give a format"),
        (lambda: ac.from_numpy([[0, 1.5]], [[0, 1]]), "whole numbers"),
        (lambda: ac.from_numpy(np.eye(2), np.eye(3)), "3 columns"),
        (lambda: ac.to_numpy(ac.from_numpy(*ROWS, counts=([10**20] * 2,) * 2)), "the limit is"),
    ],
)
def test_bad_input_raises_the_packages_own_error(call, message):
    with pytest.raises(ac.ArpaError, match=message):
        call()


@pytest.mark.parametrize("vast", [10**5000, -(10**5000), Fraction(10**5000, 3)], ids=type)
def test_a_number_too_long_to_print_raises_the_packages_own_error(vast):
    triples = (vast, 3, 2), (5, vast, 2), (5, 3, vast), (vast, vast, vast)
    calls = [
        *(partial(f, *triple) for f in (ac.gamma, ac.entry, ac.design) for triple in triples),
        *(partial(ac.optimal_bases, *triple[1:]) for triple in triples[1:]),
        *(partial(ac.parse, "01|00", **{name: vast}) for name in api.Flags.__annotations__),
        *(partial(ac.from_numpy, *ROWS, **{name: vast}) for name in ("kind", "p", "k")),
        partial(ac.parse, "01|00", symbols=[vast, 1]),
        partial(ac.design, 5, 3, 2, kind=vast),
        partial(ac.design, f"arpa-5-3-{'9' * 5000}a"),
    ]
    for call in calls:
        with pytest.raises(ac.ArpaError, match=r"^.{1,300}$|not a label"):
            call()


def test_counts_too_long_to_print_are_checked_shown_and_written(tmp_path):
    pair = ac.from_numpy(*ROWS, counts=([10**5000, 1], [1, 1]), p=1, k=1)
    assert f"Q has 1{'0' * 4999}1 rows" in str(ac.check(pair).problems[0])
    assert "(5001 digits)" in pair._repr_html_()
    ac.write(pair, "pair.csv")
    assert f"Q,1{'0' * 5000},0,1" in (tmp_path / "pair.csv").read_text()
    for call in (partial(ac.to_numpy, pair), partial(ac.write, pair, "pair.txt")):
        with pytest.raises(ac.ArpaError, match=r"about 10\^5000"):
            call()


def test_a_tilde_is_the_home_folder_in_python_and_on_the_command_line(plain_catalog, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(plain_catalog))
    ac.write(PAIR, "~/x.csv")
    assert ac.read(plain_catalog / "x.csv") == ac.read("~/x.csv") == PAIR
    assert ac.entry(7, 3, 2, catalog="~").designs == ()
    assert run(["export", "3-2-2", "--output=~/y.csv", "--catalog=~"]) == 0
    assert run(["verify", "~/y.csv"]) == 0
    assert not Path("~").exists()
    ac.write(PAIR, "~$pair.csv")
    assert Path("~$pair.csv").exists()
