"""The output folder holds one run's files, whatever breaks off the writing."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from hullcheck._engine.output import NOTICE, publish, retire

EARLIER = {"a.json": b"old", "book.xlsx": b"old", "tables/b.csv": b"old", "z.pdf": b"old"}
TERMINATED = """
import os, signal, tempfile, time
from hullcheck import Command, hookimpl

def run(arguments):
    with tempfile.TemporaryDirectory():
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(30)

@hookimpl
def hullcheck_commands():
    return [Command("wait", "", lambda parser: None, run)]
"""


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def hold_open(monkeypatch):
    """Makes a file one that can be neither moved nor replaced, as an open one is on Windows."""
    replace = Path.replace

    def hold(held):
        def refusing(source, target):
            if held in (source, target):
                raise PermissionError(errno.EACCES, "Access is denied")
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", refusing)

    return hold


@pytest.mark.parametrize("held", EARLIER)
def test_a_file_that_is_open_elsewhere_leaves_the_folder_whole(tmp_path, hold_open, held):
    publish(tmp_path, EARLIER)
    before = contents(tmp_path)
    hold_open(tmp_path / held)
    with pytest.raises(PermissionError, match="close it") as caught:
        publish(tmp_path, {"new.html": b"new", "a.json": b"new", "book.xlsx": b"new"})
    assert caught.value.filename == str(tmp_path / held)
    assert contents(tmp_path) == before


def test_outputs_that_cannot_all_be_set_aside_stay_with_a_notice(tmp_path, hold_open):
    publish(tmp_path, EARLIER)
    before = contents(tmp_path)
    hold_open(tmp_path / "z.pdf")
    assert not retire(tmp_path)
    (tmp_path / NOTICE).unlink()
    assert contents(tmp_path) == before


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without a signal")
def test_sigterm_leaves_no_temporary_folder(tmp_path):
    (tmp_path / "plugin.py").write_text(TERMINATED)
    (scratch := tmp_path / "scratch").mkdir()
    command = [sys.executable, "-m", "hullcheck", "wait", "--plugin", tmp_path / "plugin.py"]
    ended = subprocess.run(command, env=os.environ | {"TMPDIR": str(scratch)}, capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (143, "interrupted\n")
    assert not list(scratch.iterdir())
