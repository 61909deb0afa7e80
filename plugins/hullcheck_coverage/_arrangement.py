"""Checks that the members' names, the tanks and the frame spacing agree with the shape of the sections.

The steps choose pressures, limits and corrosion by these inputs. With a wrong one, a check is easier or is not made.
"""

from collections.abc import Iterator

import numpy as np

from hullcheck import Run, Section, Text
from hullcheck.mechanics import sections
from hullcheck_coverage._finding import named
from hullcheck_coverage._inputs import Described

_SHELL = ("bottom", "bilge", "side")
_NEAR = 0.3
"""Places this close together, in m, count as one."""
_SAMPLES = 81


def arrangement_gaps(run: Run, rules: Described) -> Iterator[tuple[str, Text | None]]:
    for section in run.ship.sections:
        yield Text("shell of {name}", name=section.name), _open_shell(section, run)
        yield Text("members of {name}", name=section.name), _wrong_members(section, run, rules)
        yield Text("frames of {name}", name=section.name), _short_span(section, rules)
    if rules.tanks and run.structure.holds:
        yield Text("tanks"), _missing_tanks(run, rules)


def _deck_edge(section: Section) -> float | None:
    """The height of the uppermost deck at the ship's side."""
    ends = [end for plate in section.plates if plate.member == "deck" for end in (plate.start, plate.end)]
    widest = max((y for y, _ in ends), default=0.0)
    return max((z for y, z in ends if y >= widest - _NEAR), default=None)


def _open_shell(section: Section, run: Run) -> Text | None:
    """Only the shell's members get the sea's pressure. So they must run from the centreline to the deck."""
    net = sections.network(section)
    shell = net.ends[[section.plates[number].member in _SHELL for number in net.plate]]
    reached = np.zeros(len(net.joints), bool)
    reached[shell[net.joints[shell, 0] < _NEAR]] = True
    while (new := shell[reached[shell].sum(axis=1) == 1]).size:
        reached[new] = True
    top = _deck_edge(section) or run.ship.particulars.draught or 0.0
    if reached.any() and net.joints[reached, 1].max() >= top - _NEAR:
        return None
    last = net.joints[reached] if reached.any() else np.array([[0.0, net.joints[:, 1].min()]])
    y, z = last[last.sum(axis=1).argmax()]
    return Text(
        "In the section {name}, the shell stops at y = {y:.2f} m, z = {z:.2f} m. Join plates of `bottom`, "
        "`bilge` and `side` from the centreline to the deck. A sheer strake is `side`.",
        name=section.name,
        y=y,
        z=z,
    )


def _wrong_members(section: Section, run: Run, rules: Described) -> Text | None:
    """The weather deck over a tank must be `deck`, and the edition lists the members that can bound cargo."""
    if not rules.tanks:
        return None
    panels, _ = run.structure.of_section(section.name)
    outside = np.isin(panels.contents, ("sea", "atmosphere"))
    faces_up = panels.normal[:, [2]] * (1, -1) > 0.7
    weather = (outside & faces_up).any(axis=1) & (panels.tank != "").any(axis=1)
    weather &= panels.high[:, 2] >= (_deck_edge(section) or np.inf) - _NEAR
    inner_wall = ((panels.contents == "cargo").sum(axis=1) == 1) & ~outside.any(axis=1)
    wrong = weather & ~np.isin(panels.member, ("deck", "side"))
    wrong |= inner_wall & ~np.isin(panels.member, rules.tanks.boundaries)
    if not wrong.any():
        return None
    return Text(
        "These plates are the weather deck or the wall of a cargo tank, but their `member` is not: {parts}. "
        "Correct it, or correct the tank.",
        parts=named(run.structure.part(number).name for number in np.unique(panels.part[wrong]).tolist()),
    )


def _short_span(section: Section, rules: Described) -> Text | None:
    """The spacing of the ordinary frames is easily given in place of that of the web frames.

    With mixed framing, the ordinary frames may support a few longitudinals.
    """
    span, spacing = section.frame_spacing, section.usual_spacing
    stiffened = {plate.member for plate in section.plates if plate.stiffener}
    if (
        not (span and spacing and stiffened >= {"bottom", "side"})
        or span >= rules.least_span * 1000 * spacing
    ):
        return None
    return Text(
        "The section {name} has longitudinals {spacing:.0f} mm apart, but a `frame_spacing` of only "
        "{span:g} mm. Give the distance between the web frames that support them, in mm.",
        name=section.name,
        spacing=1000 * spacing,
        span=span,
    )


def _missing_tanks(run: Run, rules: Described) -> Text | None:
    """A space with no tank has no pressure, and one with no cargo tank is taken as part of the double hull."""
    assert rules.tanks
    structure, section = run.structure, run.structure.section
    hold = min(structure.holds, key=lambda each: each.remoteness(section.x))
    x = (hold.aft + hold.fore) / 2
    half, top = np.max([end for plate in section.plates for end in (plate.start, plate.end)], axis=0)
    middles = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
    points = np.array([(side * half * y, top * z) for side in (1, -1) for y in middles for z in middles])
    spaces = np.array(structure.spaces_at(points))
    kinds = np.array([tank.kind if tank else "" for tank in structure.tanks_at(x, points)])
    kinds = kinds[~np.isin(spaces, ("", "stool"))]
    cargo, dry = (np.count_nonzero(kinds == kind) for kind in ("cargo", ""))
    if cargo < rules.tanks.least_cargo * len(kinds):
        return Text(
            "At x = {x:.1f} m, cargo tanks fill only {share:.0%} of the section. Describe every cargo tank, "
            'on both sides, with `kind = "cargo"`.',
            x=x,
            share=cargo / len(kinds),
        )
    if dry > rules.tanks.most_dry * (len(kinds) - cargo):
        return Text(
            "At x = {x:.1f} m, {share:.0%} of the double hull is in no tank, so it gets no tank pressure. "
            "Describe the ballast tanks, on both sides and to their full size.",
            x=x,
            share=dry / (len(kinds) - cargo),
        )
    return None
