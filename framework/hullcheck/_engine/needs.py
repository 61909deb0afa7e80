"""Reads what a step needs from its function's signature."""

import inspect
import keyword
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, Self, get_args, get_type_hints

import attrs

from hullcheck._model.declarations import Step
from hullcheck._model.ship import Ship
from hullcheck.structure import Structure

SUPPLIED = ("ship", "structure", "settings", "rules", "steel", "out", "run")
"""The parameters that the engine fills itself. Any other names a step or a role."""

_TAKEN: tuple[str, ...] = (
    *SUPPLIED,
    "hull",
    "weight",
    "tank",
    "condition",
    "sequence",
    "section",
    "panel",
    "document",
)
"""Names that a step cannot have, because a parameter or a table already has them."""
_TAKEN += ("format", "ruleset", "use", "title", "steps", "scope", "clauses", "edition", "frames")
_TAKEN += ("extends", "include", "implementation", "requires", "submission")


def needs_of(function: Callable[..., Any], own_structure: bool = False) -> dict[str, bool]:
    """The steps and roles that `function` names. Each maps to True if its parameter has no default.

    `own_structure` means that the edition has a step or role named `structure`, as release 0.1 allows. The
    parameter `structure` then names that step or role, unless it is annotated as `Structure`.
    """
    return {
        name: parameter.default is inspect.Parameter.empty
        for name, parameter in inspect.signature(function).parameters.items()
        if name not in SUPPLIED
        or (own_structure and name == "structure" and not _is_annotated_as_structure(parameter))
    }


def _is_annotated_as_structure(parameter: inspect.Parameter) -> bool:
    return parameter.annotation in (Structure, "Structure")


def call(function: Callable[..., Any], available: Mapping[str, Any]) -> Any:
    """Call `function` with those of the `available` arguments that it names."""
    names = inspect.signature(function).parameters
    return function(**{name: available[name] for name in names if name in available})


@attrs.frozen
class DeclaredStep:
    """A step, its plugin, what it needs, and the classes of its two tables."""

    step: Step
    plugin: str
    criterion: bool
    needs: Mapping[str, bool]
    settings: type | None
    rules: type | None

    @classmethod
    def of(cls, step: Step, plugin: str, criterion: bool) -> Self:
        if not is_free_name(step.name) and step.name != "structure":
            raise TypeError("its name must be a Python identifier that the ship file does not use")
        if inspect.isgeneratorfunction(step.function):
            raise TypeError("it must return its result, not yield")
        if step.reads is not None:
            for name in sorted({*step.reads} - attrs.fields_dict(Ship).keys()):
                raise TypeError(f"it reads '{name}', which is not a field of Ship")
        settings, rules = (_table_class(step.function, name) for name in ("settings", "rules"))
        return cls(step, plugin, criterion, needs_of(step.function), settings, rules)

    @property
    def name(self) -> str:
        return self.step.name

    @cached_property
    def reviews(self) -> bool:
        """Whether it takes `run`. It then runs after all the steps that do not."""
        return "run" in inspect.signature(self.step.function).parameters

    @property
    def can_be_kept(self) -> bool:
        """Whether all its inputs are known. The structure and the run depend on nearly the whole ship."""
        names = inspect.signature(self.step.function).parameters
        return self.step.reads is not None and not {"structure", "run"} & names.keys()

    @property
    def label(self) -> str:
        return step_label(self.name, self.step.implementation)


def is_free_name(name: str) -> bool:
    """Whether a step may have this name, which is also a parameter's and a table's."""
    return name.isidentifier() and not keyword.iskeyword(name) and name not in _TAKEN


def step_label(name: str, implementation: str) -> str:
    return f"{name}:{implementation}" if implementation else name


def _table_class(function: Callable[..., Any], parameter: str) -> type | None:
    if parameter not in inspect.signature(function).parameters:
        return None
    hint = get_type_hints(function).get(parameter)
    if not isinstance(hint, type) or get_args(hint) or not attrs.has(hint):
        raise TypeError(f"annotate its parameter '{parameter}' with an attrs class")
    return hint
