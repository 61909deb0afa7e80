"""What a browser is given of a run: its checks and its models. The HTML report and the live page share it."""

import base64
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hullcheck import MEMBERS, Check, Run, Text
from hullcheck.report import Say
from hullcheck.stresses import Stresses
from hullcheck_reports._typesetting import numbers, tabulate
from hullcheck_reports._typesetting.cells import joined, standing

_NOT_CHECKED = 65535
"""Utilisations are stored as thousandths in 16 bits, and this stands for none."""


def words() -> dict[str, str]:
    return {
        "all_checks": Text("All checks"),
        "check": Text("Check"),
        "clause": Text("Clause"),
        "case": Text("Case"),
        "place": Text("Place"),
        "demand": Text("Demand"),
        "capacity": Text("Capacity"),
        "utilisation": Text("Utilisation"),
        "result": Text("Result"),
        "search": Text("Search"),
        "all": Text("All"),
        "show_all": Text("Show all"),
        "model": Text("Model"),
        "member": Text("Member"),
        "colour": Text("Colour by"),
        "worst": Text("Worst of all cases"),
        "element": Text("Element"),
        "thickness": Text("Thickness"),
        "yield_stress": Text("Yield stress"),
        "not_checked": Text("Not checked"),
        "assessed_only": Text("Assessed part only"),
        "port_half": Text("Port half only"),
        "governing": Text("Find the worst"),
        "reset": Text("Reset the view"),
        "help": Text(
            "Drag to rotate, drag with Shift to move, scroll to zoom, and click an element to read it."
        ),
    }


def check_row(check: Check, say: Say) -> dict[str, Any]:
    result = standing(check)
    sides = [
        numbers.with_unit(numbers.number(side.value), side.unit) if side else ""
        for side in (check.demand, check.capacity)
    ]
    texts = [check.title, check.clause, check.case or "", joined(tabulate.place(check), check.origin), *sides]
    figures = [side.value if side else None for side in (check.demand, check.capacity)]
    return {
        "cells": [*map(say, texts), numbers.utilisation(check.utilisation), say(result.wording)],
        "numbers": [
            each if each is not None and np.isfinite(each) else None for each in (*figures, check.utilisation)
        ],
        "status": result.status,
        "reason": say(check.reason),
    }


def models(run: Run, say: Say) -> list[dict[str, Any]]:
    """Those that have a mesh. A step colours their plates by returning `plate_utilisations`, by model."""
    by_step = {
        step.title if step.required else Text("{status} (advisory)", status=step.title): getattr(
            run.output(step.name), "plate_utilisations", {}
        )
        for step in sorted(run.steps, key=lambda step: not step.required)
    }
    return [packed_model(each, by_step, say) for each in meshes(run)]


def meshes(run: Run) -> list[Stresses]:
    given = run.output("stresses")
    found = given if isinstance(given, tuple) else (given,)
    return [each for each in found if isinstance(each, Stresses) and each.nodes is not None and each.plates]


def packed_model(model: Stresses, by_step: Mapping[str, Mapping[str, ArrayLike]], say: Say) -> dict[str, Any]:
    """The plates as packed arrays. `by_step` has their utilisations, by a step's title and then by model."""
    plates = model.plates
    members, member_of = np.unique(plates.member, return_inverse=True)
    return {
        "name": say(model.source),
        "cases": [say(case) for case in model.cases],
        "members": [say(MEMBERS.get(member, member)) for member in members.tolist()],
        "nodes": _packed(np.asarray(model.nodes), "<f4"),
        "corners": _packed(plates.corners, "<i4"),
        "ids": _packed(plates.ids, "<f8"),
        "member": _packed(member_of, "u1"),
        "assessed": _packed(plates.assessed, "u1"),
        "thickness": _packed(plates.thickness, "<f4"),
        "yield_stress": _packed(plates.yield_stress, "<f4"),
        "part": _packed(plates.part, "<i4"),
        "criteria": [
            {"title": say(title), "thousandths": _packed(_thousandths(by_model[model.source]), "<u2")}
            for title, by_model in by_step.items()
            if model.source in by_model
        ],
    }


def _thousandths(utilisations: ArrayLike) -> ArrayLike:
    """Rounded as the tables round, so that what exceeds 1 reads as more than 1."""
    exact = np.asarray(utilisations, dtype=float)
    rounded = np.clip(np.round(1000 * exact), np.where(exact > 1, 1001, 0), _NOT_CHECKED - 1)
    return np.where(np.isnan(exact), _NOT_CHECKED, rounded)


def _packed(array: ArrayLike, kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(array, dtype=kind).tobytes()).decode()
