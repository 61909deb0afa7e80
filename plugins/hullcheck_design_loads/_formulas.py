"""The formulas of GD05 4.1 and 4.2."""

from functools import partial

from hullcheck import Formula, Quantity, Ship, Text

PRESSURE = "kN/m²"
BASELINE = Quantity(0.0, "m", Text("Baseline"))
_UNITS = {"speed": "kn", "block_coefficient": ""}

# 4.1: liquid at the depth `h` below the top of its tank.
CARGO_PRESSURE = Formula("max(rho, {least_density}) * g * (h + {head})", PRESSURE, table="design_loads.cargo")

# 4.2: the static head at the height `z`, and the waves' pressure.
SEA_PRESSURE = Formula("{sea_gradient} * max(d - z, 0) + p_d", PRESSURE, table="design_loads")

# 4.2.1 and 4.2.2: the wave coefficient C.
WAVE_COEFFICIENT = Formula(
    {
        "L < {start}": "{peak} - (({start} - L) / {rise}) ** {exponent}",
        "L <= {end}": "{peak}",
        "else": "{peak} - ((L - {end}) / {fall}) ** {exponent}",
    },
    table="design_loads.coefficient",
    lists={"plateau": "start end", "scales": "rise fall"},
)

# 4.2.1: method 1.
_method_1 = partial(Formula, table="design_loads.method_1")
HEAD_ABOVE_DECK = _method_1("max(C_w - {freeboard} * (D - d), 0)")
METHOD_1_PRESSURES = {
    "baseline": _method_1("{baseline} * C_w", PRESSURE),
    "waterline": _method_1("{waterline} * C_w", PRESSURE),
    "side_top": _method_1("{side_top} * P_0", PRESSURE),
    "deck": _method_1("{deck} * P_0", PRESSURE),
}

# 4.2.2: method 2.
_method_2 = partial(Formula, table="design_loads.method_2")
LEAST_GM = _method_2("{gm} * B", "m")
ROLL_RADIUS_FULL = _method_2("{roll_radius_full} * B", "m")
ROLL_RADIUS_BALLAST = _method_2("{roll_radius_ballast} * B", "m")
ROLL_COEFFICIENT = _method_2("({a} - {b} * 2 * k_r / sqrt(GM)) * k", lists={"roll_coefficient": "a b"})
ROLL_ANGLE = _method_2("{factor} * c / B**{power}", "rad", lists={"roll_angle": "factor power"})
WETTED_FREEBOARD = _method_2("min(T, max(D - T, 0), {greatest_freeboard} * C)", "m")
HEAVE_PRESSURE = _method_2(
    "{heave} * k_s * C + k_f + {across} * y / (B + {breadth_addition}) - {depth_decay} * (T - Z_w)", PRESSURE
)
ROLL_PRESSURE = _method_2(
    "{roll} * (y * {roll_lever} * c / (2 * (B + {breadth_addition}))"
    " + C_b * (y + k_f) / {roll_divisor} * ({a} + {b} * Z_w / T))",
    PRESSURE,
    lists={"roll_depth": "a b"},
)
SIDE_PRESSURE = _method_2("f / {reference_level} * max(p_1, p_2)", PRESSURE)
BOTTOM_PRESSURE = _method_2("l_f * f / {reference_level} * max(p_1, p_2)", PRESSURE)
HEIGHT_ABOVE_WATER = Formula("z - T", "m")
PRESSURE_ABOVE_WATER = _method_2("max(P_WL - k_z * h * f / {reference_level}, 0)", PRESSURE)
GREEN_SEA_HEAD = _method_2(
    "max({deck.head} * A_i * sqrt(max(V, {deck.least_speed}) * L / C_b) - (D + h_c - d), 0)", "m"
)
GREEN_SEA_PRESSURE = _method_2("{deck.pressure} * sqrt(H)", PRESSURE)


def particular(ship: Ship, name: str) -> Quantity:
    return Quantity(getattr(ship, name), _UNITS.get(name, "m"), f"ship.{name}")
