"""Every step's package has the same file names, so that a reader of one knows the way in all."""

import importlib
from pathlib import Path
from typing import get_type_hints

import pytest

STEPS = [
    "allowable_stress",
    "column_buckling",
    "design_loads",
    "direct_wave",
    "girder_buckling",
    "girder_ultimate",
    "hold_model",
    "hull_girder",
    "imported_stress",
    "local_strength",
    "panel_collapse",
    "panel_ultimate",
    "plate_buckling",
    "rule_wave",
    "static_wave",
    "still_water",
]
STANDARD = {"_inputs", "_formulas", "_step", "_report", "_validation"}
OTHER_NAMES_FOR_THOSE = {"_settings", "_rules", "_keys", "_tables", "_section", "_reference", "_problems"}


def declared(package, *hooks):
    return [each for hook in hooks if hasattr(package, hook) for each in getattr(package, hook)()]


@pytest.fixture(params=STEPS)
def package(request):
    return importlib.import_module(f"hullcheck_{request.param}")


def test_the_files_have_the_standard_names(package):
    names = {path.stem for path in Path(package.__file__).parent.glob("*.py")}
    assert names >= STANDARD
    assert not names & OTHER_NAMES_FOR_THOSE


def test_each_file_holds_what_its_name_says(package):
    steps = declared(package, "hullcheck_load_providers", "hullcheck_strength_criteria")
    hints = [get_type_hints(step.function) for step in steps]
    tables = [each[table] for each in hints for table in ("settings", "rules") if table in each]
    sections = declared(package, "hullcheck_report_sections")
    name = package.__name__
    assert {step.function.__module__ for step in steps} == {f"{name}._step"}
    assert {cls.__module__ for cls in tables} == {f"{name}._inputs"}
    assert {section.function.__module__ for section in sections} == {f"{name}._report"}
