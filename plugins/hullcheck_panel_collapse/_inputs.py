"""The step's tables in an edition and in the ship file."""

from typing import Literal

from attrs import frozen

from hullcheck import InputError, key
from hullcheck_panel_collapse._model import Extent


@frozen(kw_only=True)
class Rules:
    clause: str = key("How results cite the method.")
    plate_deflection: float = key("A0/(β²·t).", at_least=0)
    column_deflection: float = key("B0 divided by the span.", at_least=0)
    tripping_deflection: float = key("C0 divided by the span.", at_least=0)
    mesh: tuple[int, int, int] = key(
        "Node intervals across a plate, up a web and across a flange.", at_least=2
    )


@frozen(kw_only=True)
class Settings:
    panels: tuple[str, ...] = key("The names of the [[panel]] tables to analyse.", eases=True)
    ratios: tuple[tuple[float, float], ...] = key(
        "Further ratios [σx, σy] to run, in addition to each compression alone and the panel's own ratio.",
        default=(),
        at_least=0,
    )
    capacities: bool = key(
        "Whether each compression is also run alone, which gives `panel_ultimate` its σux and σuy.",
        default=True,
    )
    stiffeners: int | None = key(
        "The number of stiffeners between two girders. Default: so many that the girders give no support.",
        default=None,
        at_least=1,
        at_most=20,
        eases=True,
    )
    plate_shape: Literal["buckling_mode", "paper"] = key(
        "The shape of the plate's initial deflection: its buckling mode under each ratio, or always the "
        "paper's shape.",
        default="buckling_mode",
        eases=True,
    )
    mesh: tuple[int, int, int] | None = key(
        "Node intervals across a plate, up a web and across a flange. Default: those of the edition.",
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
    jobs: int | None = key(
        "The number of parallel runs. Default: one for each core.", default=None, at_least=1
    )
    time_limit: float | None = key(
        "Runs that are not finished within this time are left for the next check.",
        default=None,
        unit="min",
        at_least=0,
    )

    def __attrs_post_init__(self) -> None:
        if not self.panels:
            raise InputError("name at least one panel", place="panels")
        if not all(map(any, self.ratios)):
            raise InputError("a ratio needs one compression above zero", place="ratios")
