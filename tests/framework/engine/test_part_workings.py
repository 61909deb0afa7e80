"""Each part's own working gives the utilisation that the step recorded for that part."""

import pytest

from hullcheck import check
from hullcheck.testing import tanker


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    file = tmp_path_factory.mktemp("edition") / "quick.toml"
    file.write_text('format = 1\nextends = "ccs-gd05-2003"\ntitle = "Quick"\n[steps]\ndirect_wave = "off"\n')
    return check(tanker(), file, only=["girder_buckling", "local_strength", "sloshing"])


@pytest.mark.parametrize(
    "id",
    [
        *("hull_girder.bending", "hull_girder.shear", "girder_buckling.plate", "girder_buckling.torsion"),
        *("local_strength.plating", "local_strength.stiffener", "sloshing.plating", "sloshing.stiffener"),
    ],
)
def test_a_working_agrees_with_the_parts_utilisation(run, id):
    recorded = run.part_utilisations[id]
    worked = {number: run.check_of_part(id, number) for number in recorded}
    assert len(recorded) > 1
    assert {number: each.utilisation for number, each in worked.items()} == pytest.approx(recorded)
    assert all(each.part == run.structure.parts[number].name for number, each in worked.items())


def test_a_check_or_a_part_without_a_working_gives_none(run):
    assert run.check_of_part("hull_girder.minimum_modulus_deck", 2) is None
    assert run.check_of_part("hull_girder.bending", 10**6) is run.check_of_part("no.such", 0) is None
