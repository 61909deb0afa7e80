"""Expected values follow from the cards put in."""

import attrs
import numpy as np
import pytest

from hullcheck import InputError
from hullcheck.files import LIMITS
from hullcheck.mechanics import fe
from hullcheck_imported_stress._nastran import cards, model

from .decks import MODEL

ROD = "GRID,1\nCROD,1,1,1,2\nPROD,1,1,1.\n"


@pytest.fixture
def read(tmp_path):
    def read(text, **others):
        for name, content in {"main": text, **others}.items():
            (tmp_path / f"{name}.bdf").write_text(content, "utf-8")
        return model.read_model(tmp_path / "main.bdf")

    return read


@pytest.mark.parametrize(
    "grid",
    [
        "GRID           2             1.5   -2.+1    3.-2",
        "grid\t2\t\t1.5\t-2.e1\t.03  $ a comment, with a comma",
        "GRID,2,,1.5,-2.D1,+3.0-2",
        "GRID*                  2                             1.5            -20.*A\n*A                  0.03",
        "GRID*,2,,1.5,-20.\n$ between\n*,.03",
        "GRID    2       0       1.500000-20.0000.0300000",
    ],
)
def test_small_large_and_free_fields(read, grid):
    assert read(ROD + grid).nodes[1] == pytest.approx([1.5, -20, 0.03])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("CORD2R,7,,1.,2.,3.,1.,2.,4.\n,1.,3.,3.\nGRID,2,7,5.,1.,0.", (0, 7, 3)),
        ("GRID,2,7,2.,90.,1.\nCORD2C,7,,0.,0.,0.,0.,0.,1.,+\n+,1.,0.,0.", (0, 2, 1)),
        ("CORD2S,7,,0.,0.,0.,0.,0.,1.,1.,0.,0.\nGRID,2,7,2.,90.,180.", (-2, 0, 0)),
        ("CORD2R,8,7,0.,0.,1.,0.,0.,2.\n,1.,0.,1.\nCORD2R,7,,5.,0.,0.,5.,0.,1.\n,6.\nGRID,2,8,1.", (6, 0, 1)),
        ("GRID,3,,0.,0.,1.\nGRID,4,,0.,1.\nCORD1R,7,1,3,4\nGRID,2,7,2.", (0, 2, 0)),
        ("GRDSET,,7\nCORD2R,7,,9.,0.,0.,9.,0.,1.\n,10.\nGRID,2,,1.", (10, 0, 0)),
    ],
)
def test_coordinate_systems(read, text, expected):
    found = read(ROD + text)
    assert found.nodes[found.grids == 2][0] == pytest.approx(expected, abs=1e-12)


def test_properties_subcases_and_pressures(read):
    found = read(MODEL)
    assert found.thickness.tolist() == [16, 12]
    assert [found.properties[number].profile(1) for number in (3, 4, 5)] == ["T400x11+150x18", "FB200x14", ""]
    assert [each.label for each in found.subcases.values()] == ["Hogging", "Sagging"]
    assert found.loads.pressure(found.subcases[1].loads).values == pytest.approx([0.15, 0])


def test_pressures_over_ranges_and_corners(read):
    found = read(MODEL.replace("PLOAD4,6,10,.05", "PLOAD2,6,2.,10,THRU,11\nPLOAD4,6,11,1.,2.,6."))
    assert found.loads.pressure(((1, 6),)).values == pytest.approx([2, 5])


def test_corner_thicknesses_overrule_the_property(read):
    assert read(MODEL.replace("4,90.", "4,90.\n,,,10.,10.,12.")).thickness[0] == 12
    assert read(MODEL.replace("4,90.", "4,90.\n,,1,.5,.5,.5,.5")).thickness[0] == 8


def test_a_material_system_is_projected_onto_the_plate(read):
    found = read(MODEL.replace("4,90.", "4,7\nCORD2R,7,,0.,0.,0.,-1.,0.,1.\n,1.,0.,1."))
    assert found.material_axis[0] == pytest.approx([1, 0, 0])


def test_the_axial_stress_of_an_uneven_beam_is_that_at_its_neutral_axis(read):
    """A T whose neutral axis lies 30 below its flange and 70 above its toe, under σ = 50 + y."""
    card = "PBEAM,4,1,100.\n,0.,20.,0.,-20.,-100.,0.,0.,0.\n,1.,1.\n,,,,,-30.,0."
    weights = read(MODEL.replace("PBEAML,4,1,,BAR\n,14.,200.", card)).properties[4].axial_weights
    assert np.dot(weights, [80, 80, -20, 80]) == pytest.approx(50)


