"""Problems with known answers."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from hullcheck import Comparison, ReferenceProblem, Text
from hullcheck_imported_stress._conversion import read_nastran
from hullcheck_imported_stress._inputs import Group, Settings

# A deck element whose first side lies at 45° to the ship. Fore-and-aft tension of 100 N/mm² is
# (50, 50, −50) in its axes, and bending adds ±30 N/mm² at its faces.
_MODEL = """\
GRID,1,,0.,0.,0.
GRID,2,,500.,500.,0.
GRID,3,,0.,1000.,0.
GRID,4,,-500.,500.,0.
CQUAD4,1,1,1,2,3,4
PSHELL,1,1,10.,1
"""
_RESULTS = """\
   S T R E S S E S   I N   Q U A D R I L A T E R A L   E L E M E N T S   ( Q U A D 4 )
0  1  -5.0  20.0  50.0  -50.0  0.0  0.0  0.0  0.0
       5.0  80.0  50.0  -50.0  0.0  0.0  0.0  0.0
1  * * * END OF JOB * * *
"""


def _turned_element() -> Iterator[Comparison]:
    with tempfile.TemporaryDirectory() as folder:
        model, results = Path(folder, "deck.bdf"), Path(folder, "deck.f06")
        model.write_text(_MODEL, "ascii")
        results.write_text(_RESULTS, "ascii")
        deck = Group(properties=1, member="deck", yield_stress=235)
        settings = Settings(model=model, results=results, stress_unit="MPa", length_unit="mm", groups=(deck,))
        along = read_nastran(model, settings).plates.stress[0, 0, 0]
    yield Comparison(Text("Mid-plane stress along the ship"), 100, float(along), 1e-9, "N/mm²")


PROBLEMS = [
    ReferenceProblem(
        "imported_stress", Text("An element at 45° to the ship"), Text("Mohr's circle"), _turned_element
    )
]
