"""The load-shortening curves of the elements (Annex 3, 2.3), as a table."""

from collections.abc import Mapping

import numpy as np
from attrs import frozen

from hullcheck import Floats, Text
from hullcheck.panels import StiffenedPanels
from hullcheck_formulas.s11a import torsional_stress
from hullcheck_girder_ultimate import _formulas as formulas
from hullcheck_girder_ultimate._elements import OUTSTAND, PLATE, Elements, Indices
from hullcheck_girder_ultimate._inputs import Rules

MODES = {
    "tension": Text("Yield in tension"),
    "yield": Text("Yield in compression"),
    "column": Text("Beam-column buckling"),
    "torsion": Text("Torsional buckling"),
    "web": Text("Web buckling"),
    "plate": Text("Plate buckling"),
}
TENSION, YIELD, _COLUMN, _TORSION, _WEB, _PLATE = range(len(MODES))

_POINTS_TO_YIELD = 40
"""The table's columns are evenly spaced in the root of the strain, as the slenderness β is."""
_NEARLY_YIELD = 0.99
"""An element that reaches this fraction of its yield stress is reported as yielding, not as buckling."""


@frozen(kw_only=True, eq=False)
class ShorteningCurves:
    """Elements with the same scantlings share a curve: `of_element` has its row in the other arrays.

    `reduction` is the stress divided by that without buckling, Φ·R_eHA, at each relative strain in `strains`.
    `peak` is the column at which the stress first stops rising, and `mode` is the failure there, as an index
    into `MODES`.
    """

    of_element: Indices
    yield_stress: Floats
    strains: Floats
    reduction: Floats
    peak: Indices
    mode: Indices

    @property
    def strength(self) -> Floats:
        """Each curve's greatest stress in compression, in N/mm²."""
        return self.yield_stress * (np.minimum(self.strains, 1) * self.reduction).max(axis=1)

    def relative_stress(self, curve: Indices, strain: Floats) -> Floats:
        """The stress over R_eHA, for relative strains whose last axis runs along `curve`."""
        place = np.sqrt(np.clip(strain, 0, self.strains[-2])) * _POINTS_TO_YIELD
        column = place.astype(np.intp)
        place -= column
        column += curve * self.strains.size
        below = self.reduction.take(column)
        return np.clip(strain, -1, 1) * (below + place * (self.reduction.take(column + 1) - below))


def mean_yield_stresses(elements: Elements) -> Floats:
    """R_eHA of each element."""
    bars = elements.stiffeners
    count, stresses = len(bars), elements.yield_stress.copy()
    stresses[:count] = formulas.MEAN_YIELD(
        R_p=stresses[:count],
        A_p=(elements.width * elements.thickness)[:count],
        R_s=bars.yield_stress,
        A_s=bars.properties(0.0).area,
    ).value
    return stresses


def shortening_curves(elements: Elements, greatest: float, rules: Rules, modulus: float) -> ShorteningCurves:
    """Up to the relative strain `greatest`. `modulus` is Young's."""
    count = len(elements.stiffeners)
    strains = (np.arange(int(np.sqrt(greatest) * _POINTS_TO_YIELD) + 3) / _POINTS_TO_YIELD) ** 2
    given = {"epsilon": strains[1:], "E": np.array(modulus), "l": np.array(elements.span)}
    bars, of_bar = _distinct(_stiffener_terms(elements))
    plates, of_plate = _distinct(
        {
            "kind": elements.kind[count:].astype(float),
            "b": np.where(np.isin(elements.kind, (PLATE, OUTSTAND)), elements.breadth, elements.span)[count:],
            "t": elements.thickness[count:],
            "R": elements.yield_stress[count:],
        }
    )
    of_element = np.r_[of_bar, len(bars["t"]) + of_plate]
    yield_stress = np.empty(of_element.max() + 1)
    yield_stress[of_element] = mean_yield_stresses(elements)
    by_mode = _stiffener_curves(bars | given, rules)
    stress = np.vstack([by_mode.min(axis=0), _plate_curves(plates | given, rules)])
    # The first column is for all tension, where nothing buckles.
    reduction = np.column_stack([np.ones(len(stress)), stress / yield_stress[:, None]])
    relative = np.minimum(strains, 1) * reduction
    peak = (np.diff(relative, append=0) < 1e-9).argmax(axis=1)
    rows = np.arange(len(bars["t"]))
    mode = np.r_[_COLUMN + by_mode[:, rows, peak[rows] - 1].argmin(axis=0), np.full(len(plates["t"]), _PLATE)]
    return ShorteningCurves(
        of_element=of_element,
        yield_stress=yield_stress,
        strains=strains,
        reduction=reduction,
        peak=peak,
        mode=np.where(relative.max(axis=1) >= _NEARLY_YIELD, YIELD, mode),
    )


