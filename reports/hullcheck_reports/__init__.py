"""The report, the data files, and the commands that explain, verify, validate and compare results."""

import gc
import importlib
from collections.abc import Mapping
from functools import partial

from hullcheck import Command, ReportSection, Run, WriteOptions, Writer, hookimpl


def _write(module: str, run: Run, options: WriteOptions) -> Mapping[str, bytes]:
    """A format's libraries are imported only if it is written."""
    # A layout is millions of objects that all live to its end, so frequent collections find nothing.
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        return importlib.import_module(f"{__name__}._writers.{module}").write(run, options)
    finally:
        gc.set_threshold(*thresholds)


@hookimpl
def hullcheck_writers() -> list[Writer]:
    return [
        Writer("pdf", partial(_write, "pdf"), effort=35),
        Writer("html", partial(_write, "screen"), effort=2),
        Writer("json", partial(_write, "data_files"), apart=True),
        Writer("xlsx", partial(_write, "workbook"), apart=True, effort=10),
    ]


@hookimpl
def hullcheck_report_sections() -> list[ReportSection]:
    from hullcheck_reports._sections import SECTIONS

    return list(SECTIONS)


@hookimpl
def hullcheck_commands() -> list[Command]:
    from hullcheck_reports._commands import COMMANDS

    return list(COMMANDS)