def test_includes_nest_and_may_span_lines(read):
    found = read(ROD + "INCLUDE 'on\n   e.bdf'", one="include two.bdf $ nodes", two="GRID,2,,4.")
    assert [path.name for path in found.files] == ["main.bdf", "one.bdf", "two.bdf"]
    assert found.nodes[1, 0] == 4


def test_an_error_in_an_include_names_that_file_and_line(read):
    with pytest.raises(InputError, match=r"one\.bdf: line 2: GRID 2: field 4 must be a number, not '1\.X'"):
        read(ROD + "INCLUDE 'one.bdf'", one="$\nGRID,2,,1.x")


def test_includes_are_limited_in_depth_number_and_size(read, monkeypatch):
    with pytest.raises(InputError, match="includes itself"):
        read("INCLUDE 'a.bdf'", a="INCLUDE 'main.bdf'")
    with pytest.raises(InputError, match="limit"):
        read("INCLUDE 'f0.bdf'", **{f"f{n}": f"INCLUDE 'f{n + 1}.bdf'" for n in range(30)})
    with pytest.raises(InputError, match="more files are included than the limit"):
        read("INCLUDE 'a.bdf'\n" * 99, a="INCLUDE 'b.bdf'\n" * 99, b="")
    monkeypatch.setattr(cards, "MAX_BYTES", 500)
    with pytest.raises(InputError, match="larger than the limit"):
        read("INCLUDE 'a.bdf'\n" * 9, a="$" * 99)


def test_elements_are_limited_in_number(read, monkeypatch):
    monkeypatch.setattr(model, "LIMITS", attrs.evolve(LIMITS, elements=4))
    with pytest.raises(InputError, match="5 elements; the limit is 4"):
        read(MODEL)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("ENDDATA", "", "cut short"),
        ("GRID,5,,0.,0.,900.", "", "line 15: CTRIA3 11: there is no GRID 5"),
        ("GRID,5,,0.,0.,900.", "GRID,5,,0.,400.,0.", "no area"),
        ("GRID,5,,0.,0.,900.", "GRID,5,,0.,0.,1.+999", "must be a number"),
        ("GRID,5,,0.,0.,900.", "GRID,5,,0.,0.,NaN", "must be a number"),
        ("GRID,5,,0.,0.,900.", "GRID 5 0 0. 0. 9.", "8 or 16 columns"),
        ("GRID,5,,", "GRID,5,3,", "no coordinate system 3"),
        ("GRID,5,,", "CORD1R,3,5,1,2\nGRID,5,3,", "through itself"),
        ("CROD,22", "CROD,10", "CQUAD4 on line 14 of main.bdf has the same id"),
        ("PROD,5", "PROD,6", "no property 5"),
        ("1,16.,1", "1,0.,1", "thickness must be above 0"),
        ("MAT1", "=,*1\nMAT1", "replicated"),
        ("GRID,5,,0.,0.,900.", "INCLUDE 'none.bdf'", "no file 'none.bdf'"),
        ("MAT1", "BEGIN SUPER=2\nMAT1", "superelements"),
        ("PBARL,3,1,,T\n", "PBARL,3,1,,T,,,,,+A\n+B", "does not follow"),
    ],
)
def test_a_faulty_model_is_refused(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(MODEL.replace(old, new))


def test_our_own_export_reads_back_as_the_same_model(tmp_path):
    nodes = np.array([(0, 0, 0), (1, 0, 0), (1.1, 1, 0), (0, 1, 0), (0.5, 0.3, 1 / 3)])
    written = fe.Model(
        nodes=nodes,
        young=2.06e8,
        poisson=0.3,
        shells=fe.Shells([(0, 1, 2, 3), (0, 1, 4, -1)], [0.012, 0.0155]),
        beams=fe.Beams([(0, 1)], (0, 0, 1), 1e-3, 1e-5, 1e-6, 1e-7, offset=(0, 0, 0.2)),
        rods=fe.Rods([(1, 4)], 2e-3),
    )
    fe.write_nastran(tmp_path / "own.bdf", written, fe.Loads(["Full load"], pressure=[[120, -7]]))
    found = model.read_model(tmp_path / "own.bdf")
    assert found.nodes == pytest.approx(nodes, abs=1e-9)
    assert found.plates.nodes.tolist() == written.shells.nodes.tolist()
    assert found.bars.nodes.tolist() == [[0, 1], [1, 4]]
    assert found.thickness.tolist() == [0.012, 0.0155]
    assert found.offset[0].tolist() == [0, 0, 0.2]
    assert found.subcases[1].label == "Full load"
    assert found.loads.pressure(found.subcases[1].loads).values == pytest.approx([120, -7])
