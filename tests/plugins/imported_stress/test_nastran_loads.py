"""Pressures, absent files and other programs' results. Expected pressures are sums of the cards' values.

The quadrilateral's normal is +z and the triangle's is -x.
"""

import struct

import numpy as np
import pytest

from hullcheck import InputError
from hullcheck_imported_stress._nastran.model import read_model

from .decks import MODEL, QUAD, TRIANGLE, f06, op2, run_nastran

STEP = "imported_stress"
UNKNOWN = np.nan
CYLINDER = "CORD2C,9,,0.,400.,-5.,1.,400.,-5.\n,0.,400.,0."


def pressures(folder, cards="PLOAD4,6,10,.05", control="", subcase=1):
    text = MODEL.replace("PLOAD4,6,10,.05", cards).replace("BEGIN BULK", f"{control}\nBEGIN BULK")
    (folder / "hold.bdf").write_text(text)
    model = read_model(folder / "hold.bdf")
    found = model.loads.pressure(model.subcases[subcase].loads)
    assert bool(found.gaps) == np.isnan(found.values).any()
    return found.values


@pytest.mark.parametrize(
    ("cards", "expected"),
    [
        ("PLOAD4,6,10,1.\nPLOAD,6,2.,1,5,2", [1, 2]),
        ("PLOAD,6,2.,3,4,1,2\nPLOAD,6,5.,1,2,5", [2, -5]),
        ("PLOAD,6,2.,1,2,3", [UNKNOWN, UNKNOWN]),
        ("PLOAD4,6,10,1.\n,,0.,0.,-2.", [-1, 0]),
        ("PLOAD4,6,10,1.,,,,THRU,11\n,,3.,0.,4.", [0.8, -0.6]),
        (f"PLOAD4,6,10,1.\n,9,1.,0.,0.\n{CYLINDER}", [1, 0]),
        ("PLOAD4,6,10,1.\n,9,1.,0.,0.", [UNKNOWN, 0]),
        ("PLOAD4,6,10,1.\n,,,,,LINE\nPLOAD2,6,4.,11", [UNKNOWN, 4]),
        ("PLOAD4,7,10,1.", [UNKNOWN, UNKNOWN]),
        ("PLOADX1,6,10,1.", [UNKNOWN, UNKNOWN]),
        ("FORCE,6,1,,1.,1.\nPLOAD4,7,10,1.", [0, 0]),
        ("LOAD,6,1.,1.,5\nPLOAD4,7,10,1.", [UNKNOWN, UNKNOWN]),
    ],
)
def test_a_pressure_is_right_or_unknown(tmp_path, cards, expected):
    assert pressures(tmp_path, cards) == pytest.approx(3 * np.array(expected), nan_ok=True)


@pytest.mark.parametrize(
    ("control", "expected"),
    [
        ("LOAD = 6\nSUBCOM 3\nSUBSEQ = 2., -1.", 2 * 0.15 - 0.05),
        ("LOAD = 6\nSUBCOM 3\nSUBSEQ = 2.,\n 4.", 2 * 0.15 + 4 * 0.05),
        ("LOAD = 6\nSUBCOM 3\nSUBSEQ = 4.", 4 * 0.05),
        ("SYM 8\nLOAD = 5\nSYM 9\nLOAD = 6\nSYMCOM 3\nSYMSEQ = 1., 1.", 0.2),
        ("SUBCOM 3", UNKNOWN),
        ("SUBCOM 3\nSUBSEQ = 1., 1., 1.", UNKNOWN),
        ("SUBCASE 3\nLOAD = 99", UNKNOWN),
        ("SUBCASE 3\nLOADSET = 1", UNKNOWN),
    ],
)
def test_combined_subcases(tmp_path, control, expected):
    assert pressures(tmp_path, control=control, subcase=3)[0] == pytest.approx(expected, nan_ok=True)


def test_an_unknown_pressure_is_reported_with_its_case(tmp_path):
    run = run_nastran(tmp_path, MODEL.replace("PLOAD4,6", "PLOAD4,7"))
    assert np.isnan(run.output(STEP).plates.pressure).tolist() == [[True, True], [False, False]]
    assert any("not known in Hogging. The model has no load set 6" in note.text for note in run.notes)


@pytest.mark.parametrize(("before", "holds_back"), [("CEND", False), ("SUBCASE 1", True), ("MAT1", True)])
def test_an_absent_file_that_the_stresses_do_not_need(tmp_path, before, holds_back):
    run = run_nastran(tmp_path, MODEL.replace(before, f"INCLUDE 'none.dat'\n{before}"))
    assert run.output(STEP).plates.stress[0, 0] == pytest.approx([100, 20, -5])
    assert any(check.id == f"{STEP}.includes" for check in run.checks) == holds_back
    assert np.isnan(run.output(STEP).plates.pressure).all() == holds_back


def test_an_absent_file_is_named_if_the_model_lacks_an_element(tmp_path):
    with pytest.raises(InputError, match=r"no file 'none\.dat'"):
        run_nastran(tmp_path, MODEL.replace("CTRIA3,11,2,1,5,2", "INCLUDE 'none.dat'"))


def mystran():
    lines = [" MYSTRAN Version 18.0.0"]
    for subcase, sign in ((1, 1), (2, -1)):
        for kind, opening, fibres in (("QUAD4", "10  CENTER", QUAD), ("TRIA3", "11  Anywhere", TRIANGLE)):
            lower, upper = (
                " ".join(f"{each:.5E}" for each in (*fibre * [1, sign, sign, sign], 0, 0, 0, 0))
                for fibre in fibres
            )
            lines += [
                f" OUTPUT FOR SUBCASE {subcase}",
                " ".join("ELEMENT STRESSES IN LOCAL ELEMENT COORDINATE SYSTEM"),
                " ".join(f"FOR ELEMENT TYPE {kind}"),
                f"   {opening}  {lower} 0.0 0.0",
                f"   {'in elem' * (kind == 'TRIA3')}  {upper}",
                " MAX* :  9.9E+09",
            ]
    return "\n".join([*lines, " >> MYSTRAN END    : 1/1/2026", ""])


def with_matrix(content):
    """A table whose data record begins with a row number, and so is one word longer than announced."""

    def record(*words):
        return struct.pack(f"<{len(words) + 2}i", 4 * len(words), *words, 4 * len(words))

    name = record(2) + struct.pack("<i8si", 8, b"KAA     ", 8)
    table = name + record(-1) + record(7) + record(*[0] * 7) + record(-2) + record(1) + record(1)
    return table + record(2) + record(1, 0, 0) + record(-3) + record(1) + record(0) + record(0) + content


@pytest.mark.parametrize("results", [mystran(), with_matrix(op2())], ids=["MYSTRAN", "a matrix in the OP2"])
def test_other_layouts_give_the_same_stresses(tmp_path, results):
    found, expected = (run_nastran(tmp_path, results=each).output(STEP) for each in (results, f06()))
    assert found.plates.stress == pytest.approx(expected.plates.stress)


def test_a_mystran_run_that_did_not_end_is_refused(tmp_path):
    with pytest.raises(InputError, match="ends before MYSTRAN END"):
        run_nastran(tmp_path, results=mystran().partition(" >> MYSTRAN END")[0])
