"""Time and memory on the hardest inputs that are within the limits.

Each run is a process of its own under a 1 GB cap on its address space, and must end in the answer
that is expected. The baseline is `verify` on the largest ordinary file: ten downloads, as CSV.
Words on the command line choose the cases whose titles hold them.
"""

import io
import json
import os
import resource
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from itertools import count, cycle, islice, product
from pathlib import Path

import numpy as np
from bench_reading import CAP, as_workbook, largest_download, repeated, tenfold

import arpa_catalog
from arpa_catalog.cli.app import run
from arpa_catalog.constructions.regular import Regular
from arpa_catalog.formats.compact import write_compact
from arpa_catalog.formats.csv import write_csv
from arpa_catalog.formats.reader.limits import MAX_BYTES, MAX_DIGITS, MAX_OPEN_CELLS
from arpa_catalog.optimum.gamma import optimal_bases
from arpa_catalog.pairs.kinds import Kind

LONG = 10 ** (MAX_DIGITS - 20) + 1
MAX_TERMS = 100_000  # in families with classes; more are read too, but may take more than 1 GB
RANDOM = np.random.default_rng(0)


def as_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def family(base: Iterable[int], classes: list, terms: dict[tuple[int, ...], int]) -> dict:
    listed = [{"choose": choose, "count": str(n)} for choose, n in terms.items()]
    return {"base": list(map(int, base)), "classes": classes, "terms": listed}


def compact(kind: str, q: int, p: int, k: int, families: Iterable[dict], **more: str) -> bytes:
    """Write as many of the families as a file may hold."""
    head = {"format": f"arpa-compact/{1 + len(more)}", "kind": kind, "q": q, "p": p, "k": k}
    return filled(f'{as_json(head | more)[:-1]},"families":[', map(as_json, families), ",", "]}")


def filled(start: str, items: Iterable[str], separator: str, end: str) -> bytes:
    kept, room = [], MAX_BYTES - len(start) - len(end)
    for item in items:
        if (room := room - len(item) - len(separator)) < 0:
            break
        kept.append(item)
    return (start + separator.join(kept) + end).encode()


def singles(columns: Iterable[int]) -> list:
    return [[j] for j in columns]


def signs() -> Iterator[int]:
    """Yield −1, 2, −3, …: counts that all differ."""
    return (n * (-1) ** n for n in count(1))


def regular(kind: Kind, q: int, p: int, k: int, times: int = 1, claimed_k: int = 0) -> bytes:
    pair = Regular(optimal_bases(p, k)[0]).words(kind, q).compact()
    families = tuple(family.times(times) for family in pair.families)
    triple = pair.triple._replace(k=claimed_k or k)
    return write_compact(replace(pair, triple=triple, families=families))


def crossing(n: int) -> bytes:
    """Families of which every two, one from each half, share a row: n² different long sums."""
    halves = list(product((0, 1), repeat=9))[:n]
    free = [[singles(columns)] for columns in (range(9), range(9, 18))]
    families = [family([1] * 18, [], {(): -1})]
    for i, half in enumerate(halves):
        for side, base in enumerate([(0,) * 9 + half, half + (0,) * 9]):
            terms = {(m,): LONG * (1 + i * n**side) for m in range(10)}
            families.append(family(base, free[side], terms))
    return compact("cpa", 18, 18, 2, families)


def doubled(q: int, n: int) -> bytes:
    """Two families with the same rows in the first array: a small file, and a long sum a row."""
    classes, terms = [singles(range(q))], [{(m,): -LONG - i for m in range(q + 1)} for i in (0, 1)]
    families = [family(base, classes, some) for base in off_target(n, q) for some in terms]
    return compact("arpa", q, q, 2, [*families, family([0] * q, [], {(): 1})])


def many_terms(q: int, width: int) -> bytes:
    """One family, with classes of so many columns and the most terms."""
    classes = [singles(range(j, j + width)) for j in range(0, q, width)]
    chooses = product(range(width + 1), repeat=len(classes))
    terms = dict(zip(chooses, islice(signs(), MAX_TERMS), strict=False))
    return compact("cpa", q, q, 2, [family([0] * q, classes, terms)])


