"""`verify` on a proof by cases, and on a certificate for γ_E."""

import gzip
import json

import pytest

from arpa_catalog.bounds.relaxed import certificate
from arpa_catalog.cli.app import run
from arpa_catalog.store import codec
from arpa_catalog.store.bound_files import ProofFile


def term(columns, differences, weight="1"):
    return {"columns": columns, "differences": differences, "weight": weight}


CERTIFICATE = {  # the manual's example
    "format": "arpa-relaxed-certificate/1",
    "q": 3,
    "p": 2,
    "k": 2,
    "upper": "1/3",
    "method": "By hand",
    "command": None,
    "terms": [term([0, 1], [1]), term([0, 2], [2]), term([1, 2], [1])],
}


@pytest.fixture
def proof(stored_proof):
    return json.loads(codec.encode(ProofFile.of(stored_proof("cpa-6-4-3-any-15"))))


@pytest.fixture
def verify(tmp_path, capsys):
    def call(file, *flags, command="verify"):
        (path := tmp_path / "file.json.gz").write_bytes(gzip.compress(json.dumps(file).encode()))
        return run([command, str(path), *flags]), "".join(capsys.readouterr())

    return call


def test_a_proof_holds_for_its_claim_and_no_greater_one(verify, proof):
    status, output = verify(proof)
    assert status == 0
    assert output.startswith("The proof holds: all (6, 4, 3) CPAs have at least 15 rows\n")
    status, output = verify(proof | {"lower": "16"})
    assert status == 1 and output.startswith("The proof fails")
    assert "for 15 rows, node" in output and "its own bound is 15" in output


def test_a_certificate_holds_for_its_bound_and_no_smaller_one(verify):
    status, output = verify(CERTIFICATE)
    assert status == 0 and output.startswith("The certificate holds: γ_E(3, 2, 2) ≤ 1/3\n")
    assert verify(CERTIFICATE | {"upper": "1/2"})[0] == 0
    status, output = verify(CERTIFICATE | {"upper": "1/4"})
    assert status == 1 and "it proves only γ_E ≤ 1/3" in output
    status, output = verify(CERTIFICATE | {"terms": [term([0, 1, 2], [1, 2])]})
    assert status == 1 and "has 3 columns" in output


def test_the_verdict_as_json(verify, proof):
    common = {"format": "arpa-bound-verdict/1", "valid": True, "problems": []}
    claim = {"kind": "cpa", "q": 6, "p": 4, "k": 3, "question": "any", "lower": "15", "known": "15"}
    assert json.loads(verify(proof, "--json")[1]) == common | claim
    claim = {"kind": "relaxed", "q": 3, "p": 2, "k": 2, "upper": "1/3", "known": "1/3"}
    assert json.loads(verify(CERTIFICATE, "--json")[1]) == common | claim


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"q": 11}, "for q up to 10"),
        ({"k": 3}, "1 ≤ k ≤ p ≤ q"),
        ({"upper": 0.3}, "$.upper"),
        ({"terms": [term([0, 1], [1], "9" * 2001)]}, "too many digits"),
        ({"terms": [{}] * 200_001}, "too many terms"),
    ],
)
def test_a_certificate_that_cannot_be_checked_is_refused(verify, change, cause):
    status, output = verify(CERTIFICATE | change)
    assert status == 2 and cause in output


def test_a_certificate_with_too_many_near_ties_is_refused(verify, monkeypatch):
    monkeypatch.setattr(certificate, "MAX_LOOK_UPS", 1000)
    status, output = verify(CERTIFICATE | {"q": 7, "terms": [term([0, 1], [1], "9" * 30)]})
    assert status == 2 and "look-ups" in output


def test_flags_for_pairs_are_refused_and_add_takes_no_certificate(verify, proof, tmp_path):
    status, output = verify(proof, "-k", "3")
    assert status == 2 and "give a proof alone" in output
    status, output = verify(CERTIFICATE, "--catalog", str(tmp_path / "new"), command="add")
    assert status == 2 and "`verify` checks it" in output and not (tmp_path / "new").exists()


@pytest.mark.slow
def test_published_certificates_hold(site, capsys):
    files = list(site.glob("arpa/*/relaxed-certificate.json*"))
    assert files and not any(run(["verify", str(path)]) for path in files[::4])
