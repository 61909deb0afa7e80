"""The baffles of a tank, from the structure and from the tank's table in `[sloshing]`."""

import numpy as np
from attrs import evolve

from hullcheck import Quantity
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.structure import TankStructure
from hullcheck_sloshing._formulas import ACROSS, ALONG, Baffles
from hullcheck_sloshing._inputs import Pressure, TankSettings


def find_baffles(
    space: TankSpace, own: TankSettings, built: TankStructure, rule: Pressure
) -> tuple[Baffles, Baffles, bool]:
    """Those along the ship and those across it, and whether the table repeats what the structure has."""

    def counted(bulkheads: int, opening: float | None) -> tuple[int, float]:
        return (bulkheads, opening) if opening is not None and opening < rule.swash_opening else (0, 0.0)

    along = Baffles(
        ALONG,
        *counted(own.swash_bulkheads, own.swash_opening),
        own.web_frames,
        own.web_opening or 0.0,
        own.web_distance,
    )
    across = Baffles(
        ACROSS,
        *counted(own.longitudinal_swash_bulkheads, own.longitudinal_swash_opening),
        own.girders,
        own.girder_opening or 0.0,
        own.girder_distance,
    )
    twice = False
    if built.frames:
        described = _web_frames(space, built, along, rule)
        # Swash bulkheads among more open frames are no repetition, unless the structure has some.
        repeated = described.frames_are_bulkheads or built.swash_frames or not described.bulkheads
        twice = bool(along.frames or (along.bulkheads and repeated))
        along = _weaker(described, along) if twice else described
    if built.girders and built.girder_opening < rule.swash_opening:
        opening = round(built.girder_opening, 3)
        described = evolve(across, bulkheads=built.girders, opening=opening, top=built.girder_top)
        twice = twice or across.bulkheads > 0
        across = evolve(_weaker(described, across), top=described.top) if across.bulkheads else described
    return along, across, twice


def _web_frames(space: TankSpace, built: TankStructure, typed: Baffles, rule: Pressure) -> Baffles:
    """Frames that leave little of the tank's section open count as swash bulkheads (3.1.3)."""
    count, level = len(built.frames), space.bottom + rule.opening_fill * (space.top - space.bottom)
    opening = round(float(built.frame_opening(level)), 3)
    swash_opening = round(float(built.swash_opening(level)), 3)
    # Where a swash bulkhead is the more open, it stands for all the frames.
    most_open = max(opening, swash_opening) if built.swash_frames else opening
    if most_open < rule.swash_opening:
        top = built.swash_top if built.swash_frames else np.inf
        return Baffles(ALONG, count, most_open, 0, 0.0, typed.first_frame, frames_are_bulkheads=True, top=top)
    nearest = min(built.frames[0] - space.tank.x[0], space.tank.x[1] - built.frames[-1])
    first = nearest if typed.first_frame is None else min(nearest, typed.first_frame)
    if built.swash_frames:
        frames = Baffles(ALONG, 0, 0.0, count, most_open, first)
        if swash_opening >= rule.swash_opening:
            return frames
        divided = _divided(space, built, evolve(frames, opening=swash_opening, frame_opening=opening))
        # A swash bulkhead close to an end does no more than a web frame.
        return min(divided, frames, key=_span_share)
    swash = typed.bulkheads if typed.bulkheads < count else 0
    return Baffles(
        ALONG, swash, typed.opening if swash else 0.0, (count - swash) // (1 + swash), opening, first
    )


def _divided(space: TankSpace, built: TankStructure, baffles: Baffles) -> Baffles:
    """With the structure's swash bulkheads. The longest space between bulkheads stands for all."""
    stops = np.array([space.tank.x[0], *built.swash_frames, space.tank.x[1]])
    lengths = np.diff(stops)
    longest = int(lengths.argmax())
    return evolve(
        baffles,
        bulkheads=len(built.swash_frames),
        frames=sum(bool(stops[longest] < x < stops[longest + 1]) for x in built.frames),
        top=built.swash_top,
        unevenness=round(float(lengths[longest] / lengths.mean()), 3),
    )


def _span_share(baffles: Baffles) -> float:
    return baffles.effective_span(Quantity(1.0, "m")).value


def _weaker(described: Baffles, typed: Baffles) -> Baffles:
    """The one that leaves the longer effective span. The structure says what its own frames are."""
    weaker = max(described, typed, key=_span_share)
    return evolve(
        weaker, frames_are_bulkheads=described.frames_are_bulkheads, top=min(weaker.top, described.top)
    )