def plain_families(q: int, *first: dict) -> bytes:
    rows = RANDOM.integers(q, size=(MAX_BYTES // (50 + 2 * q), q)).tolist()
    counts = cycle(islice(signs(), MAX_TERMS - 100)) if first else signs()
    rest = (family(row, [], {(): n}) for row, n in zip(rows, counts, strict=False))
    return compact("arpa", q, q, 2, (f for part in (first, rest) for f in part))


def small_families(q: int) -> bytes:
    columns = (RANDOM.permutation(q)[:3].tolist() for _ in count())
    families = (
        family([0] * q, [[[a], [b]], [[c]]], {(1, 1): n})
        for (a, b, c), n in zip(columns, islice(signs(), MAX_TERMS), strict=False)
    )
    return compact("cpa", q, q, 2, families)


def cancelling(kind: str, q: int, p: int, k: int, bases: Iterable, classes: list, m: int) -> bytes:
    """Two arrays that are the same, with long counts: the whole test runs, and finds nothing."""
    choose, target = (m,) * len(classes), Kind(kind).target(q)
    rows = [*((base, classes, choose) for base in bases), (target, [], ())]
    families = (
        family(b, c, {t: n}) for b, c, t in rows[: None if p == q else -1] for n in (LONG, -LONG)
    )
    return compact(kind, q, p, k, families)


def off_target(n: int, q: int) -> np.ndarray:
    return (np.arange(q) + RANDOM.integers(1, q, size=(n, q))) % q


def orbits(q: int, n: int, k: int, digits: int, damage: int = 0) -> bytes:
    """The same n orbits in both arrays, each under another of its rows, and perhaps one more."""
    rows = [np.arange(q), *RANDOM.integers(q, size=(n // 2 - 1, q))]
    counts = [10 ** (digits - 1) + i for i in range(len(rows))]
    first = [family(row, [], {(): -n}) for row, n in zip(rows, counts, strict=True)]
    rows[-1] = (rows[-1] + damage * (np.arange(q) == 5)) % q
    second = [family(np.roll(row, 1), [], {(): n}) for row, n in zip(rows, counts, strict=True)]
    return compact("relaxed", q, q, k, first + second, symmetry="affine")


def long_csv(q: int, digits: int) -> bytes:
    rows = RANDOM.integers(q, size=(min(1_499_999, MAX_BYTES // (digits + 3 + 3 * q)), q)).tolist()
    lines = (
        f"{'QP'[2 * i > len(rows)]},{10 ** (digits - 1) + i},{as_json(row)[1:-1]}"
        for i, row in enumerate(rows)
    )
    return filled(",".join(["array,count", *(f"c{j}" for j in range(q))]) + "\n", lines, "\n", "\n")


def one_long_count(q: int) -> bytes:
    rows = RANDOM.integers(q, size=(1_400_000, q)).tolist()
    lines = (
        f"{'QP'[2 * i > len(rows)]},{1 if i else LONG},{as_json(row)[1:-1]}"
        for i, row in enumerate(rows)
    )
    return filled(",".join(["array,count", *(f"c{j}" for j in range(q))]) + "\n", lines, "\n", "\n")


def workbook_with_error() -> bytes:
    """An .xlsx file at the limit, which has to be copied to keep its one error from vanishing."""
    old, file = zipfile.ZipFile(io.BytesIO(as_workbook(repeated(131_000)))), io.BytesIO()
    error = b'<row r="1048003"><c r="E1048003" t="e"><v>#N/A</v></c></row></sheetData>'
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", error))
    return file.getvalue()


def repeating_ods() -> bytes:
    """An .ods file of 1 kB, whose repeats are the most cells that it may have."""
    cell = '<table:table-cell office:value-type="string" office:string-value="{}"/>'
    row = f'<table:table-row table:number-rows-repeated="{MAX_OPEN_CELLS // 6}">'
    row += "".join(map(cell.format, "102")) + "</table:table-row>"
    sheets = "".join(f'<table:table table:name="{name}">{row}</table:table>' for name in "QP")
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr(
            "content.xml", f"<office:document-content>{sheets}</office:document-content>"
        )
    return file.getvalue()


VALID, INVALID, REFUSED = 0, 1, 2
ONE_CLASS = [singles(range(256))]
VAST = family([1] + [0] * 11, [singles(range(1, 12))], {(m,): 1 for m in range(12)})

# What `verify` must answer, and the file.
FILES: dict[str, tuple[int, Callable[[], bytes]]] = {
    "long counts": (VALID, lambda: regular(Kind.CPA, 24, 8, 2, LONG)),
    "long counts, false k": (INVALID, lambda: regular(Kind.CPA, 24, 8, 2, LONG, 3)),
    "long counts, k = 19": (VALID, lambda: regular(Kind.ARPA, 20, 19, 18, LONG)),
    "long sums": (INVALID, lambda: crossing(512)),
    "long sums, few families": (INVALID, lambda: doubled(12, 200)),
    "many rows of 3": (INVALID, lambda: plain_families(3)),
    "many rows of 12": (INVALID, lambda: plain_families(12)),
    "many rows of 256": (INVALID, lambda: plain_families(256)),
    "many rows, not listed": (INVALID, lambda: plain_families(12, *[VAST] * 500)),
    "many families": (INVALID, lambda: small_families(12)),
    "many families, not listed": (REFUSED, lambda: small_families(256)),
    "many terms": (INVALID, lambda: many_terms(20, 1)),
    "many terms, not listed": (INVALID, lambda: many_terms(256, 64)),
    "q = 256, k = 255": (VALID, lambda: regular(Kind.ARPA, 256, 255, 255, 10**1800)),
    "q = 256, many classes": (
        VALID,
        lambda: cancelling(
            "arpa",
            256,
            256,
            255,
            off_target(15, 256),
            [[[j], [j + 1]] for j in range(0, 256, 2)],
            1,
        ),
    ),
    "q = 256, many bases": (
        VALID,
        lambda: cancelling("arpa", 256, 256, 3, off_target(1800, 256), ONE_CLASS, 128),
    ),
    "q = 256, relaxed": (
        VALID,
        lambda: cancelling("relaxed", 256, 256, 3, off_target(7, 256), ONE_CLASS, 128),
    ),
    "rows in doubt": (
        INVALID,
        lambda: cancelling("arpa", 256, 255, 1, off_target(3500, 256), ONE_CLASS, 128),
    ),
    "orbits": (VALID, lambda: orbits(23, 1500, 3, 300)),
    "orbits, damaged": (INVALID, lambda: orbits(23, 1500, 3, 300, damage=1)),
    "orbits of 10": (VALID, lambda: orbits(10, 7000, 3, 1999)),
    "orbits, the most": (INVALID, lambda: orbits(12, MAX_TERMS, 10, 300, damage=1)),
    "orbits of 256": (INVALID, lambda: orbits(256, 10, 11, 1999, damage=1)),
    "CSV, long counts": (INVALID, lambda: long_csv(12, 2000)),
    "CSV, counts of 20 digits": (INVALID, lambda: long_csv(8, 20)),
    "CSV, one long count": (INVALID, lambda: one_long_count(12)),
    "workbook with an error": (VALID, workbook_with_error),
    "workbook of repeats": (INVALID, repeating_ods),
}
ALSO_READ_AND_ADDED = ["long counts", "long sums, few families", "many rows of 12"]
EXPORTS = [
    "256 255 255 --format compact",
    "256 128 20 --format compact",
    "256 2 2 --format csv",
    "256 3 3 --format csv",
    "60 4 4 --format json",
    "arpa-20-19-18a --format json",
    "arpa-19-18-18a --format txt",
]


def measure(*arguments: str) -> tuple[float, int, int, str]:
    """Return a job's processor time without start-up, its megabytes, status and answer."""
    command = [sys.executable, __file__, "--job", *arguments]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    if done.returncode:
        return 0, 0, -1, done.stderr[-300:]
    return tuple(json.loads(done.stdout))


def run_job(command: str, *arguments: str) -> None:
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))
    start = sum(os.times()[:4])
    with redirect_stdout(said := io.StringIO()), redirect_stderr(aside := io.StringIO()):
        if command != "read":
            status = run([command, *arguments])
        else:
            try:
                status = VALID
                print(f"{arpa_catalog.read(*arguments).distinct_rows:,} distinct rows")
            except arpa_catalog.ArpaError as error:
                status = REFUSED
                print(error)
    peak = next(x for x in Path("/proc/self/status").read_text().splitlines() if "VmHWM" in x)
    lines = said.getvalue().splitlines() or aside.getvalue().splitlines()[-1:]
    answer = lines[0].rpartition("pair: ")[2].removeprefix("arpa-catalog: ")
    print(json.dumps([sum(os.times()[:4]) - start, int(peak.split()[1]) // 1024, status, answer]))


def main(folder: Path, words: list[str]) -> None:
    (path := folder / "pair").write_bytes(write_csv(tenfold(largest_download())))
    baseline, megabytes, *_ = measure("verify", str(path))
    print(f"The baseline takes {baseline:.1f} s and {megabytes} MB", flush=True)

    wrong = []

    def report(title: str, statuses: set[int], command: str, *arguments: str) -> None:
        seconds, megabytes, status, answer = measure(command, *arguments)
        figures = f"{seconds:5.1f} s, {seconds / baseline:4.1f} times, {megabytes:4} MB"
        print(f"  {title:29}{command:7}{figures}  {answer[:70]}", flush=True)
        if status not in statuses or "enough memory" in answer or "out of memory" in answer:
            wrong.append(f"{command} {title}")

    for title, (status, write) in FILES.items():
        if any(word in title for word in words):
            path.write_bytes(write())
            report(title, {status}, "verify", str(path))
            if title in ALSO_READ_AND_ADDED:
                report("", {VALID, REFUSED}, "read", str(path))
                report("", {INVALID, REFUSED}, "add", str(path), "--catalog", str(folder / "new"))
    for design in EXPORTS:
        if any(word in f"export {design}" for word in words):
            report(design, {VALID}, "export", *design.split(), "-o", str(folder / "exported"))
    if wrong:
        raise SystemExit(f"Not the answer that is expected: {'; '.join(wrong)}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--job"]:
        run_job(*sys.argv[2:])
    else:
        with tempfile.TemporaryDirectory() as scratch:
            main(Path(scratch), sys.argv[1:] or [""])
