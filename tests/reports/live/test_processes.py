"""Workers that hang or crash, and the end of the server."""

import signal
import sys
import time

import psutil
import pytest

DECK = "deck,deck,0,5,5,5,{},A"


def hanging_solver(server):
    """Its process, once it no longer answers."""
    (server.signals / "hang").touch()
    server.change("plates.csv", DECK.format(16), DECK.format(17))
    server.until(lambda state: state["progress"] and state["progress"]["what"] == "Office solver")
    for _ in range(2000):
        if numbers := list(server.signals.glob("[0-9]*")):
            return psutil.Process(int(numbers[0].name))
        time.sleep(0.05)
    pytest.fail("the solver did not start")


def test_a_newer_edit_ends_a_solver_that_does_not_answer(server):
    solver = hanging_solver(server)
    assert server.get("state")["verdict"] == "checking"
    (server.signals / "hang").unlink()
    server.change("plates.csv", DECK.format(17), DECK.format(18))
    server.passed()
    assert not solver.is_running()


def test_a_crashed_worker_never_passes_and_is_replaced(server):
    (server.signals / "crash").touch()
    server.change("plates.csv", DECK.format(16), DECK.format(17))
    assert "status 9" in server.verdict("crashed")["faults"]["crash"]
    (server.signals / "crash").unlink()
    server.request("api/again", {})
    server.passed()


def test_ctrl_c_ends_the_server_and_its_workers(server):
    hanging_solver(server)
    workers = psutil.Process(server.process.pid).children(recursive=True)
    server.process.send_signal(signal.CTRL_BREAK_EVENT if sys.platform == "win32" else signal.SIGINT)
    assert server.process.wait(60) == 0
    assert not any(each.is_running() for each in workers)
    assert "Traceback" not in server.errors.read_text()
