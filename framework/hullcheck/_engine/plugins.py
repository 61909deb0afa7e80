"""Finds plugins and gathers what they declare."""

import importlib.util
import inspect
import sys
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path
from types import ModuleType
from typing import Any

import pluggy

from hullcheck._engine import hooks
from hullcheck._engine.catalogue import Catalogue, Plugin, describe
from hullcheck._engine.chapters import ReportSection
from hullcheck._engine.run import Writer
from hullcheck._model import declarations as declared
from hullcheck._model.errors import InputError, suggest
from hullcheck.files._hull_source import HullReader

API_VERSION = 2
"""The version of the plugin API. A plugin states the least version that it needs as `HULLCHECK_API`."""

hookimpl = pluggy.HookimplMarker("hullcheck")
"""The decorator that marks a plugin's function as a hook."""

_RETURNS: Mapping[str, type] = {
    "hullcheck_load_providers": declared.Step,
    "hullcheck_strength_criteria": declared.Step,
    "hullcheck_report_sections": ReportSection,
    "hullcheck_rulesets": Path,
    "hullcheck_hull_readers": HullReader,
    "hullcheck_writers": Writer,
    "hullcheck_commands": declared.Command,
    "hullcheck_reference_problems": declared.ReferenceProblem,
}


class Registry(Catalogue):
    """The plugins of one run: the installed ones except `disable`, and the `extra` modules, objects or files.

    A plugin that cannot be loaded, or whose hook fails, is named in `failures`. The others still work.
    """

    def __init__(self, extra: Iterable[object] = (), disable: Iterable[str] = ()) -> None:
        super().__init__(disable)
        self._manager = pluggy.PluginManager("hullcheck")
        self._manager.add_hookspecs(hooks)
        self._declared: dict[str, list[tuple[str, Any]]] = {}

        entry_points = sorted(metadata.entry_points(group="hullcheck"), key=lambda point: point.name)
        installed = {point.name for point in entry_points}
        for name in sorted(self.disabled - installed):
            raise InputError(f"there is no plugin '{name}' to disable; {suggest(name, installed)}")
        described = {
            dist: (dist.name, dist.version) for dist in {point.dist for point in entry_points} if dist
        }
        for point in entry_points:
            if point.name not in self.disabled:
                self._load(point, *(described[point.dist] if point.dist else (point.value, "0")))
        for plugin in extra:
            self._add(plugin)

    def _load(self, point: metadata.EntryPoint, origin: str, version: str) -> None:
        try:
            plugin = Plugin(point.name, version, origin, point.load())
            fault = self._fault(plugin.module)
        except Exception as error:
            fault = f"it cannot be imported ({describe(error)})"
        if fault:
            self.failures[point.name] = fault
        else:
            self._register(plugin)

    def _add(self, given: object) -> None:
        module = _import_file(Path(given)) if isinstance(given, str | Path) else given
        if any(plugin.module is module for plugin in self.plugins.values()):
            return
        name = getattr(module, "__name__", type(module).__name__)
        if fault := self._fault(module):
            raise InputError(f"the plugin '{name}' cannot be loaded: {fault}")
        origin = getattr(module, "__file__", None) or "given in code"
        self._register(
            Plugin(name, str(getattr(module, "__version__", "0")), origin, module, installed=False)
        )

    def _fault(self, module: object) -> str | None:
        needed = getattr(module, "HULLCHECK_API", API_VERSION)
        if needed > API_VERSION:
            return f"it needs plugin API {needed}, and this hullcheck has {API_VERSION}; upgrade hullcheck"
        for name, member in inspect.getmembers(module, inspect.isroutine):
            marked = self._manager.parse_hookimpl_opts(module, name) is not None
            if name not in _RETURNS and (marked or name.startswith("hullcheck_")):
                return f"there is no hook '{name}'; {suggest(name, _RETURNS)}"
            if name in _RETURNS and not marked:
                return f"its hook '{name}' does not have the decorator @hullcheck.hookimpl"
            if marked and inspect.signature(member).parameters:
                return f"its hook '{name}' must take no arguments"
        return None

    def _register(self, plugin: Plugin) -> None:
        if other := self.plugins.get(plugin.name):
            raise InputError(
                f"two plugins are named '{plugin.name}': from {other.origin} and from {plugin.origin}"
            )
        self._manager.register(plugin.module, plugin.name)
        self.plugins[plugin.name] = plugin

    def declarations(self, hook: str) -> list[tuple[str, Any]]:
        if hook not in self._declared:
            implementations = getattr(self._manager.hook, hook).get_hookimpls()
            self._declared[hook] = [
                (implementation.plugin_name, declaration)
                for implementation in sorted(implementations, key=lambda each: each.plugin_name)
                for declaration in self._call(hook, implementation)
            ]
        return self._declared[hook]

    def _call(self, hook: str, implementation: pluggy.HookImpl) -> list[Any]:
        # Each is called on its own, since pluggy's loop over all of them ends at the first failure.
        try:
            result: Any = implementation.function()
            returned = list(result) if isinstance(result, Iterable) else [None]
        except Exception as error:
            self.failures[implementation.plugin_name] = f"its hook '{hook}' failed ({describe(error)})"
            return []
        if not all(isinstance(item, _RETURNS[hook]) for item in returned):
            wanted = _RETURNS[hook].__name__
            self.failures[implementation.plugin_name] = f"its hook '{hook}' must return a list of {wanted}"
            return []
        return returned


def _import_file(path: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location(f"hullcheck_local_{path.stem}", path)
    if not path.is_file() or spec is None or spec.loader is None:
        raise InputError("is not a Python file", file=path)
    module = importlib.util.module_from_spec(spec)
    # attrs and typing look a class's module up by its name.
    sys.modules[spec.name] = module
    try:
        spec.loader.exec_module(module)
    except Exception as error:
        del sys.modules[spec.name]
        raise InputError(f"cannot be imported ({describe(error)})", file=path) from None
    return module
