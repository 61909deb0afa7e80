"""A collapse is told from a solver that merely stopped."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullcheck_panel_collapse._calculix import read_equilibria
from hullcheck_panel_collapse._curve import Ending, classify_ending

PRINTED = """
 displacements (vx,vy,vz) for set PLATE and time  0.1000000E-01

         1  1.000000E-01  0.000000E+00  2.500000E+00
         2  1.000000-101  0.000000E+00 -1.500000E+00

 displacements (vx,vy,vz) for set GAPS and time  0.1000000E-01

         8 -3.000000E-01  0.000000E+00  0.000000E+00
         9  0.000000E+00  5.000000E-02  0.000000E+00

 total force (fx,fy,fz) for set END and time  0.1000000E-01

       -7.000000E+05  1.000000E+00  2.000000E+00

 total force (fx,fy,fz) for set SIDE and time  0.1000000E-01

        3.000000E+00 -2.000000E+05  4.000000E+00
"""


@pytest.mark.parametrize(
    ("travel", "load", "ending"),
    [
        ([0, 0.5, 1, 1.1], [0, 150, 200, 198], Ending.PEAK),
        ([0, 1, 1.3, 1.6], [0, 315, 315.1, 315.2], Ending.PLATEAU),
        ([0, 0.5, 1], [0, 150, 200], Ending.STOPPED),
        ([0, 0.7, 0.701, 0.7011, 0.70111], [0, 192, 192.1, 192.11, 192.111], Ending.STOPPED),
        ([0, 0.5, 1, 1.001], [0, 150, 200, 199.8], Ending.STOPPED),
        ([0, 0.5, 1, 1.001, 1.002], [0, 150, 200, 199.9, 199.8], Ending.PEAK),
        ([0, 0.5, 1, 1.001, 1.002], [0, 150, 200, 199.999, 199.998], Ending.STOPPED),
        ([0, 1, 2], [0, 0, 0], Ending.STOPPED),
        ([0, 1, 2], [0, np.inf, 100], Ending.STOPPED),
        ([], [], Ending.STOPPED),
    ],
)
def test_endings(travel, load, ending):
    assert classify_ending(np.array(travel), np.array(load), finished=True) == ending


@given(st.lists(st.floats(1e-5, 0.3), min_size=1, max_size=25))
def test_a_load_that_keeps_rising_is_never_a_collapse(increments):
    travel = np.cumsum([0, *increments])
    assert classify_ending(travel, 100 * travel, finished=True) == Ending.STOPPED


def test_reads_an_increment():
    (state,) = read_equilibria(PRINTED)
    assert (state.time, *state.shortening, *state.force) == (0.01, 0.3, -0.05, 7e5, 2e5)
    assert state.plate.tolist() == [[0.1, 0, 2.5], [1e-101, 0, -1.5]]


def test_an_increment_that_is_half_written_is_left_for_later():
    assert {len(read_equilibria(PRINTED + PRINTED[:cut])) for cut in range(len(PRINTED))} == {1}
