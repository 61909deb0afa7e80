"""The verdict is `pass` only for the files as they are, and no edit is lost."""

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


@pytest.mark.parametrize(
    ("file", "old", "new", "verdict"),
    [
        ("plates.csv", DECK.format(16), DECK.format(11), "fail"),
        ("rules.toml", "least = 8", "least = 13", "fail"),
        ("hull.csv", "60,5,5", "60,5,x", "refused"),
        ("ship.toml", "[ship]", "[ship", "refused"),
    ],
)
def test_a_pass_ends_at_once_when_any_file_changes(server, file, old, new, verdict):
    server.change(file, old, new)
    assert server.get("state")["verdict"] != "pass"
    server.verdict(verdict)


def test_a_file_that_is_named_before_it_exists_is_followed(server):
    server.change("ship.toml", "plates.csv", "later.csv")
    assert "later.csv" in server.verdict("refused")["faults"]["problems"][0]["cause"]
    server.save("later.csv", server.read("plates.csv"))
    server.passed()
    (server.folder / "later.csv").unlink()
    server.verdict("refused")


def test_saving_the_same_text_checks_nothing_again(server):
    revision = server.get("state")["revision"]
    server.save("ship.toml", server.read("ship.toml"))
    assert server.passed()["revision"] == revision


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


def test_edits_in_quick_succession_are_undone_in_turn(server):
    before, seen = server.read("plates.csv"), server.get("drawing")["revision"]
    assert server.edit("deck", seen, thickness="17") == server.edit("bottom", seen, thickness="13") == 200
    assert server.request("api/undo", {})[0] == 200
    assert server.read("plates.csv") == before.replace(DECK.format(16), DECK.format(17))
    assert server.request("api/undo", {})[0] == 200
    assert server.read("plates.csv") == before


def test_an_edit_of_a_row_that_an_editor_has_moved_is_refused(server):
    seen = server.get("drawing")["revision"]
    headings, *rows = server.read("plates.csv").splitlines(keepends=True)
    server.save("plates.csv", moved := "".join([headings, *rows[::-1]]))
    assert server.edit("deck", seen, thickness="9") == 409
    assert server.read("plates.csv") == moved


def test_ctrl_c_ends_the_server_and_its_workers(own_server, tmp_path):
    hanging_solver(own_server)
    workers = psutil.Process(own_server.process.pid).children(recursive=True)
    own_server.process.send_signal(signal.CTRL_BREAK_EVENT if sys.platform == "win32" else signal.SIGINT)
    assert own_server.process.wait(60) == 0
    assert not any(each.is_running() for each in workers)
    assert "Traceback" not in (tmp_path / "errors.txt").read_text()
