"""What `hullcheck.drawings` puts in its figures. The meshes are made so that each answer can be seen in the test."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck._model.frames import Frames
from hullcheck.drawings import UTILISATION_COLOURS, stress_figures, thickness_figures, utilisation_figures
from hullcheck.drawings._scales import stress_scale, thickness_scale, utilisation_scale
from hullcheck.drawings._sheet import ticks

from .meshing import Mesher, corrugations, panes, written

FRAMES = Frames(spacing=1000)


@pytest.fixture(scope="module")
def hold():
    """A bottom, three girders, a pair of side stringers with a thicker end, and five floors."""
    mesh = Mesher()
    mesh.grid(
        "bottom",
        (10, -4, 0),
        (8, 0, 0),
        (0, 8, 0),
        (8, 4),
        thickness=lambda x, y, z: 14 if abs(y) < 2 else 12,
    )
    for y in (-2, 0, 2):
        mesh.grid("bottom_girder", (10, y, 0), (8, 0, 0), (0, 0, 2), (8, 2))
    for y in (-4, 3):
        mesh.grid(
            "stringer",
            (10, y, 5),
            (8, 0, 0),
            (0, 1, 0),
            (8, 1),
            thickness=lambda x, y, z: 20 if x < 12 else 9,
        )
    for x in range(10, 19, 2):
        mesh.grid("floor", (x, -4, 0), (0, 8, 0), (0, 0, 2), (4, 2), thickness=11)
    return mesh.build()


def row_at(model, *centre):
    return np.linalg.norm(model.nodes[model.plates.corners].mean(axis=1) - centre, axis=1).argmin()


def drawn(model, peaks, **options):
    utilisation = np.full((2, len(model.plates)), 0.3)
    for case, centre, value in peaks:
        utilisation[case, row_at(model, *centre)] = value
    return list(utilisation_figures(model, utilisation, caption="U", cases="AB", frames=FRAMES, **options))


def test_each_piece_is_drawn_in_its_own_governing_case(hold):
    peaks = [
        (1, (14.5, -2, 0.5), 0.8),
        (0, (11.5, 2, 0.5), 0.7),
        (1, (16, 1, 1.5), 0.6),
        (0, (12.5, 3.5, 5), 0.5),
    ]
    found = {pane.headings[0]: pane for pane in panes(drawn(hold, peaks))}
    assert set(found) == {
        "Bottom, z = 0.00 m, A",
        "Bottom girder, y = 0.00 m, A",
        "Bottom girder, y = −2.00 m, B",
        "Side stringer, z = 5.00 m, port side, A",
        "Floor, Fr 16, B",
    }
    assert found["Floor, Fr 16, B"].headings[1] == (
        f"○ 0.600, element {1 + row_at(hold, 16, 1, 1.5)}; Fr 16, x = 16.0 m, y = 1.00 m, z = 1.50 m"
    )
    stringer = found["Side stringer, z = 5.00 m, port side, A"]
    assert [*stringer.low, *stringer.high] == [10, 3, 18, 4], "it is cropped to one side"


def test_a_close_up_has_the_values_and_a_failure_never_reads_as_a_pass(hold):
    assert len(drawn(hold, [(0, (14.5, 0, 0.5), 0.9)])) + 1 == len(drawn(hold, [(0, (14.5, 0, 0.5), 0.901)]))
    close_up = drawn(hold, [(1, (14.5, 0, 0.5), 1.0001), (1, (15.5, 0, 0.5), 0.55)])[-1]
    texts = written([close_up])
    assert (texts.count("1.01"), texts.count("0.55"), texts.count("0.30")) == (1, 1, 8)
    assert {"Fr 12", "17"} <= set(texts)
    assert panes([close_up])[0].headings[1].startswith("B: 1.001")


def test_a_panel_has_one_value_and_its_ring_at_its_centre(hold):
    panels = np.arange(len(hold.plates))
    panels[row_at(hold, 15.5, 0, 0.5)] = row_at(hold, 14.5, 0, 0.5)
    figures = drawn(hold, [(0, (14.5, 0, 0.5), 0.95), (0, (15.5, 0, 0.5), 0.95)], panels=panels)
    assert any("0.950" in each.headings[1] and "Fr 15," in each.headings[1] for each in panes(figures))
    assert written(figures[-1:]).count("0.95") == 1


def test_corrugations_are_one_bulkhead():
    model = corrugations((0, 0, 0))
    figures = utilisation_figures(model, np.full((1, len(model.plates)), 0.5), caption="U")
    assert [each.headings[0] for each in panes(figures)] == ["Transverse bulkhead, x = 0–0.8 m, port side, a"]


def test_plates_without_a_result_are_not_drawn(hold):
    nothing = np.full((1, len(hold.plates)), np.nan)
    assert list(utilisation_figures(hold, nothing, caption="U")) == []
    assert list(stress_figures(hold, {"σ": nothing[0]}, caption="S")) == []


def test_thicknesses_are_written_on_the_strakes_and_like_pieces_are_drawn_once(hold):
    figures = list(thickness_figures(hold, caption="T", frames=FRAMES))
    titles = [each.headings[0] for each in panes(figures)]
    assert titles == [
        "Section at Fr 13.5, port side",
        "Floor, Fr 10, port side",
        "Side stringer, z = 5.00 m, port side",
    ]
    # Each figure's key has every thickness once.
    texts = written(figures)
    assert [texts.count(each) - len(figures) for each in ("9", "20")] == [2, 1]
    assert all(each.height <= 86 for each in figures)


def test_a_utilisation_of_one_has_the_colour_of_a_pass():
    colours = utilisation_scale().colours_of(np.array([0.95, 1.0, np.nextafter(1, 2), np.inf]))
    assert [f"#{bytes(each).hex()}" for each in colours] == [
        UTILISATION_COLOURS[top] for top in (1, 1, np.inf, np.inf)
    ]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.floats(0, 5000), st.sets(st.integers(10, 120), min_size=1, max_size=60))
def test_the_scales_reach_the_greatest_value(stress, halves):
    assert stress_scale(stress).tops[-1] >= stress * (1 - 1e-12)
    scale = thickness_scale(np.array(list(halves)) / 2)
    assert scale.tops[-1] == max(halves) / 2
    assert len(np.unique(scale.colours, axis=0)) == len(scale.names)


def test_ticks_stand_at_whole_frames_across_a_change_of_spacing():
    frames = Frames(spacing=500, changes=((10, 2000),))
    assert ticks(4, 9.5, 8, frames) == [(4, "8"), (4.5, "9"), (5, "10"), (7, "11"), (9, "12")]
