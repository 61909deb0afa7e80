"""Every single weakening of a ship: of a part, of its conditions, and by a key that can ease a check."""

import re
from collections.abc import Callable
from functools import partial

from attrs import evolve, fields, frozen, has

from hullcheck import LoadingSequence as Sequence
from hullcheck import Profile, Stage

THICKNESSES = ("thickness", "shelf_thickness", "diaphragm_thickness")
PROFILES = ("stiffener", "face_plate")
SUPPORTS = ("spacing", "positions", "stiffener_spacing", "stiffener_direction", "tripping_spacing")


@frozen
class Mutation:
    """`origin` is that of the weakened entry, and `key` the key that is set."""

    name: str
    make: Callable
    origin: object = None
    key: str = ""


def mutations(ship, folder):
    return [*_of_parts(ship), *_of_conditions(ship), *_of_keys(ship, folder)]


def _entries(table, put):
    """Each entry with a thickness, and a function that gives the ship with another entry in its place."""
    if hasattr(table, "thickness"):
        yield table, put
    for field in fields(type(table)):
        value = getattr(table, field.name)
        listed = isinstance(value, tuple)
        for row, item in enumerate(value if listed else [value]):
            if (has(type(item)) and hasattr(item, "origin")) or (field.name == "corrugation" and item):

                def put_item(new, name=field.name, value=value, row=row, listed=listed):
                    new = (*value[:row], new, *value[row + 1 :]) if listed else new
                    return put(evolve(table, **{name: new}))

                yield from _entries(item, put_item)


def _thinner(profile):
    return Profile.parse(re.sub(r"x([\d.]+)", lambda found: f"x{float(found[1]) / 3:.1f}", profile.name))


def _of_parts(ship):
    for entry, put in _entries(ship, lambda whole: whole):
        changes = {
            **{
                f"{key} at a third": {key: lambda t: t / 3}
                for key in THICKNESSES
                if getattr(entry, key, None)
            },
            **{f"{key} at a third": {key: _thinner} for key in PROFILES if getattr(entry, key, None)},
        }
        if getattr(entry, "stiffener", None):
            bare = [each for each in fields(type(entry)) if each.name in ("stiffener", *SUPPORTS)]
            changes["no stiffeners"] = {each.name: lambda _, field=each: field.default for each in bare}
        place = ".".join(map(str, entry.origin.route))
        for name, change in changes.items():

            def make(entry=entry, put=put, change=change):
                return put(evolve(entry, **{key: new(getattr(entry, key)) for key, new in change.items()}))

            label = getattr(entry, "name", None)
            yield Mutation(f"{place}{f' ({label})' if label else ''}: {name}", make, entry.origin)


def _of_conditions(ship):
    for names in (
        *([each.name] for each in ship.conditions),
        *([each.name for each in ship.conditions if each.kind == kind] for kind in ("full", "ballast")),
    ):
        kept = tuple(each for each in ship.conditions if each.name not in names)
        yield Mutation(f"without {' and '.join(names)}", partial(evolve, ship, conditions=kept))


NEED_OTHER_INPUTS = {
    "direct_wave.method": "the extra `panel`",
    "direct_wave.raos": "a table of responses",
    "imported_stress": "a Nastran model, but for `table`",
    "coverage": "imported cases",
    "column_buckling": "imported cases",
    "panel": "typed panels",
    "panel_collapse": "typed panels and CalculiX",
}
"""Keys and tables that do nothing in the examples, with what they would need."""


