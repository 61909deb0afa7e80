"""The step `design_loads`."""

from collections.abc import Sequence

from attrs import evolve

from hullcheck import InputError, MissingInput, OutOfRange, Quantity, Recorder, Ship, Text
from hullcheck.loads import DirectWave, RuleWave, WaveLoads, WavePressure
from hullcheck.mechanics.hydrostatics import TankSpace
from hullcheck.pressures import DesignPressures
from hullcheck.structure import Structure
from hullcheck_design_loads._alternatives import offer_greater_loads
from hullcheck_design_loads._cargo import Tanks
from hullcheck_design_loads._formulas import WAVE_COEFFICIENT, particular
from hullcheck_design_loads._inputs import Rules, SecondMethod, Settings
from hullcheck_design_loads._method_two import MethodTwo
from hullcheck_design_loads._record import METHODS, record_cargo, record_method_two, record_sea
from hullcheck_design_loads._sea import Direct, MethodOne, Sea, Waves


def design_loads(
    ship: Ship,
    structure: Structure,
    settings: Settings,
    rules: Rules,
    out: Recorder,
    rule_wave: WaveLoads | None = None,
    direct_wave: DirectWave | None = None,
    wave_loads: WaveLoads | None = None,
) -> DesignPressures:
    """Record the pressures by every method that the ship has the inputs for, and return the chosen ones."""
    cell_tops = [structure.top_of(tank) for tank in ship.tanks]
    direct = direct_wave.pressure if direct_wave else None
    pressures = out.kept(
        _by_method, ship.without_structure(), cell_tops, settings, rules, out, rule_wave, direct
    )
    used = pressures[settings.sea_pressure]
    offer_greater_loads(ship, used, pressures.get("method 2"), wave_loads, direct_wave, out)
    return used


def _by_method(
    ship: Ship,
    cell_tops: Sequence[float],
    settings: Settings,
    rules: Rules,
    out: Recorder,
    rule_wave: WaveLoads | None,
    direct: WavePressure | None,
) -> dict[str, DesignPressures]:
    """`cell_tops` has the highest point of each tank's cells in the structure."""
    level = _level(settings.probability, rules.method_2)
    spaces = [TankSpace.of(tank, ship) for tank in ship.tanks]
    tops = {each.tank.name: max(each.top, top) for each, top in zip(spaces, cell_tops, strict=True)}
    tanks = Tanks(ship, spaces, rules.cargo, tops)
    record_cargo(tanks, out)
    _require_length(ship, rules)

    coefficient = _wave_coefficient(ship, rules, rule_wave, out)
    first = MethodOne(ship, coefficient, rules.method_1)
    methods: dict[str, tuple[Waves, str]] = {"method 1": (first, rules.method_1.clause)}
    second = MethodTwo(ship, coefficient, settings, rules.method_2, level)
    if ship.particulars.speed is not None or settings.sea_pressure == "method 2":
        methods["method 2"] = second, rules.method_2.clause
    if direct:
        methods["direct"] = Direct(ship, direct, rules.sea_gradient, first), rules.clause
    if settings.sea_pressure not in methods:
        raise MissingInput(
            Text("The direct sea pressure needs `direct_wave`. Add its inputs, or change `sea_pressure`.")
        )

    seas = {name: Sea(waves, rules) for name, (waves, _) in methods.items()}
    for name, (_, clause) in methods.items():
        record_sea(ship, seas[name], METHODS[name], clause, out)
    if "method 2" in methods:
        levels = {chance: Sea(evolve(second, level=f), rules) for chance, f in second.rule.levels}
        record_method_two(second, levels, out)
    if "direct" in methods:
        out.assume(
            Text(
                "Above the waterline, the direct pressure falls as a head of sea water. The deck takes what is "
                "left of it, and at least the pressure of method 1. `sea_pressure` chooses another method."
            ),
            rules.clause,
        )
    return {
        name: DesignPressures(
            method=METHODS[name], sea=sea.shell, deck=sea.deck, liquid=tanks.liquid, tank=tanks.at, tops=tops
        )
        for name, sea in seas.items()
    }


def _wave_coefficient(ship: Ship, rules: Rules, rule_wave: WaveLoads | None, out: Recorder) -> Quantity:
    """C. That of `rule_wave` comes first, so that the moments and the pressures share it."""
    if isinstance(rule_wave, RuleWave):
        return Quantity(rule_wave.coefficient, source="rule_wave.coefficient")
    if rules.coefficient is None:
        raise MissingInput(
            Text("The wave coefficient is not known. Add [design_loads.coefficient] to the edition.")
        )
    coefficient = WAVE_COEFFICIENT.derive(rules.coefficient, L=particular(ship, "length"))
    return out.value("coefficient", coefficient, title=Text("Wave coefficient"), clause=rules.method_1.clause)


def _level(probability: float, rule: SecondMethod) -> float:
    levels = dict(rule.levels)
    if probability not in levels:
        known = " or ".join(f"{each:g}" for each in levels)
        raise InputError(f"must be {known}, not {probability:g}", place="design_loads.probability")
    return levels[probability]


def _require_length(ship: Ship, rules: Rules) -> None:
    least, greatest = rules.length
    if not least <= ship.length <= greatest:
        raise OutOfRange(
            Text(
                "The sea pressures apply to lengths from {least:g} m to {greatest:g} m, and `length` is {length:g} m.",
                least=least,
                greatest=greatest,
                length=ship.length,
            )
        )
