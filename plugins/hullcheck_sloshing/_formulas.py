"""The formulas of GD05 chapter 3."""

import math
from typing import NamedTuple

from attrs import evolve, frozen

from hullcheck import GRAVITY, Formula, Quantity, Text
from hullcheck_sloshing._inputs import Pressure

PRESSURE = "kN/m²"
G = Quantity(GRAVITY, "m/s²")
_BULKHEADS, _FRAMES, _OPENING = Text("Swash bulkheads"), Text("Webs between bulkheads"), Text("Opening ratio")
_PERIOD, _PRESSURE = "sloshing.period", "sloshing.pressure"

# 3.2.3: the ship's periods.
SPEED_LOSS = Formula("1 - {a} / ({b} + L)", table=_PERIOD, lists={"speed_loss": "a b"})
PITCH_PERIOD = Formula("L / ({a} * sqrt(L) + {b} * V * K_v)", "s", table=_PERIOD, lists={"pitch": "a b"})
ROLL_PERIOD = Formula("{roll} * sqrt((B**2 + 4 * KG**2) / GM)", "s", table=_PERIOD)

# 3.3.1: the pressures on bulkheads and sides. `f` is the fill, h/H.
LIQUID_DEPTH = Formula("f * H", "m")
DENSITY = Formula("max(rho_0, {least_density})", "t/m³", table=_PRESSURE)
LEAST_GM = Formula("{least_gm} * B", "m", table=_PRESSURE)
DESIGN_GM = Formula("max(GM_max, {least_gm} * B)", "m", table=_PRESSURE)
FILL_FACTOR = Formula("1 - {a} * ({b} - f)**2", table=_PRESSURE, lists={"fill_factor": "a b"})
LONGITUDINAL_PRESSURE = Formula(
    "rho * g * l_s * k_f * max({a} - ({b} - {c} * l_s / L) * L / {d}, 0)",
    PRESSURE,
    table=_PRESSURE,
    lists={"longitudinal": "a b c d"},
)
TRANSVERSE_PRESSURE = Formula(
    "{a} * rho * g * k_f * max(b_s / B - {b}, 0) * GM**{c}",
    PRESSURE,
    table=_PRESSURE,
    lists={"transverse": "a b c"},
)
REACH = Formula("f_z * l_s", "m")

# 3.3.2: the least pressures in a short tank and in a narrow one.
SHORT_TANK_PRESSURE = Formula(
    "rho * ({a} - L / {b}) * l_b", PRESSURE, table=_PRESSURE, lists={"small_longitudinal": "a b"}
)
NARROW_TANK_PRESSURE = Formula(
    "rho * ({a} - B / {b}) * b_b", PRESSURE, table=_PRESSURE, lists={"small_transverse": "a b"}
)

# 3.3.3: a web frame or a girder at the distance `s` from a bulkhead.
WEB_PRESSURE = Formula("max(P_bhd * max(1 - s / l_s, 0)**2, {least})", PRESSURE, table=_PRESSURE)

# The two motions act separately. One scantling applies to a whole boundary, so it takes the greatest
# pressure.
DESIGN_PRESSURE = Formula(
    {
        "l_b < {size.long} * L and b_b < {size.wide} * B": "max(P_l, P_t, p_l, p_t, {pressure.least})",
        "l_b < {size.long} * L": "max(P_l, P_t, p_l, {pressure.least})",
        "b_b < {size.wide} * B": "max(P_l, P_t, p_t, {pressure.least})",
        "else": "max(P_l, P_t, {pressure.least})",
    },
    PRESSURE,
    table="sloshing",
)

# 3.1.3: sloshing is an additional load, so a boundary carries the liquid's static head too.
WITH_STATIC_HEAD = Formula({"h > 0": "P_slh + rho_0 * g * h", "else": "P_slh"}, PRESSURE)
GIRDER_STRESS = Formula("M_sw * abs(z - z_NA) / I / 1000", "N/mm²")
# If corrosion would take the whole plate, it fails by a wide margin.
NET_THICKNESS = Formula({"t > t_c + 0.01": "t - t_c", "else": "0.01"}, "mm")
# The web of a beam under a uniform load, whose shear stress may reach the same fraction of yield as its bending stress.
SHEAR_AREA = Formula("P * s * l / 2 / (100 * C_s * sigma_yd / sqrt(3))", "cm²")


