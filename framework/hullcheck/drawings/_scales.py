"""Discrete colours, and the key that explains them."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from types import MappingProxyType
from typing import TypeAlias

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck._model.units import Floats

Pixels: TypeAlias = NDArray[np.uint8]

UTILISATION_COLOURS: Mapping[float, str] = MappingProxyType(
    {
        0.4: "#c6d9ec",
        0.6: "#8db8de",
        0.7: "#62b8a6",
        0.8: "#b3d56e",
        0.9: "#f5d547",
        1.0: "#f28e2b",
        math.inf: "#ee3b33",
    }
)
"""The colour of each band of utilisation, by the greatest utilisation in the band."""

NO_VALUE = (226, 226, 226)
_SPECTRUM = (
    "#a99bdb",
    "#8db8de",
    "#8fdbd8",
    "#6cc08b",
    "#d5e879",
    "#f5d547",
    "#f2a04b",
    "#e86f61",
    "#e39bcb",
)
_MOST_THICKNESSES, _MOST_STRESS_BANDS = 24, 9


@frozen(eq=False)
class Scale:
    """Bands, each with its greatest value, its red, green and blue, and its name in the key."""

    tops: Floats
    colours: Pixels
    names: Sequence[str]

    def colours_of(self, values: Floats) -> Pixels:
        bands = np.searchsorted(self.tops, values).clip(max=len(self.tops) - 1)
        return np.where(np.isnan(values)[:, None], NO_VALUE, self.colours[bands]).astype(np.uint8)


def utilisation_scale() -> Scale:
    tops = list(UTILISATION_COLOURS)
    names = [f"{low:g}–{high:g}" for low, high in pairwise([0, *tops[:-1]])]
    return Scale(np.array(tops), _rgb(list(UTILISATION_COLOURS.values())), [*names, f"> {tops[-2]:g}"])


def stress_scale(greatest: float) -> Scale:
    """Equal bands from 0."""
    least_step = max(greatest, 1) / _MOST_STRESS_BANDS
    power = 10.0 ** math.floor(math.log10(least_step))
    step = next(power * each for each in (1, 2, 2.5, 3, 4, 5, 10) if power * each >= least_step)
    tops = np.arange(1, max(math.ceil(greatest / step), 1) + 1, dtype=float) * step
    return Scale(tops, _spectrum(len(tops)), [f"{top - step:g}–{top:g}" for top in tops])


def thickness_scale(thicknesses: Floats) -> Scale:
    """A colour for each thickness. Where there are too many, neighbouring thicknesses share one."""
    distinct = np.unique(thicknesses[np.isfinite(thicknesses)])
    most = _MOST_THICKNESSES if len(distinct) <= _MOST_THICKNESSES else _MOST_THICKNESSES // 2
    bands = np.array_split(distinct, min(len(distinct), most))
    names = ["–".join(dict.fromkeys(f"{each:g}" for each in band[[0, -1]])) for band in bands]
    return Scale(np.array([band[-1] for band in bands]), _spectrum(len(bands)), names)


def _rgb(colours: Sequence[str]) -> Pixels:
    return np.array([list(bytes.fromhex(each[1:])) for each in colours], np.uint8)


def _spectrum(count: int) -> Pixels:
    places = np.linspace(0, len(_SPECTRUM) - 1, count)
    channels = [np.interp(places, range(len(_SPECTRUM)), each) for each in _rgb(_SPECTRUM).T]
    return np.column_stack(channels).round().astype(np.uint8)
