"""Time and memory of `verify` on the largest download, at ten times that, and past the limits.

Each run is a process of its own under a 1 GB cap on its address space. The baseline is Python's
csv module, reading the same file into lists of whole numbers and checking nothing.
"""

import csv
import gzip
import os
import resource
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from arpa_catalog.constructions.lift import lift
from arpa_catalog.designs.array import Array
from arpa_catalog.designs.certificate import optimal_bases
from arpa_catalog.designs.pair import Pair
from arpa_catalog.designs.parameters import grid
from arpa_catalog.designs.regular_cpa import RegularCPA
from arpa_catalog.errors import ArpaError
from arpa_catalog.formats.reader.limits import MAX_BYTES
from arpa_catalog.formats.reader.options import ReadOptions
from arpa_catalog.formats.reader.read import read_files
from arpa_catalog.formats.registry import FORMATS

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
        inference = read_files([path], ReadOptions()).infer()
    except ArpaError as error:
        return str(error).rpartition(path.name)[2].lstrip(",: ")
    inference.obstacle()
    return f"{inference.pair.triple} is {'valid' if inference.verdict else 'invalid'}"


def baseline(path: Path) -> str:
    with path.open() as file:
        rows = [list(map(int, row[1:])) for row in csv.reader(file) if row[0] != "array"]
    return f"{len(rows):,} rows"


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
    pair, times = largest_download(), []
    for title, sample in (("The largest download", pair), ("Ten times that", tenfold(pair))):
        print(f"{title}: {sample.distinct_rows:,} distinct rows of {sample.q} columns")
        for name in ("csv", "json"):
            (folder / f"pair.{name}").write_bytes(FORMATS[name].write(sample))
        plain, line = measure("baseline", folder / "pair.csv")
        print(f"  csv module   {line}")
        for name in ("csv", "json"):
            seconds, line = measure("verify", folder / f"pair.{name}")
            print(f"  verify {name:5} {line}, {seconds / plain:.1f} times the baseline")
            times.append(seconds)
    growth = f"{times[2] / times[0]:.1f} (csv) and {times[3] / times[1]:.1f} (json)"
    print(f"Ten times the rows take {growth} times as long")

    print("Past the limits")
    for title, content in {
        "10 GB unpacked": gzip.compress(b"0" * 10**6) * 10**4,
        "nesting": b"[" * MAX_BYTES,
        "one line": b"0," * (MAX_BYTES // 2),
        "lines": b"0\n" * (MAX_BYTES // 2),
        "rows": b"0 1 2 3 4\n" * 3_000_000,
    }.items():
        (folder / "large").write_bytes(content)
        print(f"  {title:15}{measure('verify', folder / 'large')[1]}")


if __name__ == "__main__":
    if len(sys.argv) == 3:
        run_job(sys.argv[1], Path(sys.argv[2]))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch))
