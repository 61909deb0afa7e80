"""The step's tables in an edition and in the ship file."""

from typing import Literal

from attrs import frozen

from hullcheck import InputError, key
from hullcheck_panel_collapse._model import Extent


@frozen(kw_only=True)
class Rules:
    clause: str = key("How results cite the method.")
    plate_deflection: float = key("A0 over β²·t.", at_least=0)
    column_deflection: float = key("B0 over the span.", at_least=0)
    tripping_deflection: float = key("C0 over the span.", at_least=0)
    mesh: tuple[int, int, int] = key(
        "Node intervals across a plate, up a web and across a flange.", at_least=2
    )


@frozen(kw_only=True)
class Settings:
    panels: tuple[str, ...] = key("The names of the [[panel]] tables to analyse.", eases=True)
    ratios: tuple[tuple[float, float], ...] = key(
        "Further ratios [σx, σy] to run, beside each compression alone and the panel's own.",
        default=(),
        at_least=0,
    )
    capacities: bool = key(
        "Whether each compression is also run alone, which gives `panel_ultimate` its σux and σuy.",
        default=True,
    )
    stiffeners: int | None = key(
        "How many stiffeners lie between two girders. Else so many that no girder helps.",
        default=None,
        at_least=1,
        at_most=20,
        eases=True,
    )
    plate_shape: Literal["buckling_mode", "paper"] = key(
        "The plate's initial half waves: those of its buckling mode under each ratio, or always the paper's.",
        default="buckling_mode",
        eases=True,
    )
    mesh: tuple[int, int, int] | None = key(
        "Node intervals across a plate, up a web and across a flange. Else the edition's.",
        default=None,
        at_least=2,
        at_most=48,
        eases=True,
    )
    extent: Extent = key("How much of the two bays and two spans is solved.", default="half", eases=True)
    increment: float = key(
        "The greatest step of shortening, in yield strains. A run that stops is tried with smaller ones.",
        default=0.08,
        at_least=0.02,
        at_most=0.25,
        eases=True,
    )
    jobs: int | None = key("How many runs go at once. Else one for each core.", default=None, at_least=1)
    time_limit: float | None = key(
        "Runs that are unfinished by then are left for the next time.", default=None, unit="min", at_least=0
    )

    def __attrs_post_init__(self) -> None:
        if not self.panels:
            raise InputError("name at least one panel", place="panels")
        if not all(map(any, self.ratios)):
            raise InputError("a ratio needs one compression above zero", place="ratios")
