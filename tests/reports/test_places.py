"""A result's part, frame, y, z and line, wherever the report gives it."""

from types import SimpleNamespace

import pytest
from matplotlib.figure import Figure

from hullcheck import Check, Text
from hullcheck._model.frames import Frames
from hullcheck.report import Column, Table
from hullcheck.structure import Structure
from hullcheck.structure._places import position
from hullcheck.testing import tanker
from hullcheck_reports._sections import locations
from hullcheck_reports._typesetting import tabulate
from hullcheck_reports._typesetting.places import in_columns


def check(point, frames=None, **more):
    where = Text("{first}; {second}", first="element 7; Web", second=position(point, frames))
    where = Text("panel at {place}", place=where)
    return Check(id="a.b", status="pass", where=where, part="Web", origin="ship.toml:12", **more)


def spread(*cells):
    table = in_columns(Table("", [Column("Place")], [[each] for each in cells]))
    return [each.title for each in table.columns], [list(row) for row in table.rows]


@pytest.mark.parametrize(("frames", "along"), [(Frames(spacing=800), ("Fr", "25.5")), (None, ("x", "20.4"))])
def test_a_place_is_spread_over_columns(frames, along):
    titles, rows = spread(tabulate.traced_place(check((20.4, -3, 1.5), frames, subject="floor")), "midship")
    assert titles == ["Place", along[0], "y", "z", "Line"]
    assert rows == [
        ["Floor, panel at element 7; Web", along[1], "−3.00", "1.50", "ship.toml:12"],
        ["midship", None, None, None, None],
    ]


def test_a_sentence_keeps_its_position():
    sentence = Text("The most is at {where}.", where=position((1, 2, 3)))
    assert spread(sentence) == (["Place"], [[sentence]])


def test_the_governing_checks_are_marked_on_the_section_by_their_numbers():
    ship = tanker()
    checks = [check((50, 2, 0)), Check(id="a.c", status="pass"), check((60, -4, 3)), check((70, 2, 0))]
    (block,) = locations.figures(SimpleNamespace(ship=ship, structure=Structure(ship)), checks)
    figure = Figure()
    block.draw(figure, str)
    assert [each.get_text() for each in figure.axes[0].texts] == ["1, 4", "3"]
    assert figure.axes[0].lines[1].get_xydata().tolist() == [[2, 0], [-4, 3]]


def test_keys_are_named_in_the_appendix_and_not_in_the_workings(office):
    body, appendix = office.written("html").decode().split('<section id="section-keys">')
    workings = "".join(each.partition("</div>")[0] for each in body.split('<div class="working')[1:])
    assert "Constant of the edition" in workings
    assert "beam.allowable" not in workings
    assert "beam.allowable" in appendix.partition("</section>")[0].replace("<wbr>", "")
