"""Which runs a panel of the ship file needs."""

from collections.abc import Iterator

import attrs
import numpy as np

from hullcheck import Panel, Steel
from hullcheck.panels import StiffenedPanels
from hullcheck_panel_collapse._formulas import initial_deflections
from hullcheck_panel_collapse._inputs import Rules, Settings
from hullcheck_panel_collapse._model import (
    Loading,
    MeshDensity,
    Run,
    Specimen,
)

KN_PER_M2 = 1e-3
"""In N/mm²."""

ALONG, ACROSS = (1.0, 0.0), (0.0, 1.0)


@attrs.frozen(eq=False)
class NetPanel:
    """A panel as typed, and as one row of net scantlings with the stresses that they carry."""

    panel: Panel
    net: StiffenedPanels
    stress: tuple[float, float]

    @classmethod
    def of(cls, panel: Panel, deduction: float) -> "NetPanel":
        sizes = {
            key: getattr(panel, key) for key in ("length", "breadth", "thickness", "yield_stress", "pressure")
        }
        built = StiffenedPanels.of([panel.stiffener] if panel.stiffener else [], **sizes)
        net = built.corroded(deduction)
        along = np.max(panel.compression_x, initial=0) * built.area / net.area
        across = np.max(panel.compression_y, initial=0) * built.thickness / net.thickness
        return cls(panel, net, (along.item(), across.item()))

    def is_loaded(self, loading: Loading) -> bool:
        """Whether this is the panel's own stress ratio and pressure."""
        return any(self.stress) and loading == Loading(*shares(*self.stress), self.panel.pressure * KN_PER_M2)


def shares(along: float, across: float) -> tuple[float, float]:
    """A ratio whose larger part is 1. It is rounded, so that ratios that print the same are one run."""
    larger = max(along, across)
    return round(along / larger, 3), round(across / larger, 3)


def _loadings(subject: NetPanel, settings: Settings) -> Iterator[Loading]:
    """Each compression alone, the panel's own ratio, the further ratios, and the first two without pressure."""
    own = [subject.stress] if any(subject.stress) else []
    alone = (ALONG, ACROSS) if settings.capacities else ()
    for ratio in (*alone, *own, *settings.ratios):
        yield Loading(*shares(*ratio), subject.panel.pressure * KN_PER_M2)
    yield from (Loading(*ratio) for ratio in alone)


def _run(subject: NetPanel, loading: Loading, settings: Settings, rules: Rules, steel: Steel) -> Run:
    net = subject.net
    specimen = Specimen(
        span=net.length.item(),
        spacing=net.breadth.item(),
        thickness=net.thickness.item(),
        web_height=net.web_height.item(),
        web_thickness=net.web_thickness.item(),
        flange_breadth=net.flange_breadth.item(),
        flange_thickness=net.flange_thickness.item(),
        angle=net.kind.item() in ("angle", "bulb"),
        stiffeners=settings.stiffeners,
        yield_stress=net.yield_stress.item(),
        youngs_modulus=steel.youngs_modulus,
        poissons_ratio=steel.poisson,
    )
    shaping = ALONG if settings.plate_shape == "paper" else (loading.share_x, loading.share_y)
    imperfections = initial_deflections(specimen, rules, *shaping)
    density = MeshDensity(*(settings.mesh or rules.mesh), settings.increment)
    return Run(specimen, loading, imperfections, density, settings.extent)


def plan_runs(subject: NetPanel, settings: Settings, rules: Rules, steel: Steel) -> list[Run]:
    """Under both compressions either plate shape can be the weaker, so the panel's own load gets both."""
    runs = [_run(subject, loading, settings, rules, steel) for loading in _loadings(subject, settings)]
    papers = attrs.evolve(settings, plate_shape="paper")
    own = [run.loading for run in runs if subject.is_loaded(run.loading) and run.loading.share_x]
    return list(dict.fromkeys(runs + [_run(subject, loading, papers, rules, steel) for loading in own]))