def _distinct(terms: Mapping[str, Floats]) -> tuple[dict[str, Floats], Indices]:
    """The distinct rows, as columns that broadcast against the strains; and which of them each row is."""
    table = np.column_stack(list(terms.values()))
    _, first, which = np.unique(table.astype(np.float32), axis=0, return_index=True, return_inverse=True)
    return {name: table[first, place, None] for place, name in enumerate(terms)}, which.ravel()


def _stiffener_terms(elements: Elements) -> dict[str, Floats]:
    bars = elements.stiffeners
    count, own = len(bars), bars.properties(0.0)
    return {
        "s": elements.breadth[:count],
        "t": elements.thickness[:count],
        "A_p": (elements.width * elements.thickness)[:count],
        "R_p": elements.yield_stress[:count],
        "h_w": bars.web_height,
        "t_w": bars.web_thickness,
        "b_f": bars.flange_breadth,
        "t_f": bars.flange_thickness,
        "A_s": own.area,
        "e_s": own.neutral_axis - bars.thickness,
        "I_s": own.inertia,
        "R_s": bars.yield_stress,
        "flat": (bars.kind == "flat").astype(float),
        "tee": (bars.kind == "tee").astype(float),
    }


def _stiffener_curves(given: Mapping[str, Floats], rules: Rules) -> Floats:
    """The curves of the beam-column, of torsion and of the web, without Φ (2.3.3 to 2.3.6)."""
    terms = dict(given)
    terms["beta"] = formulas.SLENDERNESS(b=terms["s"], R=terms["R_p"], **terms).value
    terms["share"] = formulas.EFFECTIVE_SHARE(rules, **terms).value

    def with_plating(elastic: Floats) -> Floats:
        critical = formulas.CRITICAL_STRESS(sigma_E=elastic, R=terms["R_s"], **terms)
        return formulas.PROFILE_AND_PLATING(sigma_C=critical, **terms).value

    flat_bar = with_plating(formulas.FLAT_BAR_ELASTIC(rules, b=terms["h_w"], t=terms["t_w"]).value)
    web = terms | {"b": terms["h_w"], "t": terms["t_w"], "R": terms["R_s"]}
    web_share = formulas.EFFECTIVE_SHARE(rules, beta=formulas.SLENDERNESS(**web))
    flanged = formulas.FLANGED_WEB(web_share=web_share, **terms).value
    torsion = with_plating(_torsional_stress(terms, rules))
    return np.array([_column(terms), torsion, np.where(terms["flat"], flat_bar, flanged)])


def _column(given: Mapping[str, Floats]) -> Floats:
    terms = dict(given)
    terms["A_pE1"] = formulas.COLUMN_PLATING(**terms).value
    terms["l_pE"] = formulas.COLUMN_AXIS(**terms).value
    terms["l_sE"] = terms["t"] + terms["h_w"] + terms["t_f"] - terms["l_pE"]
    elastic = formulas.COLUMN_ELASTIC(I_E=formulas.COLUMN_INERTIA(**terms), **terms)
    critical = formulas.CRITICAL_STRESS(sigma_E=elastic, R=formulas.COLUMN_YIELD(**terms), **terms)
    return formulas.COLUMN(sigma_C=critical, **terms).value


def _torsional_stress(terms: Mapping[str, Floats], rules: Rules) -> Floats:
    panels = StiffenedPanels(
        length=terms["l"],
        breadth=terms["s"],
        thickness=terms["t"],
        yield_stress=terms["R_p"],
        kind=np.select([terms["flat"] > 0, terms["tee"] > 0], ["flat", "tee"], "angle"),
        web_height=terms["h_w"],
        web_thickness=terms["t_w"],
        flange_breadth=terms["b_f"],
        flange_thickness=terms["t_f"],
        sniped=np.array(False),
        pressure=np.array(0.0),
    )
    return torsional_stress(panels, rules.torsion, terms["E"], "girder_ultimate.torsion").value


def _plate_curves(terms: Mapping[str, Floats], rules: Rules) -> Floats:
    """Without Φ: hard corners (2.3.2), transversely framed plating (2.3.7), and outstands as flat bars (2.3.6)."""
    beta = formulas.SLENDERNESS(**{**terms, "b": terms["l"]})
    share = formulas.EFFECTIVE_SHARE(rules, beta=beta)
    wide = formulas.WIDE_PLATE(rules, R=terms["R"], s=terms["l"], l=terms["b"], share=share, beta=beta)
    outstand = formulas.CRITICAL_STRESS(sigma_E=formulas.FLAT_BAR_ELASTIC(rules, **terms), **terms)
    return np.select(
        [terms["kind"] == PLATE, terms["kind"] == OUTSTAND], [wide.value, outstand.value], terms["R"]
    )
