"""Nonlinear collapse of a stiffened panel, by CalculiX."""

import argparse

from hullcheck import Command, ReferenceProblem, ReportSection, Step, Text, hookimpl

TITLE = Text("Collapse analysis of stiffened panels")


@hookimpl
def hullcheck_load_providers() -> list[Step]:
    """The step is a provider, so that a ship which does not request it has no missing check."""
    from hullcheck_panel_collapse._step import panel_collapse

    return [Step("panel_collapse", panel_collapse, TITLE)]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_panel_collapse._report import section

    return [ReportSection("panel_collapse", section, TITLE, step="panel_collapse", order=485)]


@hookimpl
def hullcheck_reference_problems() -> list[ReferenceProblem]:
    from hullcheck_panel_collapse._validation import problems

    return problems()


@hookimpl
def hullcheck_commands() -> list[Command]:
    from hullcheck_panel_collapse._calibration import _options as calibration
    from hullcheck_panel_collapse._paper import _options as paper

    def repeat(arguments: argparse.Namespace) -> int:
        from hullcheck_panel_collapse._paper._command import reproduce

        return reproduce(arguments)

    def fit(arguments: argparse.Namespace) -> int:
        from hullcheck_panel_collapse._calibration._command import calibrate

        return calibrate(arguments)

    return [
        Command(
            "panel-paper", "repeat the collapse runs and the fit of the panel paper", paper.configure, repeat
        ),
        Command(
            "panel-calibration",
            "fit the model factors of stiffened panels to collapse runs",
            calibration.configure,
            fit,
        ),
    ]
