"""What the plugins of one run declare, looked up by name."""

import tomllib
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from attrs import evolve, frozen

from hullcheck._engine.needs import DeclaredStep
from hullcheck._model.declarations import Step
from hullcheck._model.errors import InputError, OutOfRange, suggest
from hullcheck._model.text import Text, translate
from hullcheck.files._hull_source import HullReader

_FRAMEWORK = Path(__file__).parents[1]
_FIRST_STEPS = {
    *("allowable_stress", "design_loads", "direct_wave", "hold_model", "hull_girder"),
    *("imported_stress", "panel_collapse", "panel_ultimate", "plate_buckling", "rule_wave"),
    *("sloshing", "static_wave", "still_water"),
}
"""The built-in steps of release 0.1. An outside step may have the name of any later one."""


@frozen
class Plugin:
    """A loaded plugin. `origin` is its distribution, or its file."""

    name: str
    version: str
    origin: str
    module: object
    installed: bool = True

    @property
    def built_in(self) -> bool:
        return self.origin == "hullcheck"


def describe(error: BaseException) -> str:
    """The error, and the line of the plugin that it came from."""
    frames = [
        (Path(frame.filename), frame.lineno)
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith("<") and "importlib" not in frame.filename
    ]
    outside = [(file, line) for file, line in frames if not file.is_relative_to(_FRAMEWORK)]
    own = [(file, line) for file, line in outside if file.is_relative_to(outside[0][0].parent)]
    return f"{type(error).__name__}: {error}" + (f", in {own[-1][0].name} line {own[-1][1]}" if own else "")


