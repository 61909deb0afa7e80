"""From a ship file to a sized one."""

import contextlib
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import attrs

from hullcheck._engine.checker import Checker
from hullcheck._engine.output import write_atomically
from hullcheck._engine.progress import announce
from hullcheck._engine.recorder import Progress
from hullcheck._model.document import Resize
from hullcheck._model.errors import InputError
from hullcheck._model.results import Check
from hullcheck._model.text import Text
from hullcheck.editing import ShipFiles
from hullcheck.files import spreadsheet_cell
from hullcheck.sizing._model import Model
from hullcheck.sizing._options import SizeOptions
from hullcheck.sizing._search import Exhausted, Search
from hullcheck.sizing._trial import Design, Trial
from hullcheck.sizing._variables import (
    Size,
    Slot,
    Variable,
    amount,
    find_slots,
    make_variables,
    with_sizes,
    written,
)

CHANGES = "resized.csv"


@attrs.frozen
class Sized:
    """`ship` is the file that was written. Check it to confirm that it passes.

    `met` says whether the search found a design within the margin. If not, `worst` is the check that remains.
    `stopped` is "interrupt" or "most_checks" if the search was cut short. `checks` counts its checks of the ship.

    Only hullcheck makes one: its constructor is not public.
    """

    ship: Path
    changes: tuple[Resize, ...]
    """Each scantling that was changed."""
    met: bool
    worst: Check | None
    checks: int
    stopped: str = ""

    @property
    def mass(self) -> float:
        """The steel added, in t. It is negative if steel is saved."""
        return sum(each.mass or 0.0 for each in self.changes)


def size(
    ship: str | Path,
    out: str | Path,
    options: SizeOptions | None = None,
    *,
    ruleset: str | Path | None = None,
    overwrite: bool = False,
    plugins: Iterable[object] = (),
    disable: Iterable[str] = (),
    progress: Progress | None = None,
) -> Sized:
    """Write the lightest ship found that passes as `ship.toml` in the folder `out`. The original is not changed.

    An interrupt ends the search, and the best design so far is written.
    """
    options, plugins, disable = options or SizeOptions(), tuple(plugins), tuple(disable)
    files, checker = (
        ShipFiles(ship, plugins=plugins, disable=disable),
        Checker(ruleset, plugins=plugins, disable=disable),
    )
    _require_free(Path(out), files.path, overwrite)
    original, count = files.ship(), 1
    # Advice is not worked out, since it cannot change the verdict.
    required = [name for name, need in checker.outline(original).edition.steps.items() if need == "required"]
    first = checker.check(original, only=required, progress=progress)
    if progress:
        # Nobody knows how many checks the search needs, so a meter must not estimate the time left.
        announce(progress, {}, lambda _: {})
    slots = find_slots(first)
    if not slots:
        raise InputError("has no plates to size; add a [[section]]", file=ship)
    before = Trial.of((), first, slots)
    checked = {limit.route for limit in before.usage}
    variables = make_variables(slots, checked, original, options)

    def check(design: Design, step: str | None) -> Trial:
        nonlocal count
        changes = list(_changed(variables, design))
        if not (changes or step):
            return attrs.evolve(before, design=design)
        if count >= options.most_checks and search.model.trials:
            raise Exhausted
        count += 1
        if progress and search.model.trials:
            best = search.best
            added = sum(_added(slot, size) for slot, size in _changed(variables, best.design))
            progress(
                Text(
                    "sizing {count}: best so far {added:+,.1f} t at a utilisation of {utilisation:.3f}",
                    count=count,
                    added=added,
                    utilisation=best.utilisation,
                ),
                0,
                0,
            )
        try:
            return Trial.of(
                design, checker.check(with_sizes(original, changes), only=[step] if step else required), slots
            )
        except InputError:
            # The sizes are invalid input, such as a plate that is thinner than its corrosion addition.
            return attrs.evolve(
                search.model.trials[-1] if search.model.trials else before,
                design=design,
                gaps=frozenset(["input"]),
            )

    search, stopped = (
        Search(Model(variables, slots, first.structure), check, 1 - options.margin, before.gaps),
        "",
    )
    try:
        search.run(tuple(each.start for each in variables))
    except KeyboardInterrupt:
        if not search.model.trials:
            raise
        stopped = "interrupt"
    except Exhausted:
        stopped = "most_checks"
    best = search.best
    changes = tuple(_records(variables, before, best))
    with files.together():
        for slot, chosen in _changed(variables, best.design):
            files.set(slot.origin, slot.key, written(chosen))
        with contextlib.suppress(InputError):
            files.remove("document", "resized")
    path = files.save_as(out, overwrite=True)
    if changes:
        write_atomically({path.with_name(CHANGES): _table(changes)})
        revised = ShipFiles(path, plugins=plugins, disable=disable)
        revised.set("", "document.resized", CHANGES)
        revised.save()
    return Sized(path, changes, search.passes(best), best.worst, count, stopped)


def _require_free(folder: Path, ship: Path, overwrite: bool) -> None:
    """Checks the output folder before the search, which may take long."""
    if folder.exists() and not folder.is_dir():
        raise InputError("is not a folder", file=folder)
    if folder.resolve() == ship.parent.resolve():
        raise InputError(
            "is the ship's own folder; choose another, so that the original is kept", file=folder
        )
    if not overwrite and (folder / "ship.toml").exists():
        raise InputError("already has ship.toml; choose another folder, or add --force", file=folder)


def _changed(variables: Sequence[Variable], design: Design) -> Iterator[tuple[Slot, Size]]:
    for variable, index in zip(variables, design, strict=True):
        chosen = variable.sizes[index]
        yield from ((slot, chosen) for slot in variable.slots if written(slot.present) != written(chosen))


def _added(slot: Slot, chosen: Size) -> float:
    return slot.tonnes * (amount(chosen) - amount(slot.present))


def _records(variables: Sequence[Variable], before: Trial, after: Trial) -> Iterator[Resize]:
    floors = {
        slot: each.floor
        for each, size in zip(variables, after.design, strict=True)
        if not size
        for slot in each.slots
    }
    for slot, chosen in _changed(variables, after.design):
        # The check that made it larger, or else the check that prevents a lighter size.
        trial = before if amount(chosen) > amount(slot.present) else after
        own = [limit for limit in trial.usage if limit.route == slot.origin.route]
        limit = max(own, key=lambda each: trial.usage[each] + 0.1 * (each.key == slot.key), default=None)
        yield Resize(
            part=str(slot.name),
            scantling=slot.key,
            before=str(written(slot.present)),
            after=str(written(chosen)),
            check=limit.check if limit else None,
            utilisation_before=round(before.usage[limit], 3) if limit and limit in before.usage else None,
            utilisation_after=round(after.usage[limit], 3) if limit and limit in after.usage else None,
            mass=round(_added(slot, chosen), 3) if slot.parts else None,
            least=floors.get(slot) in ("minimum", "bound", "catalogue"),
            entry=".".join(str(step + 1 if isinstance(step, int) else step) for step in slot.origin.route),
        )


def _table(changes: Sequence[Resize]) -> bytes:
    text = io.StringIO()
    rows = [[spreadsheet_cell(value, " ") for value in attrs.astuple(each)] for each in changes]
    csv.writer(text, lineterminator="\n").writerows([[field.name for field in attrs.fields(Resize)], *rows])
    return text.getvalue().encode("utf-8-sig")
