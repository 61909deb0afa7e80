"""The ship, as the designer describes it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar

from attrs import evolve, field, frozen

from hullcheck._model.document import Document
from hullcheck._model.errors import InputError, MissingInput, Problem, suggest
from hullcheck._model.filling import with_named_tanks
from hullcheck._model.frames import Frames
from hullcheck._model.hull import Hull
from hullcheck._model.keys import key
from hullcheck._model.loading import Condition, LoadingSequence, Stage, Tank, Weight
from hullcheck._model.mirroring import with_twins
from hullcheck._model.panel import Panel
from hullcheck._model.section import Section
from hullcheck._model.text import Text
from hullcheck._model.transverse import TransverseStructure

ShipType = Literal["oil_tanker", "container", "bulk_carrier", "general_cargo", "naval", "inland", "other"]

_Stage = TypeVar("_Stage", bound=Stage)


@frozen(kw_only=True)
class Particulars:
    """The `[ship]` table. A step that needs an absent value is skipped."""

    name: str = key("The ship's name.")
    type: ShipType | None = key("The ship's type. An edition may apply only to some types.", default=None)
    length: float | None = key("The rule length L.", default=None, unit="m", above=0, at_most=2000)
    lpp: float | None = key(
        "The length between perpendiculars. Default: `length`.", default=None, unit="m", above=0, at_most=2000
    )
    breadth: float | None = key("The moulded breadth.", default=None, unit="m", above=0, at_most=500)
    depth: float | None = key("The moulded depth.", default=None, unit="m", above=0, at_most=200)
    draught: float | None = key("The scantling draught.", default=None, unit="m", above=0, at_most=200)
    block_coefficient: float | None = key(
        "The block coefficient at the scantling draught. Default: that of the hull.",
        default=None,
        above=0,
        at_most=1.1,
    )
    speed: float | None = key("The design speed.", default=None, unit="kn", at_least=0, at_most=100)
    water_density: float = key(
        "The density of the water that the ship floats in.", default=1.025, unit="t/m³", above=0.9, below=1.3
    )

    def __attrs_post_init__(self) -> None:
        if self.draught and self.depth and self.draught > self.depth:
            raise InputError(f"{self.draught:g} m is more than the depth, {self.depth:g} m", place="draught")
        if self.length and self.lpp and not 0.8 < self.length / self.lpp < 1.25:
            raise InputError(f"{self.lpp:g} m is far from the rule length, {self.length:g} m", place="lpp")


@frozen
class Default:
    """A default that was taken because the ship file does not give the key."""

    key: str
    """The key, with the tables that it is in."""
    value: Any
    """The value that was taken."""
    unit: str = ""
    """Its unit."""
    count: int = 1
    """The number of tables that took it."""


@frozen
class Source:
    """Where a ship was read from: its file, the SHA-256 of every file read, the defaults taken, and warnings."""

    file: Path
    hashes: Mapping[Path, str] = field(factory=dict)
    defaults: tuple[Default, ...] = ()
    notes: tuple[str, ...] = ()
    as_read: "Ship | None" = field(default=None, repr=False)


@frozen(kw_only=True)
class Ship:
    """Everything in a ship file.

    When the ship is made, a mirrored tank becomes two ordinary tanks, and the kinds and patterns in conditions
    and stages become tank names. The properties give the main dimensions. They raise `MissingInput` for a
    dimension that is absent.
    """

    particulars: Particulars = key("The main particulars.", name="ship")
    ruleset: str = key("An edition's name, or the path of its file.", default="")
    use: Mapping[str, str] = key(
        "The step that fills each role. It replaces the edition's choice.", default={}, eases=True
    )
    hull: Hull | None = key("The hull's shape.", default=None)
    frames: Frames | None = key(
        'The frame table. With it, a position may be "Fr 25", or "Fr 25+300" for 300 mm forward of that frame.',
        default=None,
    )
    weights: tuple[Weight, ...] = key("Weights that are in every condition.", default=(), name="weight")
    tanks: tuple[Tank, ...] = key("Tanks.", default=(), name="tank")
    conditions: tuple[Condition, ...] = key("Loading conditions.", default=(), name="condition")
    sequences: tuple[LoadingSequence, ...] = key("Loading sequences.", default=(), name="sequence")
    sections: tuple[Section, ...] = key("Sections of the hull girder.", default=(), name="section")
    structure: TransverseStructure | None = key("The web frames and bulkheads of the holds.", default=None)
    panels: tuple[Panel, ...] = key("Plate panels with their stresses.", default=(), name="panel")
    document: Document = key("The text of the report's cover.", default=Document())
    settings: Mapping[str, Mapping[str, Any]] = field(factory=dict)
    """Each step's table of the ship file, as plain data, by the step's name."""
    source: Source | None = None
    """The files that it was read from. It is None for a ship that was made in code."""

    def __attrs_post_init__(self) -> None:
        names = {
            "tank": [tank.name for tank in self.tanks],
            "condition": [condition.name for condition in self.conditions],
            "sequence": [sequence.name for sequence in self.sequences],
            "section": [section.name for section in self.sections],
            "panel": [panel.name for panel in self.panels],
        }
        for name, value in resolve_references(names, self.tanks, self.conditions, self.sequences).items():
            object.__setattr__(self, name, value)

    @property
    def name(self) -> str:
        """The ship's name."""
        return self.particulars.name

    @property
    def length(self) -> float:
        """The rule length L, in m. It ends at the forward perpendicular."""
        return self._particular("length")

    @property
    def lpp(self) -> float:
        """The length between perpendiculars, in m. Default: the rule length."""
        return self.particulars.lpp or self.length

    @property
    def breadth(self) -> float:
        """The moulded breadth, in m."""
        return self._particular("breadth")

    @property
    def depth(self) -> float:
        """The moulded depth, in m."""
        return self._particular("depth")

    @property
    def draught(self) -> float:
        """The scantling draught, in m."""
        return self._particular("draught")

    @property
    def speed(self) -> float:
        """The design speed, in knots."""
        return self._particular("speed")

    @property
    def water_density(self) -> float:
        """The density of the water, in t/m³."""
        return self.particulars.water_density

    @property
    def block_coefficient(self) -> float:
        """Cb as given. Default: the hull's volume at the scantling draught, divided by L·B·d."""
        if self.particulars.block_coefficient is None and self.hull:
            return self.hull.volume_below(self.draught) / (self.length * self.breadth * self.draught)
        return self._particular("block_coefficient")

    @property
    def aft_end(self) -> float:
        """The x of the aft end of the rule length."""
        return self.lpp - self.length

    @property
    def amidships(self) -> float:
        """The x of the middle of the rule length."""
        return self.lpp - self.length / 2

    def without_structure(self) -> "Ship":
        """A copy with no sections, structure, panels or source, as an argument for `Recorder.kept`."""
        return evolve(self, sections=(), structure=None, panels=(), source=None)

    def _particular(self, name: str) -> float:
        value = getattr(self.particulars, name)
        if value is None:
            raise MissingInput(Text("Add `{key}` to [ship].", key=name))
        return value


