"""Small meshes, and a provider that hands them to the criteria."""

import tempfile
from itertools import pairwise, product
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from matplotlib.figure import Figure

import hullcheck
from hullcheck.stresses import Bars, Plates, Stresses
from hullcheck.testing import run_step


class Mesher:
    """Builds small connected meshes. A stress is a function of an element's centre."""

    def __init__(self):
        self.nodes, self.plates, self.bars = {}, [], []

    def node(self, point):
        return self.nodes.setdefault(tuple(np.round(point, 9) + 0.0), len(self.nodes))

    def plate(self, member, points, stress=(0, 0, 0), thickness=10.0):
        centre = np.mean(points, axis=0)
        corners = [*map(self.node, points), -1][:4]
        value = stress(*centre) if callable(stress) else stress
        self.plates.append((member, corners, value, thickness(*centre) if callable(thickness) else thickness))

    def grid(self, member, origin, first, second, counts, *values, **named):
        steps = np.array([first, second]) / np.array(counts)[:, None]
        for i, j in product(*map(range, counts)):
            points = origin + np.array([(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]) @ steps
            self.plate(member, points, *values, **named)

    def stiffener(self, start, end, count, profile="FB200x14", towards=(0, 0, 1)):
        for ends in pairwise(np.linspace(start, end, count + 1)):
            self.bars.append(([*map(self.node, ends)], profile, towards))

    def build(self, **columns):
        member, corners, stress, thickness = zip(*self.plates, strict=True)
        ends, profile, towards = zip(*self.bars, strict=True) if self.bars else (-1, "", 0)
        count = len(self.bars)
        return Stresses(
            source="mesh",
            cases=["a"],
            nodes=list(self.nodes),
            plates=Plates(
                ids=1 + np.arange(len(member)),
                member=member,
                yield_stress=235,
                stress=[stress],
                thickness=thickness,
                corners=corners,
                **columns,
            ),
            bars=Bars(
                ids=9001 + np.arange(count),
                member="longitudinal_beam",
                yield_stress=235,
                axial=np.zeros((1, count)),
                ends=ends,
                profile=profile,
                web_direction=towards,
            ),
        )


def check(step, *models, panels=(), **settings):
    """Run a criterion on one or two models' stresses, as if a provider had given them."""
    names = [f"given_{number}" for number in range(len(models))]

    @hullcheck.hookimpl
    def providers():
        return [hullcheck.Step(name, giver(model), name) for name, model in zip(names, models, strict=True)]

    def giver(model):
        return lambda: model

    particulars = hullcheck.Particulars(name="Test", length=200)
    ship = hullcheck.Ship(particulars=particulars, panels=tuple(panels), settings={step: settings})
    plugin = SimpleNamespace(__name__="given", hullcheck_load_providers=providers)
    lines = ["format = 1", 'extends = "ccs-gd05-2003"', *(f'steps.{name} = "required"' for name in names)]
    with tempfile.TemporaryDirectory() as folder:
        edition = Path(folder, "given.toml")
        edition.write_text("\n".join([*lines, f"use.stresses = {names}" if names else ""]))
        return run_step(step, ship, str(edition), plugins=[plugin])


def blocks(run, section):
    return next(chapter.blocks for chapter in run.chapters() if chapter.name == section)


def notes(run, kind):
    return " ".join(note.text for note in run.notes if note.kind == kind)


def draw(block):
    figure = Figure()
    block.draw(figure, str)
    return figure


def panes(figures):
    """The small drawings in figures of `hullcheck.drawings`."""
    return [pane for each in figures for row in each.draw.rows for pane in row]


def written(figures):
    return [text.get_text() for each in figures for text in draw(each).axes[0].texts]


def deck(stress=(0, 0, 0), profiles=("T400x11+150x18",) * 3, **named):
    """Two panels of 3.2 × 0.8 m, each of 4 × 2 elements, between web frames whose other edges are free."""
    mesh = Mesher()
    mesh.grid("deck", (0, 1, 9), (3.2, 0, 0), (0, 1.6, 0), (4, 4), stress, **named)
    for y, profile in zip((1, 1.8, 2.6), profiles, strict=True):
        mesh.stiffener((0, y, 9), (3.2, y, 9), 4, profile, towards=(0, 0, -1))
    for x in (0, 3.2):
        mesh.grid("web_frame", (x, 1, 8), (0, 1.6, 0), (0, 0, 1), (4, 1))
    return mesh


def corrugations(stress):
    """A flange, a web and a flange, each of 2 × 6 elements, 6 m high."""
    mesh = Mesher()
    for start, end in pairwise(np.array([(0, 0, 0), (0, 1, 0), (0.8, 1.4, 0), (0.8, 2.4, 0)])):
        mesh.grid("transverse_bulkhead", start, end - start, (0, 0, 6), (2, 6), stress)
    return mesh.build(corrugated=True)