class Symbols(NamedTuple):
    """The rule's symbols for one direction: the span, then the number and opening of bulkheads and of frames."""

    span: str
    bulkheads: str
    opening: str
    frames: str
    frame_opening: str


ALONG = Symbols("l", "n_t", "alpha_t", "n_2", "beta_t")
ACROSS = Symbols("b", "n_l", "alpha_l", "n_4", "beta_l")


@frozen
class Baffles:
    """The baffles in one direction. `bulkheads` counts only those whose opening ratio is small enough."""

    symbols: Symbols
    bulkheads: int
    opening: float
    frames: int
    frame_opening: float
    first_frame: float | None
    frames_are_bulkheads: bool = False
    """Whether the structure's web frames are the `bulkheads`."""
    top: float = math.inf
    """The height above which the bulkheads no longer divide the surface."""
    unevenness: float = 1.0
    """The longest space between the bulkheads, over the mean one. The formulas take every space as that long."""

    def below(self, level: float) -> "Baffles":
        """Those that hinder a free surface at this height."""
        return self if level <= self.top else evolve(self, bulkheads=0, opening=0.0, unevenness=1.0)

    def effective_span(self, span: Quantity) -> Quantity:
        """l_s for an end bulkhead, or b_s for a tank's side (3.3.1)."""
        if not (self.bulkheads or self.frames):
            return span
        return self._derive("(1 + {n} * {alpha}) * (1 + {beta} * {m}) * {l} / ((1 + {n}) * (1 + {m}))", span)

    def swash_span(self, span: Quantity) -> Quantity | None:
        """l_s or b_s for a swash bulkhead (3.3.1)."""
        if not self.bulkheads:
            return None
        return self._derive(
            "(1 + {alpha} * ({n} - 1)) * (1 + {beta} * {m}) * {l} / ((1 + {n}) * (1 + {m}))", span
        )

    def free_span(self, span: Quantity, rule: Pressure) -> Quantity:
        """l_b or b_b (3.1.3). If the swash bulkheads are too open, the effective span is used (3.3.2)."""
        if not self.bulkheads:
            return span
        if self.opening < rule.effective_opening:
            return self._derive("{l} / (1 + {n})", span)
        return self.effective_span(span)

    def first_distance(self, span: Quantity) -> Quantity:
        """The distance from a bulkhead to the nearest frame. If no frame is described, it is zero."""
        if self.first_frame is None and self.frames:
            return self._derive("{l} / ((1 + {n}) * (1 + {m}))", span)
        return Quantity(self.first_frame or 0.0, "m", Text("The distance to the nearest web"))

    def _derive(self, template: str, span: Quantity) -> Quantity:
        terms = {
            "l": span,
            "n": Quantity(self.bulkheads, source=_BULKHEADS),
            "alpha": Quantity(self.opening, source=_OPENING),
            "m": Quantity(self.frames, source=_FRAMES),
            "beta": Quantity(self.frame_opening, source=_OPENING),
        }
        symbols = dict(zip(terms, self.symbols, strict=True))
        named = {symbols[name]: terms[name] for name in terms}
        if self.unevenness > 1:
            template = template.replace("{l}", "k_u * {l}")
            named["k_u"] = Quantity(self.unevenness, source=Text("The longest space over the mean one"))
        return Formula(template.format(**symbols), "m").derive(**named)


def natural_period(span: Quantity, depth: Quantity, symbols: Symbols) -> Quantity:
    """The first sloshing mode over a free surface of this length or breadth (3.2.2)."""
    name = f"{symbols.span}_t"
    period = Formula(f"2 * pi / sqrt(g * pi / {name} * tanh(pi * d_f / {name}))", "s")
    return period.derive(g=G, d_f=depth, **{name: span})
