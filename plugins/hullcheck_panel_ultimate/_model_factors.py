"""The factors that reduce the capacities of UR S35 to agree with our collapse runs."""

import numpy as np

from hullcheck import Floats, Formula, Quantities, Quantity, Steel, Text
from hullcheck.panels import StiffenedPanels
from hullcheck_panel_ultimate._formulas import slendernesses
from hullcheck_panel_ultimate._inputs import ModelFactors
from hullcheck_panel_ultimate._loaded import Flags
from hullcheck_panel_ultimate._mechanisms import hinge_pressure, yield_line_pressure

_TABLE = "panel_ultimate.model_factors"
_MOST_PRESSURE = 0.999
"""It keeps the logarithm finite. A panel beyond it fails under its pressure alone."""

_REFERENCES = (
    Text("UR S35's stiffener modes, without pressure"),
    Text("UR S35's plate mode, without pressure"),
)

_MEAN = Formula("{constant} + {column} * lambda_c + {plate} * beta + {area} * r_s + min(m_p, 0)")
_PLATE_LOSS = "({yield_lines} * u_p + {yield_lines_squared} * u_p**2) / beta"
_PRESSURE_LOSS = Formula(
    {
        "p < 0": _PLATE_LOSS + " + {stiffener_side} * lambda_c * u_s",
        "else": _PLATE_LOSS + " + {plate_side} * log(1 - u_s**3)",
    }
)
_SCATTER = Formula("sqrt({scatter}**2 + ({pressure_scatter} * max(u_s, u_p))**2)")
_MODEL_FACTOR = Formula({"sigma_u == 0": "1", "else": "min(exp(m - k * s) * sigma_ref / sigma_u, 1)"})


def pressure_shares(panels: StiffenedPanels) -> tuple[Floats, Floats]:
    """The pressure divided by the stiffener's hinge pressure, and by the plate's yield-line pressure."""
    pressure = np.abs(panels.pressure)
    return pressure / hinge_pressure(panels), pressure / yield_line_pressure(panels)


def model_factor(
    panels: StiffenedPanels, axis: int, capacity: Floats, reference: Floats, rule: ModelFactors, steel: Steel
) -> Quantities:
    """For the `capacity` along the panel (axis 0) or across it. `reference` is the mode that the runs follow.

    A panel that is stockier than the runs counts as the stockiest of them.
    """
    column, plate = slendernesses(panels, steel)
    hinges, yield_lines = np.minimum(pressure_shares(panels), _MOST_PRESSURE)
    shares = {
        "u_s": Quantities(
            hinges, source=Text("the pressure divided by the stiffener's plastic hinge pressure")
        ),
        "u_p": Quantities(
            yield_lines, source=Text("the pressure divided by the plate's yield-line pressure")
        ),
    }
    area = Quantities(panels.stiffener_area / panels.area, source=Text("the stiffener's share of the area"))
    fit, table = ((rule.along, f"{_TABLE}.along"), (rule.across, f"{_TABLE}.across"))[axis]
    sizes = {
        "lambda_c": np.maximum(column, rule.column_range[0]),
        "beta": np.maximum(plate, rule.plate_range[0]),
    }
    loss = _PRESSURE_LOSS(fit, table, p=Quantities(panels.pressure, "kN/m²"), **sizes, **shares)
    mean = _MEAN(fit, table, r_s=area, m_p=loss, **sizes)
    return _MODEL_FACTOR(
        m=mean,
        k=Quantity(rule.margin, source=f"edition.{_TABLE}.margin"),
        s=_SCATTER(fit, table, **shares),
        sigma_ref=Quantities(reference, "N/mm²", _REFERENCES[axis]),
        sigma_u=Quantities(capacity, "N/mm²"),
    )


def uncalibrated(panels: StiffenedPanels, rule: ModelFactors | None, steel: Steel) -> dict[str, Flags]:
    """Each reason why the model factors may not apply, with the panels that it applies to."""
    if rule is None:
        missing = Text(
            "UR S35 can overestimate its strength, and the edition has no `panel_ultimate.model_factors`."
        )
        return {missing: np.ones(len(panels), bool)}
    column, plate = slendernesses(panels, steel)
    slender = Text(
        "It is more slender than the panels that the model factors were fitted to: λ up to {column:g} and β up "
        "to {plate:g}. Analyse it with `panel_collapse`, or give `ultimate_x` and `ultimate_y`.",
        column=rule.column_range[1],
        plate=rule.plate_range[1],
    )
    bent = Text(
        "The pressure bends its stiffener more than in the runs that the model factors were fitted to. "
        "Analyse it with `panel_collapse`, or give `ultimate_x` and `ultimate_y`."
    )
    return {
        slender: (column > rule.column_range[1]) | (plate > rule.plate_range[1]),
        bent: column * pressure_shares(panels)[0] > rule.greatest_bending,
    }
