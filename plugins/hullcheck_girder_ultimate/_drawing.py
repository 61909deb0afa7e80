"""The drawing of a section's collapse: the order of failure to port, and the mode of failure to starboard."""

from typing import TYPE_CHECKING

import numpy as np

from hullcheck import Floats, Text
from hullcheck.report import Say
from hullcheck_girder_ultimate._bending import Collapse
from hullcheck_girder_ultimate._curves import MODES
from hullcheck_girder_ultimate._elements import Elements, Indices

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SENSE_TITLES = {"hog": Text("Hogging"), "sag": Text("Sagging")}

_MODE_COLOURS = np.array(["#56b4e9", "#111111", "#d55e00", "#009e73", "#cc79a7", "#e69f00"])
_INTACT = "#cccccc"


def draw_collapse(found: Collapse, figure: "Figure", say: Say) -> None:
    from matplotlib import colormaps
    from matplotlib.cm import ScalarMappable
    from matplotlib.collections import LineCollection
    from matplotlib.colors import ListedColormap, Normalize
    from matplotlib.lines import Line2D

    lines, owner, widths = _lines(found.elements)
    shares = {name: (each.failure / each.curvature[each.peak])[owner] for name, each in found.senses.items()}
    earliest = min(np.floor(10 * min(each.min() for each in shares.values())) / 10, 0.9)
    scale = ScalarMappable(
        Normalize(earliest, 1), ListedColormap(colormaps["plasma"](np.linspace(0, 0.88, 64)))
    )
    panes, shown = figure.subplots(1, 2, sharey=True), set()
    for axes, (name, bending) in zip(panes, found.senses.items(), strict=True):
        failed, mode = shares[name] <= 1, bending.mode[owner]
        shown |= set(mode[failed].tolist())
        for side, colours in ((1, scale.to_rgba(shares[name][failed])), (-1, _MODE_COLOURS[mode[failed]])):
            placed = lines * (side, 1)
            axes.add_collection(
                LineCollection(list(placed[~failed]), colors=_INTACT, linewidths=widths[~failed])
            )
            axes.add_collection(
                LineCollection(list(placed[failed]), colors=colours, linewidths=widths[failed])
            )
        axis = axes.axhline(bending.axis[bending.peak], color="0.3", linewidth=0.7, linestyle="--")
        axes.axvline(0, color="0.5", linewidth=0.5, linestyle="-.")
        axes.set(aspect="equal", xlabel="y (m)", title=say(SENSE_TITLES[name]))
        axes.grid(False)
        axes.margins(0.04, 0.07)
    panes[0].set_ylabel("z (m)")
    label = say(Text("Curvature at failure, over that at the ultimate moment"))
    figure.colorbar(scale, ax=panes, location="bottom", shrink=0.6, aspect=40, label=label)
    titles = list(MODES.values())
    keys = {titles[mode]: _MODE_COLOURS[mode] for mode in sorted(shown)} | {Text("Not yet failed"): _INTACT}
    handles = [Line2D([], [], color=colour, linewidth=2.4) for colour in keys.values()]
    labels = [say(title) for title in (*keys, Text("Neutral axis"))]
    figure.legend([*handles, axis], labels, loc="outside upper center", ncols=4, frameon=False, fontsize=7)


def _lines(elements: Elements) -> tuple[Floats, Indices, Floats]:
    """The plating, the webs and the flanges: each line, its element and its width in points."""
    bars = elements.stiffeners
    foot, normal = bars.centre[:, 1:], bars.normal[:, 1:]
    tip = foot + normal * (bars.web_height + bars.flange_thickness)[:, None] / 1000
    across = normal[:, ::-1] * (-1, 1) * bars.flange_breadth[:, None] / 2000
    lines = [elements.lines, np.stack([foot, tip], axis=1), np.stack([tip - across, tip + across], axis=1)]
    owner = np.r_[elements.owner, np.tile(np.arange(len(bars)), 2)]
    return np.concatenate(lines), owner, np.where(np.arange(owner.size) < elements.owner.size, 1.6, 0.6)
