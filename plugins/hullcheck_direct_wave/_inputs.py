"""The step's table in the ship file, and its constants in the edition."""

from pathlib import Path
from typing import Literal

from attrs import frozen

from hullcheck import InputError, Text, key
from hullcheck_direct_wave._seas import Spectrum


@frozen(kw_only=True)
class Settings:
    """`[direct_wave]` in the ship file."""

    method: Literal["strip", "panel"] = key(
        "Strip theory, or 3-D panels, which need the optional extra `panel`. With `raos`, neither is used "
        "for the girder's loads.",
        default="strip",
        eases=True,
    )
    raos: Path | None = key("A table of your own responses, from any program.", default=None, eases=True)
    scatter: Path | None = key("A scatter diagram in place of the edition's.", default=None, eases=True)
    x: float | None = key(
        "The position at which responses are plotted. Default: amidships.", default=None, unit="m", kind="x"
    )
    roll_radius: float | None = key(
        "The radius of gyration in roll. Default: the edition's fraction of B.",
        default=None,
        unit="m",
        above=0,
        eases=True,
    )
    roll_damping: float | None = key(
        "The roll damping as a fraction of critical. Default: that of the edition.",
        default=None,
        at_least=0.01,
        at_most=1,
        eases=True,
    )
    metacentric_height: float | None = key(
        "GM for rolling, in every loading condition. Default: the GM of each condition.",
        default=None,
        unit="m",
        above=0,
        eases=True,
    )
    strips: int = key(
        "The number of strips along the wetted hull.", default=40, at_least=20, at_most=120, eases=True
    )
    strip_panels: int = key(
        "The number of panels round half of a strip.", default=20, at_least=12, at_most=48, eases=True
    )
    mesh_along: int = key(
        "The number of 3-D panels along the wetted hull.", default=48, at_least=20, at_most=150, eases=True
    )
    mesh_round: int = key(
        "The number of 3-D panels round half of a section.", default=12, at_least=6, at_most=30, eases=True
    )


@frozen(kw_only=True)
class Clauses:
    """The clauses that results cite."""

    scope: str = key("The range of ships.")
    method: str = key("Responses and statistics.")
    roll: str = key("Rolling.")
    design: str = key("Design values.")


@frozen(kw_only=True)
class Sea:
    """The edition's sea states."""

    scatter: Path = key("The scatter diagram.")
    name: Text = key("Its name in the report.")
    assumed: Text = key("What is assumed in using it; may be empty.")
    spectrum_assumed: Text = key("What is assumed about the spectrum; may be empty.")


@frozen(kw_only=True)
class Prediction:
    """How one kind of load is predicted."""

    probability: float = key(
        "The probability that a peak exceeds the predicted level.", at_least=1e-12, at_most=0.1
    )
    speed_share: float = key("The ship's speed as a fraction of its design speed.", at_least=0, at_most=1)


@frozen(kw_only=True)
class RollRules:
    """The default values for rolling."""

    radius_full: float = key("The radius of gyration divided by B, at full load.", above=0)
    radius_ballast: float = key("The radius of gyration divided by B, in ballast.", above=0)
    damping: float = key("The damping as a fraction of critical.", above=0, at_most=1)
    ballast_below: float = key("Below this fraction of the scantling draught, a ship is in ballast.", above=0)
    metacentric_height: float = key("The least GM/B, where the heights of weights are missing.", above=0)


@frozen(kw_only=True)
class DesignRules:
    """The corrections from linear to design values."""

    least_block_coefficient: float = key("Cb is taken as at least this.", above=0)
    hogging: float = key("The factor of Cb in the numerator of C_HB.", above=0)
    sagging: float = key("The factor of Cb + offset in the numerator of C_SB.", above=0)
    mean_hogging: float = key("The factor of Cb in both denominators.", above=0)
    mean_sagging: float = key("The factor of Cb + offset in both denominators.", above=0)
    block_offset: float = key("What is added to Cb for sagging.", at_least=0)
    shear_correction: tuple[tuple[float, float], ...] = key("Pairs of L and Cs.", above=0)
    shear_correction_jump: tuple[float, float] = key("The lengths between which Cs jumps.", unit="m")

    def __attrs_post_init__(self) -> None:
        if not self.shear_correction or list(self.shear_correction) != sorted(self.shear_correction):
            raise InputError("list at least one length, the shortest first", place="shear_correction")


@frozen(kw_only=True)
class Rules:
    """`[direct_wave]` in the edition."""

    greatest_length: float = key("The greatest L.", unit="m", above=0)
    greatest_length_depth: float = key("The greatest L/D.", above=0)
    clause: Clauses = key("The clauses that results cite.")
    sea: Sea = key("The sea states.")
    spectrum: Spectrum = key("The spectrum of each sea state.")
    girder: Prediction = key("For moments and shears.")
    pressure: Prediction = key("For pressures.")
    roll: RollRules = key("Rolling.")
    design: DesignRules = key("Design values.")
