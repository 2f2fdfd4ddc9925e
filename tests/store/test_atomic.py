import os
import subprocess
import sys

import pytest

from arpa_catalog.store import atomic
from arpa_catalog.store.atomic import write_atomically
from arpa_catalog.store.locking import wait_until_whole, write_together

DIES_WHILE_WRITING = """
import os, pathlib, sys
from arpa_catalog.store import atomic

def pieces():
    yield bytes(10**5)
    os._exit(9)

if sys.argv[2] == "named":
    atomic._nameless_file = lambda folder: None
atomic.write_atomically(pathlib.Path(sys.argv[1]), pieces())
"""


def die_while_writing(path, draft):
    path.write_bytes(b"old")
    assert subprocess.run([sys.executable, "-c", DIES_WHILE_WRITING, path, draft]).returncode == 9
    assert path.read_bytes() == b"old"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has files with no name")
def test_a_killed_writer_leaves_nothing(tmp_path):
    die_while_writing(path := tmp_path / "pair.csv", "nameless")
    assert list(tmp_path.iterdir()) == [path]


def test_where_it_leaves_a_draft_the_next_writer_removes_it(tmp_path, monkeypatch):
    die_while_writing(path := tmp_path / "pair.csv", "named")
    monkeypatch.setattr(atomic, "_nameless_file", lambda folder: None)
    write_atomically(other := tmp_path / "other.csv", b"other")
    assert len(list(tmp_path.iterdir())) == 3
    write_atomically(path, b"new")
    assert (sorted(tmp_path.iterdir()), path.read_bytes()) == ([other, path], b"new")


def test_ctrl_c_while_the_staged_files_are_cleared_away_stays_ctrl_c(tmp_path, monkeypatch):
    def close_and_interrupt(descriptor):
        close(descriptor)
        if (tmp_path / "part/file").exists():
            monkeypatch.undo()
            raise KeyboardInterrupt

    close = os.close
    monkeypatch.setattr(os, "close", close_and_interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_together(tmp_path, {"part/file": b"new"})
    wait_until_whole(tmp_path)
    assert (tmp_path / "part/file").read_bytes() == b"new"
    assert not (tmp_path / ".ready").exists()
