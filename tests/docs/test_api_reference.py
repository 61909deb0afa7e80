"""docs/api.md has every public name, each with a docstring."""

import re
from pathlib import Path

from hullcheck import main
from hullcheck._commands._schema.public_names import public_modules, public_names

from ..compatibility.test_public_api import api

PAGE = (Path(__file__).parents[2] / "docs" / "api.md").read_text("utf-8")
REMEDY = "run: hullcheck schema --api --out docs/api.md"


def test_every_public_name_is_on_the_page():
    """`api` finds the names in the live objects, independently of the page's generator."""
    listed = set()
    for name, text in re.findall(r"^### `(\S+)`$(.*?)(?=^##|\Z)", PAGE, flags=re.M | re.S):
        members = re.findall(r"^\| `(\w+)` |^\*\*`\w+\.(\w+)`", text, flags=re.M)
        listed |= {name, *(f"{name}.{attribute or method}" for attribute, method in members)}
    assert sorted({name for name in api() if "(" not in name} - listed) == [], REMEDY


def test_every_public_name_has_a_docstring():
    """A field may instead have a `key`, or be named in its class's docstring."""
    names = {
        f"{module.__name__}.{each.name}": each for module in public_modules() for each in public_names(module)
    }
    names |= {f"{name}.{member.name}": member for name, each in names.items() for member in each.members}
    assert [name for name, each in names.items() if not each.doc] == []


def test_the_page_is_current(capsys):
    assert main(["schema", "--api"]) == 0
    is_current = capsys.readouterr().out == PAGE
    assert is_current, REMEDY
