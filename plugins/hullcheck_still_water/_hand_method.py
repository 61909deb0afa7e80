"""The tabular method that a surveyor can repeat by hand: stepped curves between equally spaced stations."""

import math
from collections.abc import Iterator

import numpy as np
from attrs import frozen

from hullcheck import GRAVITY, Floats, Hull, Ship
from hullcheck.loads import Distribution, Floating, Mass
from hullcheck.mechanics.hydrostatics import hydrostatics, shear_and_moment
from hullcheck_still_water._inputs import HandMethod

_MOST_TRIALS = 30


@frozen
class Trial:
    """One approximation to the floating position. Buoyancy is in kN."""

    draught_aft: float
    draught_fore: float
    buoyancy: float
    lcb: float


@frozen(eq=False)
class HandWorking:
    """One condition's tables.

    Weights and buoyancies are in kN per interval. The other arrays have one value per station.
    """

    name: str
    x: Floats
    items: tuple[tuple[str, Floats], ...]
    weight: Floats
    lcg: float
    trials: tuple[Trial, ...]
    balanced: bool
    area: Floats
    buoyancy: Floats
    open_shear: Floats
    open_moment: Floats
    closures: tuple[float, float]
    exact_shear: Floats
    exact_moment: Floats

    @property
    def shear(self) -> Floats:
        return closed(self.open_shear)

    @property
    def moment(self) -> Floats:
        return closed(self.open_moment)


def closed(curve: Floats) -> Floats:
    """The curve minus the straight line from zero to its end value."""
    return curve - np.linspace(0, 1, curve.size) * curve[-1]


def percent(part: Floats, whole: Floats, scale: float) -> float:
    """The peak of `part` in percent of the peak of `whole`. `scale` prevents a division by almost zero."""
    return 100 * np.abs(part).max() / max(np.abs(whole).max(), 1e-6 * scale)


def two_intervals(offset: float) -> tuple[float, float]:
    """The aft and forward shares of a weight `offset` intervals forward of the station between them.

    Beyond half an interval, one share is negative. That is how a weight beyond an end station is represented.
    """
    return 0.5 - offset, 0.5 + offset


def over_intervals(count: int, offset: float) -> Floats:
    """The shares of `count` intervals, for a weight `offset` intervals forward of their middle.

    The span is halved, and each half is uniform. With an odd count the halves share the middle interval; over
    three intervals, they do so by the rule for two.
    """
    from_middle = np.arange(count) - (count - 1) / 2
    half = np.array([0, *two_intervals(1 / 4)]) if count == 3 else (np.sign(from_middle) + 1) / count
    aft, fore = two_intervals(offset / (2 * half @ from_middle))
    return aft * half[::-1] + fore * half


def local_weight(start: float, end: float, centre: float, intervals: int, small: bool = False) -> Floats:
    """The share of each interval. Positions are in intervals from the aft station."""
    shares = np.zeros(intervals)
    first, last = max(math.floor(start + 1e-6), 0), min(math.ceil(end - 1e-6), intervals)
    # If the centre is over a quarter of the span from the middle, the light half would be negative. So the
    # span is shortened at that end.
    while last - first > 2 and abs(centre - (first + last) / 2) > (last - first) / 4:
        first, last = (first + 1, last) if centre > (first + last) / 2 else (first, last - 1)
    if last - first > 2:
        shares[first:last] = over_intervals(last - first, centre - (first + last) / 2)
    elif small and end - start <= 1 and 0 <= centre < intervals:
        shares[int(centre)] = 1.0
    else:
        station = min(max(round(centre), 1), intervals - 1)
        shares[station - 1 : station + 1] = two_intervals(centre - station)
    return shares


def on_intervals(mass: Mass, x: Floats, small: bool) -> Floats:
    """The mass in t in each interval between the stations `x`.

    A part beyond an end station is treated as a separate weight.
    """
    intervals, masses = x.size - 1, np.zeros(x.size - 1)
    in_intervals = Distribution((mass.spread.x - x[0]) / (x[1] - x[0]), mass.spread.y * (x[1] - x[0]))
    for piece in _pieces(in_intervals, np.array([0.0, intervals])):
        start, end = piece.x[0], piece.x[-1]
        on_stations = abs(start - round(start)) + abs(end - round(end)) < 1e-6
        touched = math.ceil(end - 1e-6) - math.floor(start + 1e-6)
        if touched <= 3 or not 0 < piece.centre < intervals or (on_stations and piece.x.size == 2):
            masses += piece.total * local_weight(start, end, piece.centre, intervals, small)
        else:
            masses += long_weight(piece, intervals)
    return masses


