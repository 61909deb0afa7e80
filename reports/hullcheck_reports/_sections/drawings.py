"""The body plan and the arrangement of the tanks."""

from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Hull, Ship, Text
from hullcheck.report import Say
from hullcheck_reports._typesetting.wording import width

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

KINDS = {
    "cargo": Text("Cargo"),
    "ballast": Text("Ballast"),
    "fuel": Text("Fuel"),
    "fresh_water": Text("Fresh water"),
    "other": Text("Other"),
}
_FILLS = {
    "ballast": ("#dbe9f5", "////"),
    "cargo": ("#ecd9b5", ""),
    "fuel": ("#a9a9a9", ""),
    "fresh_water": ("#ffffff", "...."),
    "other": ("#ffffff", "xxxx"),
}
_INK = "#123a5f"
_MOST_STATIONS = 41
_MOST_NAMED_TANKS = 60
_DRAWN_WIDTH = 158.0
"""What the axes' labels leave of the page's width, in mm."""


def body_plan_height(hull: Hull) -> float:
    return float(np.clip(16 + _DRAWN_WIDTH * (hull.top - hull.bottom) / (2 * _half_breadth(hull)), 40, 82))


def arrangement_height(hull: Hull) -> float:
    extent = hull.top - hull.bottom + 2 * _half_breadth(hull)
    return float(np.clip(28 + 1.15 * _DRAWN_WIDTH * extent / np.ptp(hull.x), 50, 130))


def body_plan(ship: Ship, hull: Hull, figure: "Figure", say: Say) -> None:
    axes = figure.add_subplot()
    middle = (hull.x[0] + hull.x[-1]) / 2
    picked = np.unique(np.linspace(0, len(hull.stations) - 1, _MOST_STATIONS).round().astype(int))
    for station in (hull.stations[row] for row in picked):
        side = -1 if station.x < middle else 1
        y, z = np.r_[0, station.y], np.r_[station.z[0], station.z]
        axes.plot(side * y, z, color=_INK, linewidth=0.45)
    axes.axvline(0, color="black", linewidth=0.5, linestyle=(0, (10, 2, 2, 2)))
    if draught := ship.particulars.draught:
        axes.axhline(draught, color="black", linewidth=0.8, linestyle=(0, (5, 2)))
        label = say(Text("d = {draught:g} m", draught=draught))
        axes.annotate(
            label,
            (1, draught),
            (3, 0),
            xycoords=("axes fraction", "data"),
            textcoords="offset points",
            va="center",
        )
    axes.set(aspect="equal", xlabel=say(Text("Half breadth (m)")), ylabel="z (m)")
    axes.xaxis.set_major_formatter(lambda y, _: f"{abs(y):g}")


def arrangement(ship: Ship, hull: Hull, figure: "Figure", say: Say) -> None:
    from matplotlib.patches import Patch

    half = np.array([station.y.max() for station in hull.stations])
    keel, deck = (np.array([pick(station.z) for station in hull.stations]) for pick in (np.min, np.max))
    heights = [hull.top - hull.bottom, 2 * half.max()]
    profile, plan = figure.subplots(2, 1, sharex=True, height_ratios=heights)
    _view(profile, ship, hull, "z", keel, deck)
    _view(plan, ship, hull, "y", -half, half)
    plan.set_xlabel("x (m)")
    if len(ship.tanks) <= _MOST_NAMED_TANKS:
        _name_tanks(plan, ship, hull, say)
    kinds = [kind for kind in KINDS if any(tank.kind == kind for tank in ship.tanks)]
    patches = [Patch(facecolor=_FILLS[kind][0], hatch=_FILLS[kind][1], edgecolor=_INK) for kind in kinds]
    figure.legend(patches, [say(KINDS[kind]) for kind in kinds], loc="outside lower center", ncols=len(kinds))


def _view(axes: "Axes", ship: Ship, hull: Hull, axis: str, low: np.ndarray, high: np.ndarray) -> None:
    """Ballast tanks lie behind the tanks that they wrap around."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    axes.fill(
        np.r_[hull.x, hull.x[::-1]],
        np.r_[low, high[::-1]],
        fill=False,
        edgecolor="black",
        linewidth=0.8,
        zorder=3,
    )
    for kind, (colour, hatch) in _FILLS.items():
        boxes = dict.fromkeys((tank.x, getattr(tank, axis)) for tank in ship.tanks if tank.kind == kind)
        outlines = []
        for (aft, fore), bounds in boxes:
            x = np.unique(np.clip(np.r_[aft, hull.x, fore], max(aft, hull.x[0]), min(fore, hull.x[-1])))
            under, over = (
                np.clip(each, np.interp(x, hull.x, low), np.interp(x, hull.x, high)) for each in bounds
            )
            outlines.append(
                Path(np.c_[np.r_[x, x[::-1], x[0]], np.r_[under, over[::-1], under[0]]], closed=True)
            )
        if outlines:
            # One path for each kind, since the page draws a hatch afresh for each path.
            path = Path.make_compound_path(*outlines)
            axes.add_patch(PathPatch(path, facecolor=colour, hatch=hatch, edgecolor=_INK, linewidth=0.4))
    axes.set(aspect="equal", ylabel=f"{axis} (m)")
    axes.margins(x=0.01)
    axes.spines[["top", "right"]].set_visible(False)


def _name_tanks(axes: "Axes", ship: Ship, hull: Hull, say: Say) -> None:
    """Only where the name fits, and no other tank's stands."""
    scale, half = _DRAWN_WIDTH / float(np.ptp(hull.x)), _half_breadth(hull)
    taken: list[tuple[float, float, float]] = []
    for tank in ship.tanks:
        x, y = sum(tank.x) / 2, float(np.clip(tank.y, -half, half).mean())
        reach = 0.58 * width(say(tank.name)) / scale
        fits = 2 * reach < np.ptp(tank.x) and np.ptp(tank.y) * scale > 3
        clear = all(abs(x - u) > reach + other or abs(y - v) * scale > 3 for u, v, other in taken)
        if tank.kind != "ballast" and fits and clear:
            axes.text(x, y, say(tank.name), ha="center", va="center", fontsize=6.5)
            taken.append((x, y, reach))


def _half_breadth(hull: Hull) -> float:
    return max(station.y.max() for station in hull.stations)
