import gzip
import html
import json
import re

import pytest

from arpa_catalog.bounds.rows import limits
from arpa_catalog.bounds.rows.records import ProvedBound
from arpa_catalog.cli.app import run
from arpa_catalog.compute.audit import audit
from arpa_catalog.errors import ArpaError
from arpa_catalog.store import codec
from arpa_catalog.store.bound_files import ProofFile, read_proof
from arpa_catalog.store.catalog import Catalog
from arpa_catalog.store.records import Records

NAME = r'Zoë <script>alert(1)</script> <!-- /html --> *a* $x$ {{ 7*7 }} \input "[a](b)" 李'


@pytest.fixture
def proof(stored_proof):
    return json.loads(codec.encode(ProofFile.of(stored_proof("cpa-6-4-3-any-15"))))


@pytest.fixture
def add(plain_catalog, tmp_path, capfd):
    def call(proof, *flags):
        (path := tmp_path / "proof.json.gz").write_bytes(gzip.compress(json.dumps(proof).encode()))
        status = run(["add", str(path), "--catalog", str(plain_catalog), *flags])
        return status, "".join(capfd.readouterr())

    return call


@pytest.mark.slow
def test_a_proof_raises_its_bound_and_names_its_finder(add, proof, plain_catalog, tmp_path):
    status, output = add(proof, "--finder", NAME)
    assert status == 0
    assert "Added the proof that (6, 4, 3) CPAs have at least 15 rows, up from 14." in output
    catalog = Catalog(plain_catalog)
    assert catalog.entry(6, 4, 3).fewest_rows.any.lower == 15
    assert audit(catalog).problems == []

    assert run(["build", "--catalog", str(plain_catalog), "--output", str(tmp_path / "site")]) == 0
    page = (tmp_path / "site/arpa/6-4-3/index.html").read_text()
    assert "<script>alert" not in page and f"found by {NAME}," in html.unescape(page)
    published = gzip.decompress(
        (tmp_path / "site/data/proofs/cpa-6-4-3-any-15.json.gz").read_bytes()
    )
    assert json.loads(published) == proof | {"finder": NAME}

    status, output = add(proof)
    assert status == 1 and "holds, but improves nothing" in output


@pytest.mark.parametrize(
    ("change", "flags", "status", "message"),
    [
        ({"lower": "16"}, [], 1, "does not hold: for 15 rows, node"),
        ({"trees": []}, [], 1, "one tree for each size"),
        ({"p": 5}, [], 1, "does not hold"),
        ({"q": 10**6}, [], 1, "outside the grid"),
        ({"p": 9}, [], 2, "1 ≤ k ≤ p ≤ q"),
        ({"lower": 15}, [], 2, "at `$.lower`"),
        ({"format": "arpa-proof/3"}, [], 2, "at `$.format`"),
        ({"finder": "a\nb"}, [], 2, "one line of text"),
        ({"format": None}, [], 2, "at `$.format`"),
        ({"finder": "A"}, ["--finder", "B"], 2, "names another finder"),
        ({}, ["-k", "2"], 2, "no option but --finder"),
        ({}, ["--method", "By hand"], 2, "no option but --finder"),
    ],
)
def test_a_faulty_proof_is_declined_and_changes_nothing(
    add, proof, plain_catalog, files_of, change, flags, status, message
):
    before, (ended, output) = files_of(plain_catalog), add(proof | change, *flags)
    assert ended == status and message in output
    assert files_of(plain_catalog) == before


def branch(columns=1, **fields):
    return {"type": "branch", "array": "D", "weight": 1, "columns": columns, "most": 0} | fields


def leaf(**fields):
    return {"type": "leaf", "equations": [], "limits": []} | fields


def divisor(factor="1/2"):
    polynomials = [{"factor": factor, "roots": []}]
    return {"prime": 2, "power": 1, "argument": "weights", "matched": 0, "polynomials": polynomials}


# Each column gets a cell of its own, so the last leaf has 2^16 types, and scores them 401 times.
COSTLY = [
    *(node for j in range(16) for node in (branch(2**j), leaf())),
    leaf(limits=[[i, 0, 1] for i in range(400)]),
]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"trees": [[branch()] * 30_000]}, "branches on one way down: the limit is 1,000"),
        ({"trees": [[branch(), leaf()] * 1001]}, "branches on one way down: the limit is 1,000"),
        ({"trees": [[leaf()] * 50_001]}, "nodes: the limit is 50,000"),
        ({"trees": [[]] * 1001}, "trees: the limit is 1,000"),
        ({"divisors": [divisor()] * 101}, "divisors: the limit is 100"),
        ({"q": 16, "trees": [COSTLY]}, "scores to compute: the limit is 20,000,000"),
        ({"padding": "x" * 10**7}, "bytes: the limit is 10,000,000"),
        ({"lower": "9" * 10**6}, "digits: the limit is 100"),
        ({"q": 10**100}, "digits: the limit is 100"),
        ({"trees": [[leaf(equations=[[0, 10**100]])]]}, "digits: the limit is 100"),
        ({"divisors": [divisor("1/" + "9" * 10**6)]}, "digits: the limit is 100"),
        ({"kind": "x" * 10**6}, "… - at `$.kind`"),
        ({"format": "arpa-proof/" + "x" * 10**6}, "… - at `$.format`"),
        ({"trees": [[leaf(type="x" * 10**6)]]}, "… - at `$.trees[0][0].type`"),
    ],
)
def test_a_proof_past_a_limit_gets_a_short_refusal_unchecked(
    add, proof, change, message, monkeypatch, tmp_path
):
    monkeypatch.delattr(ProvedBound, "fault")
    status, output = add(proof | change)
    assert status == 2 and message in output
    assert len(output.replace(str(tmp_path), "")) < 200


def test_escaped_digits_count_too(proof):
    text = json.dumps(proof | {"lower": "@"}).replace("@", r"\u0039" * 101)
    with pytest.raises(ArpaError, match="too many digits"):
        read_proof(text, "proof.json")


@pytest.mark.parametrize("number", [10**100 - 1, 1 - 10**100])
def test_the_longest_numbers_allowed_are_declined_in_any_place(add, proof, number):
    trees = [
        *(
            [branch(**{field: number}), leaf(limits=[[1, 1, 1]])]
            for field in ("weight", "columns", "most")
        ),
        *([leaf(equations=[item])] for item in ([number, 1], [0, number])),
        *([leaf(limits=[item])] for item in ([number, 0, 1], [0, number, 1], [0, 0, number])),
    ]
    changes = [{"trees": [tree]} for tree in trees]
    changes += [{"lower": str(number)}, {"divisors": [divisor() | {"matched": number}]}]
    for change in changes:
        status, output = add(proof | change)
        assert status == 1 and "declined" in output and len(output) < 300


@pytest.mark.slow
def test_every_stored_proof_is_within_a_fifth_of_each_limit(root):
    records = Records(root / "catalog")
    for name in (name for name in records.names() if name.startswith("proofs/")):
        text = records.text(name).decode()
        assert 5 * len(text) <= limits.MAX_BYTES
        assert 5 * max(map(len, re.findall(r"\d+", text))) <= limits.MAX_DIGITS
        assert all(5 * size <= limit for _, size, limit in limits.sizes(read_proof(text, name)))
