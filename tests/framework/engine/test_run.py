import attrs

from hullcheck import ReportSection, WriteOptions, check, hookimpl
from hullcheck.testing import pontoon


def load():
    return 1


def test_a_report_is_built_once_and_every_write_repeats_its_gaps(run_only, tmp_path):
    calls = []

    def broken():
        calls.append(1)
        raise ZeroDivisionError("no span")

    run = run_only([load], sections=[ReportSection("broken", broken, "Broken")])
    first, second = (run.write(tmp_path / name, ["html"]) for name in "ab")
    (gap,) = first.gaps
    assert "section 'broken'" in gap and "no span" in gap
    assert (second.gaps, second.failures, len(calls)) == (first.gaps, {}, 1)
    assert run.write(tmp_path / "c", ["json"]).gaps == ()
    assert run.write(tmp_path / "d", ["html"], WriteOptions(language="zh")).gaps == first.gaps
    assert len(calls) == 2


def test_every_write_names_a_plugin_whose_sections_cannot_be_listed(tmp_path):
    class Broken:
        @hookimpl
        def hullcheck_report_sections(self):
            raise ValueError("no sections")

    run = check(pontoon(), only="rule_wave", plugins=[Broken()])
    first, second = (run.write(tmp_path / name, ["html"]).gaps for name in "ab")
    assert first == second and "the plugin 'Broken' failed" in first[0]


def test_a_changed_copy_of_a_run_keeps_nothing(run_only):
    run = run_only([load])
    assert [run.once("key", lambda: 1), run.once("key", lambda: 2)] == [1, 1]
    assert attrs.evolve(run, ship_name="Other").once("key", lambda: 3) == 3
