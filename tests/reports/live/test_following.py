"""The verdict is `pass` only for the files as they are, and no edit is lost."""

import pytest

DECK = "deck,deck,0,5,5,5,{},A"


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
