"""Wave moments and shears by rule formula, and the estimates of early design."""

from hullcheck import ReferenceProblem, ReportSection, Step, Text, hookimpl

_TITLE = Text("Rule wave loads")


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    from hullcheck_rule_wave._step import rule_wave, rule_wave_s11a

    return [
        Step("rule_wave", rule_wave, _TITLE, reads=("particulars", "hull")),
        Step("rule_wave", rule_wave_s11a, _TITLE, implementation="s11a", reads=("particulars", "hull")),
    ]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_rule_wave._report import section

    return [
        ReportSection("rule_wave", section, _TITLE, "rule_wave", order=220),
        ReportSection("rule_wave_s11a", section, _TITLE, "rule_wave", "s11a", order=220),
    ]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_rule_wave._validation import PROBLEMS

    return PROBLEMS