class Catalogue(ABC):
    """All that a run needs from its plugins.

    The subclass `Registry` loads them. It is separate because it imports the hooks, and the hooks import `Run`.
    """

    def __init__(self, disabled: Iterable[str]) -> None:
        self.plugins: dict[str, Plugin] = {}
        self.failures: dict[str, str] = {}
        self.disabled = frozenset(disabled)

    @abstractmethod
    def declarations(self, hook: str) -> list[tuple[str, Any]]:
        """What each plugin returns from `hook`, with the plugin's name, in the order of those names."""

    def named(self, hook: str, kind: str, later: Collection[str] = ()) -> dict[str, Any]:
        """A hook's declarations by name. Two of one name are refused, but an outside plugin may take a `later` one."""
        pairs = self.declarations(hook)
        taken = {each.name for by, each in pairs if each.name in later and not self.plugins[by].built_in}
        pairs = [(by, each) for by, each in pairs if not (each.name in taken and self.plugins[by].built_in)]
        return _unique(
            kind, ((each.stem if isinstance(each, Path) else each.name, by, each) for by, each in pairs)
        )

    @cached_property
    def steps(self) -> dict[str, DeclaredStep]:
        """Every step, by its label: `name`, or `name:implementation`."""
        steps = [
            evolve(each, step=evolve(each.step, implementation=each.plugin))
            if self._is_namesake(each.plugin, each.label)
            else each
            for each in self._declared_steps
        ]
        owners = {step.name: step.plugin for step in steps if self.plugins[step.plugin].built_in}
        steps += [_stand_in(name, owners[name], plugin) for name, plugin in self.namesakes.items()]
        return _unique("step", ((step.label, step.plugin, step) for step in steps))

    @cached_property
    def namesakes(self) -> dict[str, str]:
        """The outside steps that have the name of a built-in step added after release 0.1: each name with its
        plugin.

        Such a step becomes an implementation that is named after its plugin. An outside edition gets it by
        listing the step.
        """
        outside = [step for step in self._declared_steps if not self.plugins[step.plugin].built_in]
        taken = {
            step.name for step in self._declared_steps if self.plugins[step.plugin].built_in
        } - _FIRST_STEPS
        return _unique(
            "step", ((step.name, step.plugin, step.plugin) for step in outside if step.label in taken)
        )

    def _is_namesake(self, plugin: str, label: str | None) -> bool:
        return self.namesakes.get(label or "") == plugin

    def report_sections(self) -> list[tuple[str, Any]]:
        """Each report section with its plugin's name. Two sections of one name are refused."""
        sections = [
            (plugin, evolve(each, name=f"{each.name}-{plugin}", implementation=plugin))
            if self._is_namesake(plugin, each.step) and not each.implementation
            else (plugin, each)
            for plugin, each in self.declarations("hullcheck_report_sections")
        ]
        _unique("report section", ((each.name, plugin, each) for plugin, each in sections))
        return sections

    @cached_property
    def _declared_steps(self) -> list[DeclaredStep]:
        steps = []
        for hook, criterion in (("hullcheck_load_providers", False), ("hullcheck_strength_criteria", True)):
            for plugin, step in self.declarations(hook):
                try:
                    steps.append(DeclaredStep.of(step, plugin, criterion))
                except (TypeError, NameError) as error:
                    self.failures[plugin] = f"its step '{step.name}' is not valid ({error})"
        return steps

    @property
    def editions(self) -> dict[str, Path]:
        return self.named("hullcheck_rulesets", "edition")

    def hull_readers(self) -> list[HullReader]:
        readers = self.declarations("hullcheck_hull_readers")
        _unique("hull suffix", ((suffix, by, each) for by, each in readers for suffix in each.suffixes))
        return [reader for _, reader in readers]

    def translator(self, language: str, names: Mapping[str, str] | None = None) -> Callable[[str], str]:
        """Translates with the framework's `locale/<language>.toml` and each plugin's."""
        files = [getattr(plugin.module, "__file__", None) for _, plugin in sorted(self.plugins.items())]
        folders = [*(Path(file).parent for file in files if file), _FRAMEWORK]
        catalogue: dict[str, str] = {}
        for path in (folder / "locale" / f"{language}.toml" for folder in folders):
            if path.is_file():
                try:
                    catalogue |= tomllib.loads(path.read_text("utf-8"))
                except ValueError as error:
                    raise InputError(f"is not valid TOML in UTF-8: {error}", file=path) from None
        if not catalogue and language != "en":
            known = {"en", *(path.stem for folder in folders for path in folder.glob("locale/*.toml"))}
            raise InputError(f"there is no language '{language}'; {suggest(language, known)}")
        return partial(translate, catalogue=catalogue, names=names)

    def absences(self) -> str:
        """The end of a message about something missing. It names the plugins that failed or are disabled."""
        notes = [f"the plugin '{name}' failed: {why}" for name, why in sorted(self.failures.items())]
        notes += [f"the plugin '{name}' is disabled" for name in sorted(self.disabled)]
        return f" ({'; '.join(notes)})" if notes else ""


def stand_in_name(step: str) -> str:
    """The name of the step that prevents a pass when an outside step replaces this required built-in step."""
    return f"built_in_{step}"


def _stand_in(name: str, owner: str, plugin: str) -> DeclaredStep:
    def left_out() -> None:
        raise OutOfRange(
            Text(
                "The plugin `{plugin}` has a step `{step}`, so the built-in step of that name did not run. Rename "
                "the step in the plugin, in its edition and in the ship file.",
                plugin=plugin,
                step=name,
            )
        )

    title = Text("The built-in step `{step}`", step=name)
    return DeclaredStep.of(Step(stand_in_name(name), left_out, title), owner, True)


def _unique(kind: str, claims: Iterable[tuple[str, str, Any]]) -> dict[str, Any]:
    owners: dict[str, str] = {}
    found = {}
    for name, plugin, declaration in claims:
        if name in owners:
            raise InputError(
                f"the plugins '{owners[name]}' and '{plugin}' both have the {kind} '{name}'; "
                "disable one with --disable-plugin"
            )
        owners[name], found[name] = plugin, declaration
    return found
