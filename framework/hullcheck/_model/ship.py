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
    type: ShipType | None = key("Its type, which an edition's scope may limit.", default=None)
    length: float | None = key("The rule length L.", default=None, unit="m", above=0, at_most=2000)
    lpp: float | None = key(
        "The length between perpendiculars. Else `length`.", default=None, unit="m", above=0, at_most=2000
    )
    breadth: float | None = key("The moulded breadth.", default=None, unit="m", above=0, at_most=500)
    depth: float | None = key("The moulded depth.", default=None, unit="m", above=0, at_most=200)
    draught: float | None = key("The scantling draught.", default=None, unit="m", above=0, at_most=200)
    block_coefficient: float | None = key(
        "At the scantling draught. Else from the hull.", default=None, above=0, at_most=1.1
    )
    speed: float | None = key("The design speed.", default=None, unit="kn", at_least=0, at_most=100)
    water_density: float = key("Of the water it floats in.", default=1.025, unit="t/m³", above=0.9, below=1.3)

    def __attrs_post_init__(self) -> None:
        if self.draught and self.depth and self.draught > self.depth:
            raise InputError(f"{self.draught:g} m is more than the depth, {self.depth:g} m", place="draught")
        if self.length and self.lpp and not 0.8 < self.length / self.lpp < 1.25:
            raise InputError(f"{self.lpp:g} m is far from the rule length, {self.length:g} m", place="lpp")


@frozen
class Default:
    """A value that the user left to us. `count` is the number of tables that left it."""

    key: str
    value: Any
    unit: str = ""
    count: int = 1


@frozen
class Source:
    """Where a ship was read from: its file, every file read with its SHA-256, the defaults taken, and warnings."""

    file: Path
    hashes: Mapping[Path, str] = field(factory=dict)
    defaults: tuple[Default, ...] = ()
    notes: tuple[str, ...] = ()
    as_read: "Ship | None" = field(default=None, repr=False)


@frozen(kw_only=True)
class Ship:
    """Everything in a ship file. `settings` holds each step's table, as plain data under the step's name.

    A mirrored tank becomes two ordinary tanks, and the kinds and patterns in conditions and stages become
    tank names, when the ship is made. The properties give the main dimensions, and raise `MissingInput`
    for one that is absent.
    """

    particulars: Particulars = key("The main particulars.", name="ship")
    ruleset: str = key("An edition's name, or the path of its file.", default="")
    use: Mapping[str, str] = key(
        "Which step fills a role, in place of the edition's choice.", default={}, eases=True
    )
    hull: Hull | None = key("The hull's shape.", default=None)
    frames: Frames | None = key(
        'The frame table, which lets a position be written as "Fr 25", or as "Fr 25+300" in mm from that frame.',
        default=None,
    )
    weights: tuple[Weight, ...] = key("Weights that are in every condition.", default=(), name="weight")
    tanks: tuple[Tank, ...] = key("Tanks.", default=(), name="tank")
    conditions: tuple[Condition, ...] = key("Loading conditions.", default=(), name="condition")
    sequences: tuple[LoadingSequence, ...] = key("Loading sequences.", default=(), name="sequence")
    sections: tuple[Section, ...] = key("Sections of the hull girder.", default=(), name="section")
    structure: TransverseStructure | None = key("The web frames and bulkheads of the holds.", default=None)
    panels: tuple[Panel, ...] = key("Plate panels with their stresses.", default=(), name="panel")
    document: Document = key("What the report's cover says.", default=Document())
    settings: Mapping[str, Mapping[str, Any]] = field(factory=dict)
    source: Source | None = None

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
        return self.particulars.name

    @property
    def length(self) -> float:
        """The rule length L, which ends at the forward perpendicular."""
        return self._given("length")

    @property
    def lpp(self) -> float:
        return self.particulars.lpp or self.length

    @property
    def breadth(self) -> float:
        return self._given("breadth")

    @property
    def depth(self) -> float:
        return self._given("depth")

    @property
    def draught(self) -> float:
        return self._given("draught")

    @property
    def speed(self) -> float:
        return self._given("speed")

    @property
    def water_density(self) -> float:
        return self.particulars.water_density

    @property
    def block_coefficient(self) -> float:
        """As given, or else the hull's volume at the scantling draught over L·B·d."""
        if self.particulars.block_coefficient is None and self.hull:
            return self.hull.volume_below(self.draught) / (self.length * self.breadth * self.draught)
        return self._given("block_coefficient")

    @property
    def aft_end(self) -> float:
        """The x of the aft end of the rule length."""
        return self.lpp - self.length

    @property
    def amidships(self) -> float:
        """The x of the middle of the rule length."""
        return self.lpp - self.length / 2

    def _given(self, name: str) -> float:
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

    `names` lists each table's names as typed. `InputError` tells of names that stand twice, and of
    references to names that do not stand.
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
            yield Problem(f"the name '{name}' stands {count} times", table)


def _unknown(kind: str, used: Iterable[str], known: Collection[str], place: str) -> Iterator[Problem]:
    for name in used:
        if name not in known:
            yield Problem(f"there is no {kind} '{name}'; {suggest(name, known)}", place)
