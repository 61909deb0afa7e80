"""Which group each element of a Nastran model is in, by the ship file or by comments in the model."""

from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import NDArray

from hullcheck import MEMBERS, InputError, Profile, suggest
from hullcheck_imported_stress._inputs import BEAMS, Group, LengthUnit, StressUnit
from hullcheck_imported_stress._nastran.cards import Line, is_integer, parse_real
from hullcheck_imported_stress._nastran.model import Model

_FLAGS = {"true": True, "false": False}
_UNITS = {"length": get_args(LengthUnit), "stress": get_args(StressUnit)}


def _pairs(line: Line, words: list[str], known: list[str]) -> dict[str, str]:
    pairs = {name: value for name, _, value in (word.partition("=") for word in words)}
    for name in pairs.keys() - known:
        raise line.error(f"unknown key '{name[:40]}'; {suggest(name, known)}")
    return pairs


def commented_units(model: Model) -> dict[str, str]:
    """From `$ hullcheck units length=mm stress=MPa`."""
    units: dict[str, str] = {}
    for line in model.directives:
        if (words := line.text.split())[:1] == ["units"]:
            for name, unit in _pairs(line, words[1:], list(_UNITS)).items():
                if unit not in _UNITS[name]:
                    raise line.error(f"unknown unit '{unit[:40]}'; {suggest(unit, _UNITS[name])}")
                units[name] = unit
    return units


def commented_groups(model: Model) -> list[Group]:
    """From `$ hullcheck property 12 member=floor yield_stress=235`. A comment without `=` is only a label."""
    groups = []
    for line in model.directives:
        words = line.text.split()
        if words[:1] != ["property"] or "=" not in line.text:
            continue
        if len(words) < 3 or not is_integer(words[1]):
            raise line.error("write the property's id, then its keys")
        pairs = _pairs(line, words[2:], ["member", "yield_stress", "double_skin", "corrugated", "profile"])
        try:
            groups.append(
                Group(properties=words[1], **{name: _value(name, text) for name, text in pairs.items()})
            )
        except InputError as error:
            raise line.error(str(error)) from None
    return groups


def _value(name: str, text: str) -> Any:
    if name == "member" and text not in MEMBERS:
        raise InputError(f"unknown member '{text[:40]}'; {suggest(text, MEMBERS)}")
    if name in ("double_skin", "corrugated"):
        if text.lower() not in _FLAGS:
            raise InputError(f"{name} must be true or false")
        return _FLAGS[text.lower()]
    if name == "profile":
        return Profile.parse(text) if text else None
    return parse_real(text.upper()) if name == "yield_stress" else text


def assign(model: Model, commented: list[Group], given: tuple[Group, ...]) -> list[NDArray[np.int64]]:
    """For the plates, the bars and the unread elements: each one's place in `commented + given`, or −1.

    Groups by element override those by property, and those of the ship file override comments.
    """
    parts = (model.plates, model.bars, model.unread)
    ids = np.concatenate([part.ids for part in parts])
    properties = np.concatenate([part.property for part in parts])
    by_property = {int(str(group.properties)): index for index, group in enumerate(commented)}
    place = np.array([by_property.get(number, -1) for number in properties.tolist()], np.int64)
    used = np.zeros(len(given), bool)
    levels: list[tuple[Literal["properties", "elements"], NDArray[np.int64]]] = [
        ("properties", properties),
        ("elements", ids),
    ]
    for by, numbers in levels:
        owner = np.full(len(ids), -1)
        for index, group in enumerate(given):
            selected = group.selects(by, numbers)
            for row in np.flatnonzero(selected & (owner >= 0)):
                cause = f"{numbers[row]} is in group #{owner[row] + 1} too"
                raise InputError(cause, place=f"imported_stress.group #{index + 1}.{by}")
            owner[selected] = index
            used[index] |= selected.any()
        place = np.where(owner < 0, place, len(commented) + owner)
    for unused in np.flatnonzero(~used):
        raise InputError(
            f"no element of {model.path.name} is in it", place=f"imported_stress.group #{unused + 1}"
        )

    places = np.split(place, np.cumsum([len(part.ids) for part in parts[:2]]))
    _require_right_kind(model, [*commented, *given], places[0], places[1])
    return places


def _require_right_kind(
    model: Model, groups: list[Group], of_plates: NDArray[np.int64], of_bars: NDArray[np.int64]
) -> None:
    checked = np.array([group.not_assessed is None for group in groups] + [False])
    beams = np.array([group.member in BEAMS for group in groups] + [False])
    for elements, place, wrong, kind in (
        (model.plates, of_plates, beams, "a plate"),
        (model.bars, of_bars, ~beams, f"a beam or rod, whose member is {' or '.join(BEAMS)}"),
    ):
        for row in np.flatnonzero((checked & wrong)[place]):
            raise InputError(
                f"it is mapped to '{groups[place[row]].member}', but it is {kind}",
                file=model.path,
                place=f"{elements.card[row]} {elements.ids[row]} with property {elements.property[row]}",
            )
