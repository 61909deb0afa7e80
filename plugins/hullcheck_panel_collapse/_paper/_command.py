"""Runs the cases, writes their table, and prints the fits and the comparisons."""

import argparse
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullcheck_panel_collapse._paper._fit import fit_exponents, left_out_usages, usages
from hullcheck_panel_collapse._paper._points import Points, assessed, read_points, run_collapses
from hullcheck_panel_collapse._study import INCOMPLETE, heading, spread, write_table


def reproduce(arguments: argparse.Namespace) -> int:
    if not arguments.read:
        write_table(arguments.out, run_collapses(arguments))
    path = arguments.read or arguments.out
    points = read_points(path)
    print(f"{len(points.panel)} of {points.runs} runs found a collapse; all are listed in {path}.")
    for line in summary(points) if points.panel else ():
        print(line)
    return 0 if len(points.panel) == points.runs else INCOMPLETE


def summary(points: Points) -> Iterator[str]:
    own, s35 = assessed(points, own_capacities=True), assessed(points, own_capacities=False)
    yield "Utilisation at the collapse loads. 1 is exact; below 1 is unsafe."
    for title, rows in (("Without pressure", points.pressure == 0), ("With pressure", points.pressure != 0)):
        if rows.any():
            yield heading(title)
            yield from _on_own_capacities(points, own, rows & points.biaxial)
            carried = rows & (np.abs(points.pressure) <= s35["pressure_limit"])
            yield spread("as checked, on the default capacities", s35["utilisation"][carried])
            yield spread("UR S35 alone", s35["usage_s35"][carried])
            if failed := np.sum(rows & ~carried):
                yield f"  {failed} more points are of panels that the check fails under their pressure alone."
    yield from _varying_fit(points, own)


def _on_own_capacities(points: Points, own: Mapping[str, Any], rows: NDArray[np.bool_]) -> Iterator[str]:
    ratios = points.ratios[:, rows]
    yield spread("equation 6", own["usage_plate_rule"][rows])
    yield spread("equation 8", own["usage_two_loads"][rows])
    if points.pressure[rows].any():
        yield spread("equation 9, where its exponents are positive", own["usage_with_pressure"][rows])
    yield spread("straight line", ratios.sum(axis=0))
    yield spread("as checked", own["utilisation"][rows])
    if rows.sum() > 2:
        ones, panels = np.ones((1, rows.sum())), np.array(points.panel)[rows]
        exponents = np.exp(fit_exponents(ratios, ones))
        yield spread("our fit: a = {:.2f}, b = {:.2f}".format(*exponents.ravel()), usages(ratios, exponents))
        if len(set(panels)) > 2:
            yield spread("  on each panel left out of the fit", left_out_usages(ratios, ones, panels))


def _varying_fit(points: Points, own: Mapping[str, Any]) -> Iterator[str]:
    """The counterpart of equations 10 to 12, with exponents that cannot turn negative."""
    rows = points.biaxial & (points.pressure != 0)
    panels = np.array(points.panel)[rows]
    slenderness = [own["column_slenderness"], own["plate_slenderness"]]
    terms = np.array([np.ones(len(rows)), *slenderness, np.abs(points.pressure) / 1000])[:, rows]
    if rows.sum() < 4 * len(terms) or np.linalg.matrix_rank(terms) < len(terms):
        return
    ratios = points.ratios[:, rows]
    fit = fit_exponents(ratios, terms)
    yield "\nWith pressure, and exponents that vary; p is in N/mm²"
    for name, coefficients in zip("ab", fit, strict=True):
        yield "  {} = exp({:.3f} {:+.3f} λ {:+.3f} β {:+.3f} p)".format(name, *coefficients)
    yield spread("on the points fitted", usages(ratios, np.exp(fit @ terms)))
    yield spread("on each panel left out of the fit", left_out_usages(ratios, terms, panels))