def resolve_references(
    names: Mapping[str, Collection[str]],
    tanks: Sequence[Tank],
    conditions: Sequence[Condition],
    sequences: Sequence[LoadingSequence],
) -> dict[str, tuple[Any, ...]]:
    """The fields `tanks`, `conditions` and `sequences`, with the twins added and every tank named exactly.

    `names` has the names in each table, as the file gives them. It raises `InputError` for a name that is used
    twice, and for a reference to an unknown name.
    """
    tanks, problems = with_twins(tanks)
    for table, listed in names.items():
        problems += _repeated(table, listed)
    known = {tank.name for tank in tanks}
    for tank in tanks:
        if tank.around:
            problems += _unknown("tank", tank.around, known - {tank.name}, f"tank '{tank.name}'.around")

    def named(stage: _Stage, place: str) -> _Stage:
        try:
            return with_named_tanks(stage, tanks)
        except InputError as error:
            problems.extend(evolve(each, place=f"{place}.{each.place}") for each in error.problems)
            return stage

    conditions = tuple(named(each, f"condition '{each.name}'") for each in conditions)
    resolved = []
    for sequence in sequences:
        place = f"sequence '{sequence.name}'"
        start = [sequence.start] if sequence.start else []
        problems += _unknown("condition", start, names["condition"], f"{place}.start")
        problems += _repeated(f"{place}.stage", [stage.name for stage in sequence.stages])
        stages = tuple(named(stage, f"{place}.stage '{stage.name}'") for stage in sequence.stages)
        resolved.append(evolve(sequence, stages=stages))
    if problems:
        raise InputError.of(problems)
    return {"tanks": tanks, "conditions": conditions, "sequences": tuple(resolved)}


def _repeated(table: str, names: Iterable[str]) -> Iterator[Problem]:
    for name, count in Counter(names).items():
        if count > 1:
            yield Problem(f"the name '{name}' is used {count} times", table)


def _unknown(kind: str, used: Iterable[str], known: Collection[str], place: str) -> Iterator[Problem]:
    for name in used:
        if name not in known:
            yield Problem(f"there is no {kind} '{name}'; {suggest(name, known)}", place)
