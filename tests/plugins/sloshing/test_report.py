"""What the report leaves out, because it would tell the reader nothing."""

from hullcheck import Tank
from hullcheck.report import Plot, Table


def blocks(run, kind):
    (chapter,) = (each for each in run.chapters() if each.name == "sloshing")
    return [block for block in chapter.blocks if isinstance(block, kind)]


def test_tanks_of_nearly_one_size_share_the_plot_of_the_larger(slosh):
    tanks = tuple(
        Tank(name=name, kind="cargo", density=1.025, x=(aft, aft + length), y=(-8, 8), z=(2, 22))
        for name, aft, length in (("T", 40, 25), ("U", 70, 25.5), ("V", 100, 12))
    )
    plots = blocks(slosh(fields={"tanks": tanks}), Plot)
    assert {chart.title for plot in plots for chart in plot.charts if chart.title} == {"U, T", "V"}


def test_a_gm_greater_than_the_breadth_is_not_printed_as_a_limit(slosh, plating):
    for thickness, unlimited in ((16, False), (40, True)):
        run = slosh(boundary=[plating(thickness=thickness, modulus=9000)], breadth=20)
        limit = run.value("sloshing.greatest_gm", subject="T")
        assert (limit > 32) == unlimited
        assert blocks(run, Table)[-1].rows[0][4] == ("no limit" if unlimited else limit)


def test_the_resonance_warning_names_a_kind_in_place_of_all_its_tanks(slosh, warnings):
    tanks = tuple(
        Tank(
            name=f"T{n or ''}",
            kind="cargo",
            density=1.025,
            x=(20 + 25 * n, 45 + 25 * n),
            y=(-8, 8),
            z=(2, 22),
        )
        for n in range(4)
    )
    assert "filling levels. all cargo tanks: " in warnings(slosh(fields={"tanks": tanks}))
    assert "filling levels. T, T1, T2: " in warnings(slosh(fields={"tanks": tanks[:3]}))
