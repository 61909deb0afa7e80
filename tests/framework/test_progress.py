"""The estimate of the time left, and how the terminal shows it."""

import io
import sys
import threading

import pytest

import hullcheck
from hullcheck._engine.progress import announce
from hullcheck.commands import ProgressLine
from hullcheck.testing import barge


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


def meter_of(steps, writers=None):
    meter = hullcheck.ProgressMeter(clock=(clock := Clock()))
    announce(meter, steps, lambda _: writers or {})
    return meter, clock


def test_steps_that_take_their_efforts_give_the_exact_time_left():
    meter, clock = meter_of({"a": 10, "skipped": 5, "b": 20}, {"writing pdf": 30})
    assert (meter.seconds_left, meter.fraction) == (None, 0)
    meter("a", 0, 0)
    assert meter.seconds_left == 65
    clock.now = 10
    meter("b", 0, 0)
    clock.now = 15
    assert (meter.seconds_left, meter.fraction) == (45, 0.25)


def test_a_slow_machine_and_a_steps_own_count_lengthen_the_estimate_but_the_fraction_never_falls():
    meter, clock = meter_of({"a": 97, "b": 20})
    meter("a", 0, 0)
    clock.now = 197
    meter("b", 0, 0)
    assert meter.seconds_left == pytest.approx(2 * 20)
    before, clock.now = meter.fraction, 207
    meter("b: runs", 1, 100)
    assert meter.seconds_left == pytest.approx(99 * 10) and meter.fraction == before


def test_a_meter_follows_a_check_and_passes_its_progress_on():
    seen = []
    meter = hullcheck.ProgressMeter(
        lambda what, *_: seen.append((what, meter.fraction, meter.seconds_left)), ["pdf"]
    )
    hullcheck.check(barge(), "classical", progress=meter)
    names, fractions, left = zip(*seen, strict=True)
    assert "still_water" in names and list(fractions) == sorted(fractions) and 0 < fractions[-1] < 1
    assert min(left) > 5, "the PDF is still to come"


def test_a_terminal_gets_a_bar_and_a_log_gets_lines(monkeypatch, capsys):
    ProgressLine()("checking", 1, 4)
    assert capsys.readouterr().err.startswith("... checking 1/4 (")

    class Terminal(io.StringIO):
        drawn = threading.Event()

        def isatty(self):
            return True

        def write(self, text):
            if "left: checking 1/4" in text:
                self.drawn.set()
            return super().write(text)

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    threads, line = threading.active_count(), ProgressLine()
    line("checking", 1, 4)
    assert terminal.drawn.wait(60)
    line.clear()
    assert (
        "% |" in terminal.getvalue()
        and "\n" not in terminal.getvalue()
        and threading.active_count() == threads
    )
