"""The cargo holds along the ship, and the web frames in them."""

from collections.abc import Sequence

import numpy as np
from attrs import frozen

from hullcheck._model.loading import Tank
from hullcheck._model.section import Section
from hullcheck._model.transverse import TransverseStructure

ABUTTING = 0.05
"""Tanks whose ends are this close, in m, share a bulkhead."""


@frozen
class Hold:
    """The length between two transverse bulkheads of the cargo tanks. Positions are in m.

    `frames` are its web frames: evenly spaced, and never more than 2% closer than the section's frame spacing.
    `described` says whether `[structure]` applies to it.

    Only hullcheck makes one: its constructor is not public.
    """

    aft: float
    """The x of its aft bulkhead."""
    fore: float
    """The x of its forward bulkhead."""
    frames: tuple[float, ...]
    described: bool

    def remoteness(self, x: float) -> tuple[bool, float]:
        """A sort key: holds that contain `x` come first, then by the distance of their middles from `x`."""
        return not self.aft <= x <= self.fore, abs((self.aft + self.fore) / 2 - x)


def find_holds(tanks: Sequence[Tank], section: Section, typed: TransverseStructure) -> tuple[Hold, ...]:
    """From aft to forward. Where the tanks abreast differ in length, the shortest makes the hold."""
    cargo = [tank for tank in tanks if tank.kind == "cargo"]
    if not cargo or section.frame_spacing is None:
        return ()
    abreast = [tank for tank in cargo if tank.x[0] <= section.x <= tank.x[1]] or cargo
    own = min(abreast, key=lambda tank: (abs(np.mean(tank.x) - section.x), tank.name)).x
    spans = [own]
    for aft, fore in sorted({tank.x for tank in cargo}, key=lambda ends: (round(ends[1] - ends[0], 6), ends)):
        if all(min(fore, end) - max(aft, start) < ABUTTING for start, end in spans):
            known = [end for span in spans for end in span]
            aft, fore = (next((end for end in known if abs(end - x) < ABUTTING), x) for x in (aft, fore))
            spans.append((aft, fore))

    def described(aft: float, fore: float) -> bool:
        if typed.extent:
            return lies_within((aft, fore), typed.extent)
        return bool({aft, fore} & set(own) or (section.extent and lies_within((aft, fore), section.extent)))

    if not described(*own):
        cause = f"must include the hold of the section '{section.name}', from {own[0]:g} m to {own[1]:g} m"
        raise typed.refusal("extent", cause)
    return tuple(
        Hold(aft, fore, _frames(aft, fore, section.frame_spacing / 1000), described(aft, fore))
        for aft, fore in sorted(spans)
    )


def lies_within(ends: tuple[float, float], stretch: tuple[float, float]) -> bool:
    return stretch[0] - ABUTTING < ends[0] and ends[1] < stretch[1] + ABUTTING


def _frames(aft: float, fore: float, spacing: float) -> tuple[float, ...]:
    bays = max(1, int((fore - aft) / spacing / 0.98))
    return tuple(np.linspace(aft, fore, bays + 1)[1:-1].tolist())
