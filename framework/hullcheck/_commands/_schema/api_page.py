"""The reference page of the Python API."""

import inspect
from collections.abc import Iterator

from hullcheck._commands._schema.page import markdown_table
from hullcheck._commands._schema.public_names import Name, public_modules, public_names

_OPENING = """\
# API reference

`hullcheck schema --api --out docs/api.md` writes this page from the docstrings. It lists every public name.
For an introduction, read [From Python](python.md) or the [plugin tutorial](plugin-tutorial.md).

Most classes are frozen: give their fields as keywords, and make a changed copy with `attrs.evolve`. A type that
ends in `= ...` has a default.
"""


def api_page() -> str:
    modules = public_modules()
    docs = {module.__name__: inspect.getdoc(module) or "" for module in modules}
    contents = [
        [f"[`{name}`](#{name.replace('.', '')})", _one_line(doc.partition("\n\n")[0])]
        for name, doc in docs.items()
    ]
    blocks = [_OPENING, markdown_table(["Module", "Contents"], contents)]
    for module in modules:
        blocks.append(f"## `{module.__name__}`\n\n{docs[module.__name__]}\n")
        for name in public_names(module):
            blocks += _entry(module.__name__, name)
    return "\n".join(blocks)


def _entry(module: str, name: Name) -> Iterator[str]:
    # The block is not marked as Python, because the tests run such blocks.
    yield f"### `{module}.{name.name}`\n\n```py\n{name.code}\n```\n\n{name.doc}\n"
    attributes = [
        [f"`{each.name}`", f"`{each.code}`" + " (property)" * (each.kind == "property"), _one_line(each.doc)]
        for each in name.members
        if each.kind != "method"
    ]
    if attributes:
        yield markdown_table(["Attribute", "Type", "Meaning"], attributes)
    for method in (each for each in name.members if each.kind == "method"):
        yield f"**`{name.name}.{method.name}`**`{method.code.removeprefix(method.name)}`\n\n{method.doc}\n"


def _one_line(text: str) -> str:
    return " ".join(text.split())
