"""Collects the public API with its docstrings.

Signatures and types come from the source text, so they do not depend on the versions of Python and numpy.
"""

import ast
import importlib
import inspect
import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, Literal

import attrs

from hullcheck._model.errors import MissingTool
from hullcheck._model.keys import key_info

_PACKAGE = Path(__file__).parents[2]
_COMMENTED_FIELD = re.compile(
    r"^(?P<comment>(?: +#: .*\n)+)(?P<field>(?P<indent> +)\w+: .*[^(\n]\n)", re.MULTILINE
)
_ORIGIN = "Where the ship file gives it. It is None for an object that was made in code."


@attrs.frozen
class Name:
    """One public name. `code` is its signature, or its type. Only a class has `members`."""

    name: str
    kind: Literal["class", "function", "value", "field", "property", "method"]
    code: str
    doc: str
    members: tuple["Name", ...] = ()


def public_modules() -> list[ModuleType]:
    """The package, then each module that has no leading underscore in its path."""
    files = (file.relative_to(_PACKAGE.parent).with_suffix("") for file in _PACKAGE.rglob("*.py"))
    names = {".".join(file.parts).removesuffix(".__init__") for file in files}
    try:
        return [importlib.import_module(name) for name in sorted(names) if "._" not in name]
    except ModuleNotFoundError as error:
        raise MissingTool(f"the API reference needs {error.name}; install it with pip") from None


def public_names(module: ModuleType) -> Iterator[Name]:
    for name in sorted(module.__all__, key=str.lower):
        node, doc = _definition(module.__name__, name)
        if isinstance(node, ast.ClassDef):
            yield _class(getattr(module, name), node, doc)
        elif isinstance(node, ast.FunctionDef):
            yield Name(name, "function", _signature(node), doc)
        else:
            yield Name(name, "value", ast.unparse(node).replace(": TypeAlias", ""), doc)


@cache
def _source(module: str) -> ast.Module:
    """Each `#:` comment before a field is moved behind the field, as its docstring."""

    def as_docstring(match: re.Match[str]) -> str:
        text = " ".join(line.strip().removeprefix("#: ") for line in match["comment"].splitlines())
        return f"{match['field']}{match['indent']}{text!r}\n"

    return ast.parse(_COMMENTED_FIELD.sub(as_docstring, inspect.getsource(importlib.import_module(module))))


def _definitions(body: Sequence[ast.stmt]) -> Iterator[tuple[str, ast.stmt, str]]:
    """Each name that these statements define, with its statement and its docstring."""
    for node, after in zip(body, [*body[1:], None], strict=True):
        if isinstance(node, ast.ClassDef | ast.FunctionDef):
            yield node.name, node, ast.get_docstring(node) or ""
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            text = (
                after.value.value
                if isinstance(after, ast.Expr) and isinstance(after.value, ast.Constant)
                else ""
            )
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                yield ast.unparse(target), node, inspect.cleandoc(str(text))


def _definition(module: str, name: str) -> tuple[ast.stmt, str]:
    """Follows the imports to the statement that defines `name`."""
    body = _source(module).body
    if found := [(node, doc) for each, node, doc in _definitions(body) if each == name]:
        return found[-1]
    for node in (each for each in body if isinstance(each, ast.ImportFrom)):
        for alias in node.names:
            if (alias.asname or alias.name) == name:
                return _definition(node.module or "", alias.name)
    raise LookupError(f"{module} does not define '{name}'")


def _class(cls: type, node: ast.ClassDef, doc: str) -> Name:
    """Its members include those that it inherits from other classes of this package."""
    keys = {field.name: key_info(field) for field in (attrs.fields(cls) if attrs.has(cls) else ())}
    members: dict[str, Name] = {}
    bases = ", ".join(map(ast.unparse, node.bases))
    code = f"class {node.name}({bases})" if bases else f"class {node.name}"
    for base in (each for each in reversed(cls.__mro__) if each.__module__.startswith("hullcheck")):
        definition: Any = _definition(base.__module__, base.__name__)[0]
        for name, member, text in _definitions(definition.body):
            text = text or (members[name].doc if name in members else "")
            if isinstance(member, ast.FunctionDef):
                if name == "__init__":
                    code = _signature(member, node.name)
                elif any(ast.unparse(each).endswith("property") for each in member.decorator_list):
                    members[name] = Name(name, "property", ast.unparse(member.returns or member.args), text)
                else:
                    members[name] = Name(name, "method", _signature(member), text)
            elif isinstance(member, ast.AnnAssign):
                if (info := keys.get(name)) and info.doc:
                    text = f"{info.doc} In {info.unit}." if info.unit else info.doc
                elif member.value and ast.unparse(member.value) == "origin_field()":
                    text = text or _ORIGIN
                elif not text and re.search(rf"`{name}\b", ast.get_docstring(definition) or ""):
                    text = "Described above." if base is cls else f"As in `{base.__name__}`."
                members[name] = Name(
                    name, "field", ast.unparse(member.annotation) + _default(cls, name), text
                )
            else:
                members[name] = Name(name, "field", "", text)
    return Name(
        node.name, "class", code, doc, tuple(each for each in members.values() if each.name[0] != "_")
    )


def _default(cls: type, name: str) -> str:
    field = attrs.fields_dict(cls).get(name) if attrs.has(cls) else None
    if field is None or field.default is attrs.NOTHING:
        return ""
    is_plain = field.default in (None, (), {}) or isinstance(field.default, str | int | float)
    return f" = {field.default!r}" if is_plain else " = ..."


def _signature(node: ast.FunctionDef, name: str = "") -> str:
    parameters = ast.unparse(node.args)
    for bound in ("self", "cls"):
        parameters = "" if parameters == bound else parameters.removeprefix(f"{bound}, ")
    returns = f" -> {ast.unparse(node.returns)}" if node.returns and not name else ""
    return f"{name or node.name}({parameters}){returns}"
