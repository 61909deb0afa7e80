"""The step `rule_wave`: by IACS UR S11, or for container ships by S11A."""

from hullcheck import Recorder, Ship
from hullcheck.loads import RuleWave, WaveLoads
from hullcheck_rule_wave import _s11, _s11a
from hullcheck_rule_wave._estimates import record_estimates
from hullcheck_rule_wave._inputs import S11ARules, S11ASettings, S11Rules, S11Settings


def rule_wave(ship: Ship, settings: S11Settings, rules: S11Rules, out: Recorder) -> RuleWave:
    """The wave moments and shears along the length, from the main dimensions."""
    if settings.estimate:
        record_estimates(ship, settings.estimate, rules.estimate, out)
    return _s11.wave_loads(ship, settings, rules, out)


def rule_wave_s11a(ship: Ship, settings: S11ASettings, rules: S11ARules, out: Recorder) -> WaveLoads:
    """The wave moments and shears along the length, from the main dimensions and the bow's flare."""
    if settings.estimate:
        record_estimates(ship, settings.estimate, rules.estimate, out)
    return _s11a.wave_loads(ship, settings, rules, out)
