"""Work in other processes gives the same outcome as work in this one."""

import logging
import os
import signal
import sys
import tempfile
import threading
import time

import psutil
import pytest

import hullcheck
from hullcheck._model import parallel

forks = pytest.mark.skipif(sys.platform != "linux", reason="workers are forked on Linux only")


@pytest.fixture
def two_cores(monkeypatch, tmp_path):
    """Afterwards, no worker and no folder may be left."""
    monkeypatch.setattr(parallel, "cores", lambda: 2)
    # pytest-xdist has a thread of its own.
    monkeypatch.setattr(threading, "enumerate", list)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    before = set(psutil.Process().children())
    yield
    assert set(psutil.Process().children()) <= before and not list(tmp_path.glob("hullcheck-*"))


def wait_for(path):
    deadline = time.monotonic() + 60
    while not path.exists():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.mark.parametrize(
    ("limit", "expected"), [("1", 1), ("3,2", 3), ("64", 8), ("0", 8), ("", 8), ("many", 8)]
)
def test_omp_num_threads_limits_the_cores(monkeypatch, limit, expected):
    monkeypatch.setattr(parallel, "available_cores", lambda: 8)
    monkeypatch.setenv("OMP_NUM_THREADS", limit)
    assert parallel.cores() == expected


@forks
@pytest.mark.parametrize("fault", [None, "killed", "error", "warning", "unpicklable"])
def test_a_worker_does_the_task_or_else_this_process_repeats_it(two_cores, tmp_path, fault):
    main = os.getpid()

    def first():
        (tmp_path / "begun").touch()
        if os.getpid() == main:
            return "here"
        if fault == "killed":
            os.kill(os.getpid(), signal.SIGKILL)
        if fault == "error":
            raise MemoryError
        if fault == "warning":
            logging.getLogger("hullcheck").warning("a part is left out")
        return (lambda: 0) if fault == "unpicklable" else "there"

    with hullcheck.in_parallel([first, *(lambda n=n: n for n in range(20))]) as results:
        wait_for(tmp_path / "begun")
        assert list(results()) == ["here" if fault else "there", *range(20)]


@forks
def test_an_interrupt_ends_the_workers(two_cores, tmp_path):
    def endless():
        (tmp_path / "begun").touch()
        time.sleep(600)

    with pytest.raises(KeyboardInterrupt), hullcheck.in_parallel([endless]):
        wait_for(tmp_path / "begun")
        raise KeyboardInterrupt


@pytest.mark.parametrize("cause", ["one core", "macOS", "another thread"])
def test_where_a_fork_is_unsafe_or_useless_this_process_does_all(two_cores, monkeypatch, cause):
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("it forked"), raising=False)
    if cause == "one core":
        monkeypatch.setattr(parallel, "cores", lambda: 1)
    elif cause == "macOS":
        monkeypatch.setattr(sys, "platform", "darwin")
    else:
        monkeypatch.setattr(threading, "enumerate", lambda: [threading.Thread()])
    with hullcheck.in_parallel([os.getpid] * 2) as results:
        assert list(results()) == [os.getpid()] * 2
