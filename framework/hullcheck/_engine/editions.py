"""Resolves an edition: follows `extends`, `include` and `borrow`, and checks it against the loaded plugins."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from attrs import evolve
from packaging.specifiers import InvalidSpecifier, SpecifierSet

from hullcheck._engine.borrowing import Key, borrowed_keys, roles_of
from hullcheck._engine.catalogue import Catalogue, stand_in_name
from hullcheck._engine.needs import step_label
from hullcheck._model.edition import Constant, Edition
from hullcheck._model.errors import InputError, Problem, suggest
from hullcheck.files import LIMITS
from hullcheck.files._builder import Builder, Located, Place
from hullcheck.files._shipfile import format_problems
from hullcheck.files._text import digest, read_toml

DEFAULT_EDITION = "ccs-gd05-2003"


def resolve_edition(name: str | Path, registry: Catalogue, folder: Path = Path()) -> Edition:
    """The edition of that name, or in that file relative to `folder`."""
    path = _locate(name, registry, folder)
    merged = _Merged(registry)
    merged.add_edition(path, ())
    merged.turn_off_dependants()
    data = merged.tables()
    if "borrow" not in registry.steps:
        data.pop("borrow", None)

    builder, top = Builder(path.parent), Place(str(path))
    step_names = {step.name for step in registry.steps.values()} | merged.listed_steps()
    fields = builder.fields(
        Edition, data, top, skip=("name", "rules", "constants", "hashes", "own_files"), also=tuple(step_names)
    )
    steps = {step: role for step, role in fields.get("steps", {}).items() if role != "off"}
    chosen = fields.get("implementation", {})
    rules = {}
    for step in steps:
        label = step_label(step, chosen.get(step, ""))
        if label not in registry.steps:
            cause = (
                f"no plugin supplies '{label}'{registry.absences() or f'; {suggest(label, registry.steps)}'}"
            )
            builder.fault(top.key("steps"), cause)
        elif cls := registry.steps[label].rules:
            rules[step] = builder.table(cls, data.get(step, {}), top.key(step))
        elif step in data:
            builder.fault(top.key(step), "this step takes no constants")
    builder.problems += _reference_problems(fields, step_names, registry)
    if builder.problems:
        raise InputError.of(builder.problems).in_file(path)
    fields["steps"] = steps
    hashes = {path: "", **merged.hashes, **builder.hashes}
    return Edition(
        **fields,
        name=path.stem if merged.is_registered(path) else path.name,
        rules=rules,
        constants=tuple(merged.constants.values()),
        hashes=hashes,
        own_files=tuple(file for file in hashes if not merged.is_shipped(file)),
    )


def _locate(name: str | Path, registry: Catalogue, folder: Path) -> Path:
    editions = registry.editions
    if isinstance(name, str) and name in editions:
        return editions[name]
    path = folder / str(name).replace("\\", "/")
    if path.is_file():
        return path
    if path.suffix == ".toml":
        raise InputError(f"there is no edition file {path}")
    raise InputError(f"there is no edition '{name}'; {suggest(str(name), editions)}{registry.absences()}")


def _reference_problems(fields: Mapping[str, Any], known: set[str], registry: Catalogue) -> Iterator[Problem]:
    listed = fields.get("steps", {})
    for step in fields.get("implementation", {}).keys() - listed.keys():
        yield Problem(f"'{step}' is not in [steps]; {suggest(step, listed)}", "implementation")
    for role, choice in fields.get("use", {}).items():
        for step in [choice] if isinstance(choice, str) else choice:
            if step not in listed:
                yield Problem(f"'{step}' is not in [steps]; {suggest(step, listed)}", f"use.{role}")
    for number, clause in fields.get("clauses", {}).items():
        for step in {answer.partition(".")[0] for answer in clause.by} - known:
            yield Problem(f"there is no step '{step}'; {suggest(step, known)}", f"clauses.{number}.by")
    for name, versions in fields.get("requires", {}).items():
        plugin = registry.plugins.get(name)
        try:
            if plugin is None:
                yield Problem(f"the plugin '{name}' is not loaded{registry.absences()}", "requires")
            elif not SpecifierSet(versions).contains(plugin.version, prereleases=True):
                yield Problem(f"needs the plugin '{name}' {versions}, not {plugin.version}", "requires")
        except InvalidSpecifier:
            yield Problem(f"'{versions}' is not a version range; write it as '>=1.2'", f"requires.{name}")


class _Merged:
    """The entries of a chain of editions, each with the edition that last set it."""

    def __init__(self, registry: Catalogue) -> None:
        self.registry = registry
        self.constants: dict[Key, Constant] = {}
        self.hashes: dict[Path, str] = {}
        self._publisher: str | None = None
        self._chain: list[str] = []
        # Each key as it was last read, with its file and line; and the folder of that file.
        self._sources: dict[Key, tuple[Key, Path]] = {}

    def is_registered(self, path: Path) -> bool:
        return self._owner(path) is not None

    def _owner(self, path: Path) -> str | None:
        declared = self.registry.declarations("hullcheck_rulesets")
        return next((plugin for plugin, known in declared if known.resolve() == path.resolve()), None)

    def is_shipped(self, path: Path) -> bool:
        """Whether a file lies in or under a folder of a plugin's editions."""
        return any(
            path.resolve().is_relative_to(known.resolve().parent) for known in self.registry.editions.values()
        )

    def listed_steps(self) -> set[str]:
        return {key[1] for key in self.constants if key[0] == "steps" and len(key) > 1}

    def turn_off_dependants(self) -> None:
        """Turn off each inherited step that needs a step which a later edition of the chain turned off.

        An edition therefore still loads when the one that it extends gains a step.
        """
        for name in sorted(self.listed_steps()):
            own, chosen = self.constants.get(("steps", name)), self.constants.get(("implementation", name))
            step = self.registry.steps.get(step_label(name, str(chosen.value) if chosen else ""))
            if not (own and step) or own.value == "off":
                continue
            for need in (need for need, essential in step.needs.items() if essential):
                if origin := self._turned_off_after(need, own):
                    self.constants["steps", name] = Constant(own.key, "off", origin, True, own.value)
                    return self.turn_off_dependants()

    def _turned_off_after(self, need: str, listed: Constant) -> str | None:
        """The edition that turned off the last supplier of `need`, if it is later than the one that set `listed`."""
        role = self.constants.get(("use", need))
        names = [need] if role is None else role.value if isinstance(role.value, list) else [role.value]
        suppliers = [self.constants.get(("steps", str(name))) for name in names]
        origins = [each.origin for each in suppliers if each and each.value == "off"]
        if not origins or len(origins) < len(suppliers):
            return None
        last = max(origins, key=self._chain.index)
        return last if self._chain.index(last) > self._chain.index(listed.origin) else None

    def add_edition(self, path: Path, extenders: tuple[Path, ...], place: str = "extends") -> None:
        """`extenders` are the editions that led to this one, and `place` is the key that names it."""
        if path.resolve() in (extender.resolve() for extender in extenders):
            chain = " → ".join(each.name for each in (*extenders, path))
            raise InputError(f"is circular: {chain}", place=place, file=extenders[-1])
        LIMITS.check("include_depth", len(extenders), file=path)
        data = read_toml(path)
        if problems := format_problems(data, path):
            raise InputError.of(problems)
        del data["format"]
        parent, patterns = data.pop("extends", None), data.pop("include", [])
        if parent is not None:
            self.add_edition(self._find(parent, path, "extends"), (*extenders, path))
        parts = [*((read_toml(part), part) for part in _included(path, patterns)), (data, path)]
        # A plugin for release 0.1 may have a step named `borrow`. The table is then that step's.
        if "borrow" not in self.registry.steps:
            for part, file in parts:
                self._borrow_steps(part.pop("borrow", {}), file, (*extenders, path))
        owner = self._owner(path)
        if not (owner and self.registry.plugins[owner].built_in):
            self._choose_namesakes({key: value for part, _ in parts for key, value in _leaves(part)}, path)
        for part, file in parts:
            self._add(part, file, path)

    def _find(self, name: object, file: Path, place: str) -> Path:
        try:
            return _locate(str(name), self.registry, file.parent)
        except InputError as error:
            raise InputError(str(error), place=place, file=file) from None

    def _borrow_steps(self, table: object, file: Path, chain: tuple[Path, ...]) -> None:
        """`table` is the `[borrow]` of `file`, which is a part of the last edition in `chain`."""
        if not isinstance(table, dict) or not all(isinstance(name, str) for name in table.values()):
            cause = 'must give an edition for each step, as in `design_loads = "ccs-gd05-2003"`'
            raise InputError(cause, place="borrow", file=file)
        for step, name in table.items():
            place, lender = f"borrow.{step}", _Merged(self.registry)
            path = self._find(name, file, place)
            lender.add_edition(path, chain, place)
            lender.turn_off_dependants()
            offered = {each for each in lender.listed_steps() if lender._value("steps", each) != "off"}
            if step not in offered:
                raise InputError(
                    f"'{name}' has no step '{step}'; {suggest(step, offered)}", place=place, file=file
                )
            self._add({"borrow": {step: name}}, file, chain[-1])
            self._take(step, lender, path.stem)

    def _take(self, step: str, lender: "_Merged", name: str) -> None:
        """Replace the step's constants with the lender's.

        `borrow.<step>` is the departure. A constant is one too only if it replaces another value, or if it is
        a departure in the lender.
        """
        borrowing, before = self.constants["borrow", step], self.constants
        self.constants = {
            key: each for key, each in before.items() if key[0] != step and key != ("implementation", step)
        }
        self.hashes |= lender.hashes
        entries = {key: each.value for key, each in lender.constants.items()}
        for old, key in borrowed_keys(step, entries, name):
            constant = evolve(lender.constants[old], key=".".join(key))
            if (
                borrowing.departure
                and key in before
                and (published := _published(before[key])) != constant.value
            ):
                constant = evolve(constant, departure=True, replaces=published)
            source, folder = lender._sources[old]
            self.constants[key], self._sources[key] = constant, (source if key == old else key, folder)
        # The step keeps the standing that it has here, and takes no role from another step.
        listing: dict[Key, Any] = (
            {("steps", step): entries["steps", step]} if self._value("steps", step) in (None, "off") else {}
        )
        for key, value in roles_of(step, entries):
            held = self._value(*key)
            if held is None:
                listing[key] = value
            elif isinstance(held, list) and step not in held:
                listing[key] = [*held, step]
        for key, value in listing.items():
            self.constants[key] = Constant(".".join(key), value, borrowing.origin)
            self._sources[key] = lender._sources[key]

    def _value(self, *key: str) -> Any:
        return self.constants[key].value if key in self.constants else None

    def _choose_namesakes(self, entries: Mapping[Key, Any], edition: Path) -> None:
        """If an outside step and a built-in step have the same name, an outside edition gets the outside step."""
        before = {key: constant.value for key, constant in self.constants.items()}
        for step, plugin in self.registry.namesakes.items():
            chosen = ("implementation", step)
            if (
                entries.get(("steps", step), "off") == "off"
                or chosen in entries
                or before.get(chosen) == plugin
            ):
                continue
            self._add({"implementation": {step: plugin}}, edition, edition)
            if (standing := before.get(("steps", step), "off")) != "off":
                self._add({"steps": {stand_in_name(step): standing}}, edition, edition)

    def _add(self, data: Mapping[str, Any], file: Path, edition: Path) -> None:
        self.hashes[file] = digest(file)
        owner = self._owner(edition)
        # The first edition of the chain is the published one. Any change by others is a departure.
        self._publisher = self._publisher or owner
        departs = owner is None or owner != self._publisher
        entries, origin = dict(_leaves(data)), edition.stem if owner else edition.name
        self._chain.append(origin)
        for key, value in entries.items():
            # Another implementation has other constants, so the inherited ones are dropped.
            if key[0] == "implementation" and len(key) == 2:
                before = self.constants.get(key)
                if value != (before.value if before else ""):
                    self.constants = {k: each for k, each in self.constants.items() if k[0] != key[1]}
        for key, value in entries.items():
            before = self.constants.get(key)
            constant = Constant(".".join(key), value, origin)
            if departs and key != ("title",):
                published = before and _published(before)
                constant = evolve(constant, departure=value != published, replaces=published)
            self.constants[key], self._sources[key] = constant, (key, file.parent)

    def tables(self) -> dict[str, Any]:
        """The entries as nested tables again, with paths that know their folders."""
        data: dict[str, Any] = {}
        for plain_key, constant in self.constants.items():
            (key, folder), table = self._sources[plain_key], data
            for name in key[:-1]:
                if not isinstance(table.get(name), dict):
                    table[name] = {}
                table = table[name]
            table[key[-1]] = _located(constant.value, folder)
        return data


def _published(constant: Constant) -> Any:
    """Its value in the first edition of the chain."""
    return constant.replaces if constant.departure else constant.value


def _included(path: Path, patterns: object) -> Iterator[Path]:
    if not isinstance(patterns, list) or not all(isinstance(pattern, str) for pattern in patterns):
        raise InputError("must be a list of paths", place="include", file=path)
    for pattern in patterns:
        wanted = path.parent / pattern
        parts = sorted(wanted.parent.glob(wanted.name)) if pattern else []
        if not parts:
            raise InputError(f"no file matches '{pattern}'", place="include", file=path)
        yield from parts


def _leaves(table: Mapping[str, Any], above: Key = ()) -> Iterator[tuple[Key, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _leaves(value, (*above, name))
        else:
            yield (*above, name), value


def _located(value: Any, folder: Path) -> Any:
    if isinstance(value, list):
        return [_located(item, folder) for item in value]
    if isinstance(value, dict):
        return {name: _located(item, folder) for name, item in value.items()}
    if isinstance(value, str):
        value = Located(value)
        value.folder = folder
    return value
