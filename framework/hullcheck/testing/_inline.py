"""Runs steps without installing a plugin or writing an edition."""

import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from hullcheck._engine.api import check_with
from hullcheck._engine.chapters import ReportSection
from hullcheck._engine.editions import DEFAULT_EDITION
from hullcheck._engine.plugins import Registry, hookimpl
from hullcheck._engine.run import Run
from hullcheck._model.declarations import Step
from hullcheck._model.ship import Ship

_INLINE = "inline"


def inline_plugin(
    *,
    providers: Iterable[Step | Callable[..., Any]] = (),
    criteria: Iterable[Step | Callable[..., Any]] = (),
    sections: Iterable[ReportSection] = (),
    rulesets: Iterable[Path] = (),
    name: str = _INLINE,
) -> object:
    """Make a plugin for the `plugins` argument. A plain function becomes a step with the function's name."""
    declared: dict[str, list[Any]] = {
        "hullcheck_load_providers": [_as_step(each) for each in providers],
        "hullcheck_strength_criteria": [_as_step(each) for each in criteria],
        "hullcheck_report_sections": list(sections),
        "hullcheck_rulesets": list(rulesets),
    }
    return _Inline(__name__=name, **{hook: _hook(items) for hook, items in declared.items()})


class _Inline(SimpleNamespace):
    __hash__ = object.__hash__  # type: ignore[assignment]


def _as_step(step: Step | Callable[..., Any]) -> Step:
    return step if isinstance(step, Step) else Step(step.__name__, step, step.__name__)


def _hook(items: list[Any]) -> Callable[[], list[Any]]:
    return hookimpl(lambda: items)


def run_step(
    step: str,
    ship: Ship | str | Path,
    ruleset: str | Path | None = None,
    *,
    plugins: Iterable[object] = (),
    rules: str = "",
) -> Run:
    """Run one step and the steps that it needs. A crash fails the test, with its traceback.

    The steps of an `inline_plugin` are added to the edition as required steps. `rules` is TOML that extends the
    edition.
    """
    registry = Registry(plugins)
    inline = {name for name, plugin in registry.plugins.items() if isinstance(plugin.module, _Inline)}
    added = [
        each.name
        for each in registry.steps.values()
        if each.plugin in inline
        and (each.label == each.name or registry.namesakes.get(each.name) == each.plugin)
    ]
    if added or rules:
        base = ruleset or (ship.ruleset if isinstance(ship, Ship) else "") or DEFAULT_EDITION
        base = base if base in registry.editions else Path(base).resolve().as_posix()
        listed = "".join(f'{name} = "required"\n' for name in added)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "steps.toml").write_text(f"[steps]\n{listed}", "utf-8")
            edition = Path(folder, "edition.toml")
            edition.write_text(f"format = 1\nextends = '{base}'\ninclude = ['steps.toml']\n{rules}", "utf-8")
            run = check_with(registry, ship, edition, [step])
    else:
        run = check_with(registry, ship, ruleset, [step])
    for record in run.steps:
        if record.status == "crashed":
            raise AssertionError(f"{record.reason}\n{record.details}")
    return run