def limits(ship, folder):
    """Each key that can ease a check, with a value that eases it as far as the file reader allows."""
    (folder / "one.csv").write_text("element,case,member,yield_stress,sx,sy,txy\n1,LC1,deck,315,100,5,5\n")
    (folder / "calm.csv").write_text("Hs/Tz,8.5,9.5\n0.5,1,1\n1.5,1,1\n")
    left_out = [{"elements": [], "reason": "A mutation."}]
    cargo = [tank for tank in ship.tanks if tank.kind == "cargo"]
    abreast = sum(tank.x[0] <= ship.sections[0].x < tank.x[1] for tank in cargo)
    empty = {"name": "1", "tanks": ["-" * abreast] * 3, "draught": "scantling", "at_sea": True}
    return {
        "use.wave_loads": "static_wave",
        "use.stresses": "imported_stress",
        "section.plate.exposure": ("accommodation", "accommodation"),
        "allowable_stress.exclude": left_out,
        "allowable_stress.treat_as": {"hopper": "bottom_girder"},
        "design_loads.sea_pressure": "direct",
        "design_loads.probability": 1e-8,
        "design_loads.side_gradient": 1000,
        "design_loads.deck_factor_aft": 0.001,
        "direct_wave.scatter": folder / "calm.csv",
        "direct_wave.roll_radius": 100,
        "direct_wave.roll_damping": 1,
        "direct_wave.metacentric_height": 0.01,
        "direct_wave.strips": 20,
        "direct_wave.strip_panels": 12,
        "direct_wave.mesh_along": 20,
        "direct_wave.mesh_round": 6,
        "girder_buckling.frame_spacing": {"deck": 100},
        "girder_buckling.least_draught": ship.draught,
        "hold_model.tank": cargo[len(cargo) // 2].name if cargo else "",
        "hold_model.ballast_draught": ship.draught,
        "hold_model.case": [empty],
        "hold_model.element_size": 1250 * (ship.sections[0].usual_spacing or 1) - 1,
        "hull_girder.use_relief": True,
        "hull_girder.wave_share": {"voyage": 0},
        "hull_girder.end_bending": 1000,
        "imported_stress.table": folder / "one.csv",
        "panel_ultimate.exponents": "refit",
        "panel_ultimate.providers": False,
        "panel_ultimate.left_out": ["deck", "bottom", "side"],
        "panel_ultimate.thickness_deduction": 0,
        "panel_ultimate.pressure": 0,
        "plate_buckling.method": "eigenvalue",
        "plate_buckling.deck_height": 1000,
        "plate_buckling.exclude": left_out,
        "rule_wave.service": "sheltered",
        "rule_wave.waterplane_coefficient": 0.31,
        "rule_wave.bow": {"deck_area": 1, "waterplane_area": 1, "freeboard": 100},
        "sloshing.gm": 0.001,
        "sloshing.kg": 0.001,
        "sloshing.resonance": [1, 1.001],
        "sloshing.zone": 0.001,
        "sloshing.corrosion_addition": 0,
        "sloshing.tank.barred_fill": [0, 1],
        "sloshing.tank.limit_effective_length": True,
        "sloshing.boundary.corrosion_addition": 0,
        "sloshing.boundary.hull_girder_stress": 0,
        "static_wave.height": 0.01,
        "static_wave.length": ship.length / 2,
        "static_wave.standard": "1962",
        "static_wave.oblique": True,
        "static_wave.smith": True,
        "static_wave.design_curve": "standard",
    }


def _of_keys(ship, folder):
    for key, value in limits(ship, folder).items():
        yield Mutation(key, partial(with_key, ship, key, value), key=key)


def with_key(ship, key, value):
    step, name, *inner = key.split(".")
    if step == "use":
        return evolve(ship, use={name: value})
    if step == "section":
        bare = [evolve(s, plates=tuple(evolve(p, exposure=value) for p in s.plates)) for s in ship.sections]
        return evolve(ship, sections=tuple(bare))
    table = dict(ship.settings.get(step, {}))
    if name == "tank" and inner:
        value = {**table.get(name, {}), "cargo": {**table.get(name, {}).get("cargo", {}), inner[0]: value}}
    elif name == "boundary":
        value = [{**each, inner[0]: value} for each in table.get(name, ())]
    elif name == "oblique":
        table["length"] = ship.length / 2
    elif name == "wave_share":
        last = ship.conditions[-1]
        ship = evolve(ship, sequences=(Sequence(name="voyage", start=last.name, stages=(Stage(name="1"),)),))
    return evolve(ship, settings={**ship.settings, step: {**table, name: value}})
