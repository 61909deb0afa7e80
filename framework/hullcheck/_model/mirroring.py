"""Adds the twin of each tank that has `mirror`: its mirror image on the other side of the ship."""

import re
from collections.abc import Mapping, Sequence

from attrs import evolve

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.loading import Tank

_SIDES = (
    *(("port", "starboard"), ("Port", "Starboard"), ("PORT", "STARBOARD")),
    *(("port", "stbd"), ("Port", "Stbd"), ("PORT", "STBD")),
    *(("P", "S"), ("p", "s"), ("左", "右"), ("左舷", "右舷")),
)
_WORDS_WITHOUT_A_SIDE = re.compile(r"(?<![A-Z])(SLOPS?|DEEP|TOP|SUMP)\W*$")
"""Their last letter is not P for port or S for starboard."""


def with_twins(tanks: Sequence[Tank]) -> tuple[tuple[Tank, ...], list[Problem]]:
    """The tanks, with each twin after its original and with `mirror` removed; and the faults found."""
    pairs: dict[str, tuple[str, str]] = {}
    taken = {tank.name for tank in tanks}
    problems = []
    for tank in tanks:
        if tank.mirror:
            try:
                pairs[tank.name] = own, twin = _pair_names(tank)
                new = {twin} if own == tank.name else {own, twin}
                if clashes := sorted(new & taken):
                    raise InputError(
                        f"the name '{clashes[0]}' is taken; delete that tank, or name another twin"
                    )
                taken |= new
            except InputError as error:
                pairs.pop(tank.name, None)
                problems.append(_problem(tank, "mirror", error))
    twins = dict(pairs.values()) | {twin: own for own, twin in pairs.values()}
    expanded = []
    for tank in tanks:
        if tank.name not in pairs:
            expanded.append(tank if tank.mirror is None else evolve(tank, mirror=None))
            continue
        own, twin = pairs[tank.name]
        try:
            around = _mirrored_around(tank, tanks, twins)
        except InputError as error:
            around = ()
            problems.append(_problem(tank, "around", error))
        expanded += [evolve(tank, name=own, mirror=None), evolve(_image(tank), name=twin, around=around)]
    return tuple(expanded), problems


def _image(tank: Tank) -> Tank:
    # Subtracting from zero keeps the centreline from becoming -0.0.
    outline = tuple((0.0 - y, z) for y, z in reversed(tank.outline))
    return evolve(tank, y=(0.0 - tank.y[1], 0.0 - tank.y[0]), outline=outline, mirror=None)


def _pair_names(tank: Tank) -> tuple[str, str]:
    """The tank's own name and its twin's."""
    if isinstance(tank.mirror, str):
        return tank.name, tank.mirror
    names = _side_names(tank.name)
    if names is None:
        raise InputError(
            "the name does not end in a side, such as P, S, port or starboard; "
            f'name the twin, as in mirror = "{tank.name} twin"'
        )
    on_port = tank.y[1] > 0
    own, twin = names if on_port else names[::-1]
    if tank.name == twin:
        named, lies = ("starboard", "port") if on_port else ("port", "starboard")
        raise InputError(f"the name says {named}, but the tank lies to {lies}; y is positive to port")
    return own, twin


def _side_names(name: str) -> tuple[str, str] | None:
    """The names to port and to starboard, if `name` ends in a side, or in both as "1 P/S" does."""
    if _WORDS_WITHOUT_A_SIDE.search(name):
        return None
    for form in ("{0} ?[/&] ?{1}|{1} ?[/&] ?{0}", "{0}|{1}"):
        for port, starboard in _SIDES:
            start = "(?<![A-Za-z])" if port.islower() else ""
            if found := re.search(rf"{start}({form.format(port, starboard)})[.)）\]]*$", name):
                before, after = name[: found.start(1)], name[found.end(1) :]
                return before + port + after, before + starboard + after
    return None


def _mirrored_around(tank: Tank, tanks: Sequence[Tank], twins: Mapping[str, str]) -> tuple[str, ...] | None:
    """The twin's `around`. An unknown name is left out, because it is already refused for `tank` itself."""
    if tank.around is None:
        return None
    by_name = {each.name: each for each in tanks}
    known = (name for name in tank.around if name != tank.name and (name in twins or name in by_name))
    return tuple(twins.get(name) or _opposite(by_name[name], tanks) for name in known)


def _opposite(tank: Tank, tanks: Sequence[Tank]) -> str:
    """For a tank without `mirror`: the tank in the same place on the other side."""
    if tank.y[0] < 0 < tank.y[1]:
        return tank.name
    across = [each for each in tanks if sum(each.y) * sum(tank.y) < 0]
    image = _image(tank)
    named = [each for each in across if each.name in (_side_names(tank.name) or ())]
    alike = [
        each for each in across if (each.kind, each.x, each.y, each.z) == (tank.kind, tank.x, image.y, tank.z)
    ]
    if len(found := named or alike) != 1:
        raise InputError(
            f"'{tank.name}' has no twin on the other side; mirror it too, or type both of these tanks in full"
        )
    return found[0].name


def _problem(tank: Tank, key: str, error: InputError) -> Problem:
    file, line = (tank.origin.file, tank.origin.line) if tank.origin else ("", 0)
    return Problem(str(error), f"tank '{tank.name}'.{key}", file, line)
