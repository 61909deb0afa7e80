import math

from hullcheck._engine.recorder import Recorded, Recorder


def test_each_part_keeps_its_worst_value():
    recorded = Recorded()
    out = Recorder("step", "1", recorded, print)
    out.parts(
        "check", [3, 3, -1, 4, 5, 6], [[0.2, 0.7, 9, math.nan, math.nan, 0.1], [0.4, 0.1, 9, 0.5, 0.5, 0.1]]
    )
    out.parts("check", [5, 6, 4], [1.5, 0.05, 1.0])
    out.parts("check", [], [])
    found = recorded.parts["step.check"]
    assert math.isnan(found.pop(4))
    assert found == {3: 0.7, 5: 1.5, 6: 0.1}