def long_weight(spread: Distribution, intervals: int) -> Floats:
    """Distribute a weight that has its own shape, or that ends between stations.

    Each interval gets the part that lies in it. That moves the centre a little, and the rule for a halved
    span corrects this.
    """
    masses = np.zeros(intervals)
    for piece in _pieces(spread, np.arange(intervals + 1.0)):
        masses[int(piece.centre)] += piece.total
    first, last = np.flatnonzero(masses)[[0, -1]]
    error = spread.centre - float(masses @ (np.arange(intervals) + 0.5)) / spread.total
    count = last + 1 - first
    masses[first : last + 1] += spread.total * (over_intervals(count, error) - over_intervals(count, 0.0))
    return masses


def _pieces(spread: Distribution, cuts: Floats) -> Iterator[Distribution]:
    grid = np.union1d(spread.x, cuts[(cuts > spread.x[0]) & (cuts < spread.x[-1])])
    start, end = spread.on_intervals(grid)
    piece_of = np.searchsorted(cuts, (grid[:-1] + grid[1:]) / 2)
    for piece in np.unique(piece_of):
        (rows,) = np.nonzero(piece_of == piece)
        if start[rows].any() or end[rows].any():
            yield Distribution.from_intervals(grid[rows[0] : rows[-1] + 2], start[rows], end[rows])


def work_by_hand(floating: Floating, ship: Ship, hull: Hull, rules: HandMethod, limit: float) -> HandWorking:
    """The trim is refined until weight and buoyancy agree, and the curves close within `limit` of their peaks."""
    x = np.linspace(0, ship.lpp, rules.intervals + 1)
    middle, spacing, specific_weight = (x[:-1] + x[1:]) / 2, x[1], ship.water_density * GRAVITY
    items = tuple(
        (mass.name, GRAVITY * on_intervals(mass, x, mass.mass <= rules.small_weight * floating.displacement))
        for mass in floating.masses
    )
    weight = np.sum([row for _, row in items], axis=0)
    total, lcg = weight.sum(), weight @ middle / weight.sum()

    # The values of the hydrostatic curves at this displacement, on an even keel.
    draught = _level_draught(hull, floating.displacement / ship.water_density)
    curves = hydrostatics(hull, draught)
    level = draught + (x - curves.lcf) * (lcg - curves.lcb) / curves.bm_longitudinal
    trials: list[Trial] = []
    balanced = False
    while not balanced and len(trials) < _MOST_TRIALS:
        area = hull.immersed(x, level)[0]
        buoyancy = specific_weight * (area[:-1] + area[1:]) * spacing / 2
        lcb = buoyancy @ middle / buoyancy.sum() if buoyancy.any() else lcg
        trials.append(Trial(level[0], level[-1], buoyancy.sum(), lcb))
        load = (weight - buoyancy) / spacing
        shear, moment = shear_and_moment(x, load, load)
        closures = (percent(shear[-1:], shear, total), percent(moment[-1:], moment, total * ship.lpp))
        balanced = (
            abs(total - buoyancy.sum()) <= rules.weight_tolerance * total
            and abs(lcg - lcb) <= rules.centre_tolerance * ship.lpp
            and max(closures) <= 100 * limit
        )
        sinkage = (total - buoyancy.sum()) / (specific_weight * curves.waterplane)
        level = level + sinkage + (x - curves.lcf) * (lcg - lcb) / curves.bm_longitudinal

    exact = (np.interp(x, floating.x, curve) for curve in (floating.shear, floating.moment))
    return HandWorking(
        floating.name,
        x,
        items,
        weight,
        lcg,
        tuple(trials),
        balanced,
        area,
        buoyancy,
        shear,
        moment,
        closures,
        *exact,
    )


def _level_draught(hull: Hull, volume: float) -> float:
    draughts = np.linspace(hull.bottom, hull.top, 201)
    return float(np.interp(volume, hydrostatics(hull, draughts).volume, draughts))
