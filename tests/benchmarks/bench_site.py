"""The two steps of `make site`, a short command and the largest export: time, cores and memory.

Each command prints the time of its own steps. Memory is the peak, sampled five times a second, of
the resident sizes of a command and its workers added up. The baseline of `make site` is MkDocs
alone, on pages that are staged already. That of a short command is `import numpy`.
"""

import contextlib
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]
PROGRAM = Path(sys.executable).with_name("arpa-catalog")
MKDOCS = [PROGRAM.with_name("mkdocs"), "build", "--quiet", "--site-dir"]


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(program, *arguments, cwd):
    """Print what a command takes, and return its wall time."""
    os.sync()  # so that no command pays for the files of the one before
    start, cpu, peak = time.monotonic(), cpu_seconds(), 0
    with psutil.Popen([program, *arguments], cwd=cwd, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with contextlib.suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.2)
    if process.poll():
        raise SystemExit(f"{arguments[0]} failed")
    wall, cpu = time.monotonic() - start, cpu_seconds() - cpu
    name = " ".join([program.name, *arguments])
    print(f"{name}: {wall:.1f} s, {cpu / wall:.2f} cores, {peak / 1e6:.0f} MB", flush=True)
    return wall


def start_up(cwd):
    """Compare the median CPU times of 21 runs each, taken in turn."""
    commands = [[PROGRAM, "gamma", "5", "3", "2"], [sys.executable, "-c", "import numpy"]]
    times = [[], []]
    for _ in range(21):
        for command, seconds in zip(commands, times, strict=True):
            before = cpu_seconds()
            subprocess.run(command, cwd=cwd, stdout=subprocess.DEVNULL, check=True)
            seconds.append(cpu_seconds() - before)
    ours, numpy = map(statistics.median, times)
    print(f"gamma 5 3 2: {ours:.2f} s of CPU, {ours / numpy:.2f} times import numpy (target 2.5)")


def make_site(cwd):
    return measure(PROGRAM, "generate", cwd=cwd) + measure(PROGRAM, "build", cwd=cwd)


def after_an_addition(cwd):
    """Take a proof out of the catalogue and its site, and time the way back in."""
    [stored] = Path(cwd).glob("catalog/records/proofs/cpa-6-4-3-any-15-*")
    proof = stored.rename(Path(cwd, "proof.json"))
    make_site(cwd)
    return measure(PROGRAM, "add", proof.name, cwd=cwd), make_site(cwd)


def mkdocs_alone(cwd):
    shutil.rmtree(Path(cwd, "alone"), ignore_errors=True)
    return measure(*MKDOCS, "alone", cwd=cwd)


def first_and_second(cwd):
    shutil.rmtree(Path(cwd, "site"), ignore_errors=True)
    return make_site(cwd), make_site(cwd)


def compare(names, jobs, rounds, cwd):
    """Divide each round's times by the mean of the baseline before it and after it."""
    before, ratios = mkdocs_alone(cwd), []
    for _ in range(rounds):
        times, after = jobs(cwd), mkdocs_alone(cwd)
        ratios.append([2 * seconds / (before + after) for seconds in times])
        before = after
    for name, its in zip(names, zip(*ratios, strict=True), strict=True):
        median = statistics.median(its)
        print(f"{name}: {median:.2f} times MkDocs alone, from {min(its):.2f} to {max(its):.2f}")


def builds(cwd):
    subprocess.run([PROGRAM, "generate"], cwd=cwd, check=True)  # as before a commit
    subprocess.run([*MKDOCS, "staging"], cwd=cwd, check=True)
    names = "A first generate and build (target 3)", "A second (target 1.5)"
    compare(names, first_and_second, 7, cwd)
    compare(("One add", "generate and build after it"), after_an_addition, 3, cwd)


def sizes(site):
    files = [path.stat() for path in site.rglob("*") if path.is_file()]
    pages = [path.stat().st_size for path in site.glob("arpa/*/index.html")]
    size, on_disk = sum(f.st_size for f in files), sum(512 * f.st_blocks for f in files)
    print(f"The site: {len(files):,} files, {size / 1e6:.0f} MB, {on_disk / 1e6:.0f} MB on disk")
    print(f"An entry: {statistics.median(pages) / 1e3:.0f} kB, at most {max(pages) / 1e3:.0f} kB")


def main():
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every run would compile the package
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("catalog", "docs"):
            shutil.copytree(ROOT / name, Path(scratch, name))
        shutil.copy(ROOT / "mkdocs.yml", scratch)
        start_up(scratch)
        measure(PROGRAM, "gamma", "10000", "1000", "100", cwd=scratch)
        measure(PROGRAM, "export", "arpa-24-23-23a", cwd=scratch)
        builds(scratch)
        sizes(Path(scratch, "site"))


if __name__ == "__main__":
    main()
