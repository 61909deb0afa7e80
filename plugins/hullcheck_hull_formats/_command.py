"""`hullcheck hull`"""

import argparse
import json
import tempfile
from collections.abc import Iterable
from pathlib import Path

import attrs

from hullcheck import Hull, InputError, Ship, load_ship
from hullcheck.commands import print_table, write_atomically

_PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help="a ship file, or a hull file by itself")
    add(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="with a hull file: a key of [hull], such as units=mm, or of [ship], such as ship.length=185",
    )
    add(
        "--draught",
        action="append",
        type=float,
        metavar="M",
        help="a waterline (default: ten, and the ship's)",
    )
    add(
        "--out",
        type=Path,
        default=Path("body-plan.png"),
        metavar="FILE",
        help="png, svg or pdf (default: body-plan.png)",
    )


def run(arguments: argparse.Namespace) -> int:
    from hullcheck_hull_formats._drawing import draw_hull

    if arguments.out.suffix.lower() not in _PICTURE_SUFFIXES:
        raise InputError(f"must end in one of {', '.join(_PICTURE_SUFFIXES)}", place="--out")
    ship = _load(arguments)
    if (hull := ship.hull) is None:
        raise InputError("has no [hull] table", file=arguments.file)
    beam = 2 * max(station.y.max() for station in hull.stations)
    print(f"{ship.name}: {len(hull.stations)} stations from x = {hull.x[0]:.3f} to {hull.x[-1]:.3f} m")
    print(f"Breadth {beam:.3f} m, and z from {hull.bottom:.3f} to {hull.top:.3f} m")
    print_table(_hydrostatic_rows(ship, hull, arguments.draught))
    for assumption in (*hull.assumptions, *(ship.source.notes if ship.source else ())):
        print(f"assumed: {assumption}")
    picture = draw_hull(hull, ship.particulars.draught, arguments.out.suffix.lower()[1:])
    write_atomically({arguments.out: picture})
    print(f"Written: {arguments.out}")
    return 0


def _load(arguments: argparse.Namespace) -> Ship:
    file, options = arguments.file, {"plugins": arguments.plugins, "disable": arguments.disable}
    if file.suffix.lower() == ".toml":
        if arguments.set:
            raise InputError("is for a hull file by itself; edit the ship file instead", place="--set")
        return load_ship(file, **options)
    key = "mesh" if file.suffix.lower() in (".stl", ".obj") else "offsets"
    keys = {"format": "1", "ship.name": _quoted(file.name), f"hull.{key}": _quoted(file.resolve().as_posix())}
    keys |= dict(map(_setting, arguments.set))
    with tempfile.TemporaryDirectory() as folder:
        ship_file = Path(folder, "ship.toml")
        ship_file.write_text(
            "".join(f"{name} = {value}\n" for name, value in keys.items()), "utf-8", "replace"
        )
        try:
            return load_ship(ship_file, **options)
        except InputError as error:
            raise InputError.of(
                attrs.evolve(each, file="", line=0) if each.file == str(ship_file) else each
                for each in error.problems
            ) from None


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _setting(text: str) -> tuple[str, str]:
    name, equals, value = (part.strip() for part in text.partition("="))
    if not (name and equals):
        raise InputError(f"'{text}' must be KEY=VALUE", place="--set")
    name = name if name.startswith(("ship.", "hull.")) else f"hull.{name}"
    try:
        value = value if value in ("true", "false") else repr(float(value))
    except ValueError:
        value = _quoted(value)
    return ".".join(map(_quoted, name.split(".", 2))).replace('"ship"."name"', "ship.name"), value


def _hydrostatic_rows(ship: Ship, hull: Hull, asked: list[float] | None) -> list[list[str]]:
    from hullcheck.mechanics.hydrostatics import hydrostatics

    given = ship.particulars
    top = min(hull.top, given.depth or hull.top)
    draughts = sorted({*(asked or [*(top * n / 10 for n in range(1, 11)), given.draught or top])})
    if outside := [each for each in draughts if not max(hull.bottom, 0) < each <= hull.top + 1e-9]:
        raise InputError(
            f"{outside[0]:g} m is not between the baseline and the hull's top, {hull.top:g} m",
            place="--draught",
        )
    found = hydrostatics(hull, draughts)
    length = given.lpp or given.length or hull.x[-1] - hull.x[0]
    breadth = given.breadth or 2 * max(station.y.max() for station in hull.stations)
    columns: dict[tuple[str, str, int], Iterable[float]] = {
        ("draught", "m", 3): draughts,
        ("volume", "m³", 1): found.volume,
        ("displacement", "t", 1): found.volume * given.water_density,
        ("Cb", "", 3): found.volume / draughts / (length * breadth),
        ("LCB", "m", 2): found.lcb,
        ("KB", "m", 2): found.kb,
        ("waterplane", "m²", 1): found.waterplane,
        ("LCF", "m", 2): found.lcf,
        ("KMt", "m", 2): found.kb + found.bm_transverse,
    }
    cells = [
        [name, unit, *(f"{value:.{digits}f}" for value in values)]
        for (name, unit, digits), values in columns.items()
    ]
    aligned = [[cell.rjust(max(map(len, column))) for cell in column] for column in cells]
    return [list(row) for row in zip(*aligned, strict=True)]
