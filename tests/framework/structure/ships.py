"""A tanker of 100 × 16 × 10 m as a ship file. Its longitudinals are 1 m apart, and its holds 12 m long."""

from itertools import pairwise

from hullcheck import Particulars, Plate, Profile, Section, Ship, load_ship
from hullcheck.structure import Structure

TEE = 'stiffener = "T250x10+100x14", spacing = 1000'
SHEET = 'yield_stress = 235\nstiffener = "FB150x12"'
OPEN = f'{SHEET}\nface_plate = "FB200x16"'
DOUBLE_HULL = (
    ("bottom", [0, 0], [7, 0], 16, TEE),
    ("bilge", [7, 0], [8, 1], 17, "radius = 1"),
    ("side", [8, 1], [8, 10], 14, TEE),
    ("deck", [0, 10], [8, 10], 15, TEE),
    ("inner_bottom", [0, 2], [5, 2], 13, TEE),
    ("hopper", [5, 2], [7, 4], 13.5, TEE),
    ("stringer", [7, 4], [8, 4], 11, ""),
    *(("bottom_girder", [y, 0], [y, 2], 12.5, "") for y in (0, 3, 5)),
)
INNER_SIDE = (("inner_side", [7, 4], [7, 10], 12, TEE),)
TOPSIDE = (("inner_side", [7, 4], [7, 8], 12, TEE), ("topside", [7, 8], [5, 10], 14.5, TEE))
SINGLE_HULL = (
    ("bottom", [0, 0], [8, 0], 16, TEE),
    ("side", [8, 0], [8, 10], 14, TEE),
    ("deck", [0, 10], [8, 10], 15, TEE),
)
WEBS = f"""
[[structure.floor]]
thickness = 10
{SHEET}
[[structure.hopper_web]]
thickness = 10.5
{SHEET}
[[structure.side_web]]
thickness = 11.5
{SHEET}
[[structure.transverse]]
on = "deck"
depth = 1000
thickness = 9
{OPEN}
"""
PLATE = """
[[structure.bulkhead.plate]]
thickness = 18
yield_stress = 235
stiffener = "T300x10+100x14"
"""
STRINGER = f"[[structure.bulkhead.stringer]]\nz = 6\ndepth = 1500\nthickness = 19\n{OPEN}\n"
STOOL = f"thickness = 20\n{SHEET}\nshelf_thickness = 21\ndiaphragms = [5]\ndiaphragm_thickness = 22"
CORRUGATION = f"""
[structure.bulkhead.corrugation]
depth = 1600
flange = 1000
angle = 70
[structure.bulkhead.corrugation.lower_stool]
z = 4
{STOOL}
[structure.bulkhead.corrugation.upper_stool]
z = 9
{STOOL}
"""
PLANE = WEBS + PLATE + STRINGER
CASE = 'case = [{name = "1", tanks = ["-", "C", "-"], draught = 3, at_sea = false}]\n'


def tanker_text(structure=PLANE, plates=DOUBLE_HULL + INNER_SIDE, table="structure", hold_model="", holds=3):
    """One cargo tank to a hold, from x = 32 m, with a ballast tank round it unless the hull is single."""
    single, tanks = plates == SINGLE_HULL, []
    top = [[7, 8], [5, 10], [-5, 10], [-7, 8]] if TOPSIDE[1] in plates else [[7, 10], [-7, 10]]
    box = "y = [-8, 8], z = [0, 10]"
    cargo = (
        box if single else f"y = [-7, 7], z = [2, 10], outline = {[[-7, 4], [-5, 2], [5, 2], [7, 4], *top]}"
    )
    for hold, x in enumerate(pairwise(range(32, 33 + 12 * holds, 12))):
        tanks.append(f'name = "C{hold}", kind = "cargo", x = {list(x)}, density = 0.9, {cargo}')
        if not single:
            tanks.append(f'name = "B{hold}", kind = "ballast", x = {list(x)}, density = 1.025, {box}')
    strakes = [
        f'member = "{member}", from = {start}, to = {end}, thickness = {thickness}, yield_stress = 315, {more}'
        for member, start, end, thickness, more in plates
    ]
    return f"""format = 1
tank = {_inline(tanks)}
[ship]
name = "Small tanker"
type = "oil_tanker"
length = 100
breadth = 16
depth = 10
draught = 7
block_coefficient = 0.8
speed = 13
[[still_water.design]]
moment_hog = 9e4
moment_sag = -7e4
shear_positive = 1e3
shear_negative = -1e3
[[section]]
name = "midship"
x = 50
frame_spacing = 3000
plate = {_inline(strakes)}
[hold_model]
ballast_draught = 4
{CASE}{hold_model}
{structure.replace("[structure", f"[{table}")}
"""


def _inline(tables):
    return "[\n" + "".join(f"  {{{table.rstrip(', ')}}},\n" for table in tables) + "]"


def tanker_file(folder, *arguments, **keywords):
    path = folder / "ship.toml"
    path.write_text(tanker_text(*arguments, **keywords), "utf-8")
    return path


def tanker(folder, *arguments, **keywords):
    return Structure(load_ship(tanker_file(folder, *arguments, **keywords)))


def line_of(path, text):
    return next(number for number, line in enumerate(path.read_text("utf-8").splitlines(), 1) if text in line)


def plate(member, start, end, profile="", thickness=12, **more):
    stiffener = Profile.parse(profile) if profile else None
    return Plate(
        member=member,
        start=start,
        end=end,
        thickness=thickness,
        yield_stress=315,
        stiffener=stiffener,
        **more,
    )


def of_plates(*plates, tanks=(), **more):
    section = Section(name="midship", x=50, plates=plates, **more)
    return Structure(Ship(particulars=Particulars(name="Box", length=100), sections=(section,), tanks=tanks))


def rows_of(structure, rows, name):
    return rows.take([structure.parts[number].name == name for number in rows.part])


def part_named(structure, name):
    (found,) = (part for part in structure.parts if part.name == name)
    return found


def rounded(values):
    return {round(value) for value in values.tolist()}
