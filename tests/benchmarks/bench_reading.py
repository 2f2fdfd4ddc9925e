"""Time and memory of `verify` on large files in several layouts, and past the limits.

Each run is a process of its own under a 1 GB cap on its address space. The baseline reads the same
file into lists of numbers and checks nothing: with Python's csv or json module, or with calamine.
"""

import csv
import gzip
import io
import json
import os
import resource
import subprocess
import sys
import tempfile
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from openpyxl import Workbook
from python_calamine import CalamineWorkbook

from arpa_catalog.compute.verify import check_reading
from arpa_catalog.constructions.lift import lift
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.limits import MAX_BYTES
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.read import read_files
from arpa_catalog.formats.registry import FORMATS
from arpa_catalog.optimum.gamma import optimal_bases
from arpa_catalog.optimum.regular_cpa import RegularCPA
from arpa_catalog.pairs.array import Array
from arpa_catalog.pairs.pair import Pair
from arpa_catalog.pairs.parameters import grid

CAP = 2**30


def largest_download() -> Pair:
    """Of each entry with q = 16 take the regular ARPA of least R, and of those the longest file."""
    smallest = (
        min((lift(RegularCPA.from_basis(q, b)) for b in optimal_bases(p, k)), key=lambda w: w.sizes)
        for q, p, k in grid(16)
        if q == 16
    )
    return max(smallest, key=lambda words: words.sizes.distinct_rows).pair()


def tenfold(pair: Pair) -> Pair:
    """Stack ten copies, each with its symbols shifted: the same p and k, and ten times the rows."""
    first, second = (
        Array.of(np.vstack([(a.rows + s) % pair.q for s in range(10)]), np.tile(a.counts, 10))
        for a in pair.arrays
    )
    return replace(pair, first=first, second=second)


def verify(path: Path) -> str:
    """Read the file, infer its parameters, check it, and find why the next strength fails."""
    try:
        inference = check_reading(read_files([path], ReadOptions()))
    except ArpaError as error:
        return str(error).rpartition(path.name)[2].lstrip(",: ")
    inference.obstacle()
    return f"{inference.pair.triple} is {'valid' if inference.verdict else 'invalid'}"


def baseline(path: Path) -> str:
    with path.open() as file:
        if path.suffix == ".xlsx":
            rows = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
        elif path.suffix == ".json":
            rows = json.load(file)
        elif path.suffix == ".csv":
            rows = [list(map(int, row[1:])) for row in csv.reader(file) if row[0] != "array"]
        else:
            rows = [list(map(int, row)) for row in csv.reader(file, delimiter=" ")]
    return f"{len(rows):,} items"


def repeated(times: int) -> list[list[list[int]]]:
    """The (3, 2, 2) pair of four rows, many times over."""
    arrays = ("000", "012", "102", "110"), ("002", "010", "100", "112")
    return [[list(map(int, row)) for row in rows] * times for rows in arrays]


def as_text(arrays: list[list[list[int]]]) -> bytes:
    return "\n\n".join("\n".join(" ".join(map(str, r)) for r in rows) for rows in arrays).encode()


def as_lists(arrays: list[list[list[int]]]) -> bytes:
    return json.dumps(arrays, separators=(",", ":")).encode()


def as_workbook(arrays: list[list[list[int]]]) -> bytes:
    """Put the rows into an empty workbook's XML, which is much quicker than openpyxl."""
    rows = "".join(
        f'<row r="{n}">'
        + "".join(f'<c r="{c}{n}"><v>{s}</v></c>' for c, s in zip("ABC", row, strict=False))
        + "</row>"
        for n, row in enumerate([*arrays[0], [], *arrays[1]], 1)
    )
    Workbook().save(empty := io.BytesIO())
    parts, file = zipfile.ZipFile(empty), io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in parts.namelist():
            filled = f"<sheetData>{rows}</sheetData>".encode()
            archive.writestr(name, parts.read(name).replace(b"<sheetData></sheetData>", filled))
    return file.getvalue()


def measure(job: str, path: Path) -> tuple[float, str]:
    """Return the processor time of a job, without start-up, and a line with its memory too."""
    command = [sys.executable, __file__, job, str(path)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    output = subprocess.run(command, env=environment, check=True, capture_output=True, text=True)
    seconds, megabytes, result = output.stdout.strip().split(" ", 2)
    return float(seconds), f"{float(seconds):6.2f} s {megabytes:>4} MB  {result}"


def run_job(job: str, path: Path) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    start = resource.getrusage(resource.RUSAGE_SELF)
    result = {"verify": verify, "baseline": baseline}[job](path)
    end = resource.getrusage(resource.RUSAGE_SELF)
    seconds = end.ru_utime + end.ru_stime - start.ru_utime - start.ru_stime
    # ru_maxrss would include what the parent held when it forked.
    peak = next(x for x in Path("/proc/self/status").read_text().splitlines() if "VmHWM" in x)
    print(seconds, int(peak.split()[1]) // 1024, result)


def main(folder: Path) -> None:
    pair = largest_download()
    short, wide = repeated(100_000), [array.rows.tolist() for array in pair.arrays]
    print(f"The largest download has {pair.distinct_rows:,} distinct rows of {pair.q} columns")
    for title, suffix, write in [
        ("800,000 rows of 3, text", ".txt", lambda: as_text(short)),
        ("800,000 rows of 3, lists", ".json", lambda: as_lists(short)),
        ("800,000 rows of 3, workbook", ".xlsx", lambda: as_workbook(short)),
        ("The largest download, CSV", ".csv", lambda: FORMATS["csv"].write(pair)),
        ("Its distinct rows as text", ".txt", lambda: as_text(wide)),
        ("Its distinct rows as lists", ".json", lambda: as_lists(wide)),
        ("Ten downloads, CSV", ".csv", lambda: FORMATS["csv"].write(tenfold(pair))),
        ("Ten downloads, JSON", ".json", lambda: FORMATS["json"].write(tenfold(pair))),
    ]:
        (path := folder / f"pair{suffix}").write_bytes(write())
        (plain, _), (seconds, line) = measure("baseline", path), measure("verify", path)
        print(f"  {title:28}{line}, {seconds / plain:.1f} times the baseline's {plain:.2f} s")

    print("Past the limits")
    for title, content in {
        "10 GB unpacked": gzip.compress(b"0" * 10**6) * 10**4,
        "nesting": b"[" * MAX_BYTES,
        "one line": b"0," * (MAX_BYTES // 2),
        "lines": b"0\n" * (MAX_BYTES // 2),
        "rows": b"0 1 2 3 4\n" * 3_000_000,
        "a 24 MB list": as_lists(repeated(375_000)),
        "cells": (b"01" * 20 + b"\n") * 1_400_000,
        "a workbook": as_workbook(repeated(200_000)),
    }.items():
        (folder / "large").write_bytes(content)
        print(f"  {title:15}{measure('verify', folder / 'large')[1]}")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        run_job(sys.argv[1], Path(sys.argv[2]))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch))
