"""The step: compares what the run did with what the edition needs for a pass."""

from attrs import frozen

from hullcheck import Quantity, Recorder, Run, Text
from hullcheck_coverage._cases import own_cases
from hullcheck_coverage._conditions import conditions
from hullcheck_coverage._finding import Finding
from hullcheck_coverage._imported import imported_cases, replacing_models
from hullcheck_coverage._inputs import Rules, Settings
from hullcheck_coverage._loads import loads
from hullcheck_coverage._members import Tally, members
from hullcheck_coverage._structure import structure


@frozen
class Coverage:
    tallies: tuple[Tally, ...]


def coverage(run: Run, settings: Settings, rules: Rules, out: Recorder) -> Coverage:
    """Each gap is a required check that is not assessed, with its remedy."""
    parts, tallies = members(run, rules)
    _record("members", Text("Parts"), rules.clause, parts, out)
    if rules.cases and (cases := _cases(run, settings, rules)):
        _record("cases", Text("Load cases"), rules.cases.clause, cases, out)
    _record("loads", Text("Loads"), rules.loads.clause, loads(run, rules), out)
    if "still_water" in run.edition.steps:
        found = conditions(run, rules.conditions)
        _record("conditions", Text("Loading conditions"), rules.conditions.clause, found, out)
    _record("structure", Text("Structure"), rules.structure.clause, structure(run, rules.structure), out)
    return Coverage(tuple(tallies))


def _cases(run: Run, settings: Settings, rules: Rules) -> Finding | None:
    """None if no required check uses the stresses of a model."""
    steps = [step for mode in rules.modes.values() if mode.within == "model" for step in mode.steps]
    if not (rules.cases and any(run.edition.steps.get(step) == "required" for step in steps)):
        return None
    if imported := replacing_models(run):
        return imported_cases(imported, run, settings, rules.imported) if rules.imported else None
    if not run.output("stresses"):
        gap = Text("Describe the holds in [structure], or import the stresses of your own model.")
        return Finding(gaps={Text("model"): gap})
    model = run.output("hold_model")
    return own_cases(model, run, rules.cases, rules.conditions) if hasattr(model, "edition_cases") else None


def _record(name: str, title: str, clause: str, finding: Finding, out: Recorder) -> None:
    for subject, gap in finding.gaps.items():
        out.not_assessed(name, gap, title=title, clause=clause, subject=subject)
    if not finding.gaps:
        gaps = Quantity(0, source=Text("Gaps"))
        compared = Quantity(max(finding.compared, 1), source=Text("Comparisons made"))
        out.check(name, gaps, compared, "", title=title, clause=clause, where=finding.summary)
    for warning in finding.warnings:
        out.warn(warning, clause)
