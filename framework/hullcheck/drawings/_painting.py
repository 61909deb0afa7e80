"""Paints plates into a pane as a raster image, and labels regions of them."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hullcheck._model.units import Floats
from hullcheck.drawings._scales import Pixels
from hullcheck.drawings._sheet import Box, write
from hullcheck.stresses._elements import Integers

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PIXELS_TO_A_MM = 8
LABEL_SIZE = 6.0
_DIGIT = np.array([1.1, 1.9])
"""The width and height of a label's digit, in mm."""
_EDGE_SHADE = 0.55


def paint(axes: "Axes", box: Box, outlines: Floats, regions: Integers, colours: Pixels) -> NDArray[np.int32]:
    """Fills (plates, 4, 2) outlines, the last in front, with a line between plates of different `regions`.

    Returns the plate that is seen at each pixel, and −1 for none.
    """
    from PIL import Image, ImageDraw

    width, height = np.ceil(box.size * _PIXELS_TO_A_MM).astype(int).tolist()
    image = Image.new("I", (width, height), -1)
    pen = ImageDraw.Draw(image)
    pixels = np.rint((outlines - box.low) / (box.high - box.low) * (width - 1, height - 1))
    for number, corners in enumerate(pixels.reshape(-1, 8).tolist()):
        pen.polygon(corners, fill=number)
    seen = np.asarray(image)
    picture = np.vstack([colours, np.full(3, 255, np.uint8)]).take(seen, axis=0)
    region = np.pad(np.append(regions, -1).take(seen), 1, constant_values=-1)
    edge = (region[1:-1, 1:-1] != region[2:, 1:-1]) | (region[1:-1, 1:-1] != region[1:-1, 2:])
    edge |= (seen >= 0) & ((region[:-2, 1:-1] < 0) | (region[1:-1, :-2] < 0))
    picture[edge] = picture[edge] * _EDGE_SHADE
    (left, bottom), (right, top) = box.corner, box.corner + box.size
    axes.imshow(
        picture, extent=(left, right, bottom, top), origin="lower", aspect="auto", interpolation="none"
    )
    return seen


def label(
    axes: "Axes", box: Box, seen: NDArray[np.int32], regions: Integers, text_of: Callable[[int], str]
) -> None:
    """Writes the text of a plate in each connected part of a region, the largest first, where there is room."""
    from scipy import ndimage

    seen = seen[::2, ::2]
    pixel = box.size / seen.shape[::-1]
    region = np.append(np.unique(regions, return_inverse=True)[1] + 1, 0).take(seen)
    found = []
    for number, window in enumerate(ndimage.find_objects(region), 1):
        if window is None:
            continue
        parts, count = ndimage.label(region[window] == number)
        for own in (np.equal(parts, part) for part in range(1, count + 1)):
            room = ndimage.distance_transform_edt(np.pad(own, 1))[1:-1, 1:-1]
            roomiest = np.argwhere(room >= 0.9 * room.max())
            row, column = roomiest[((roomiest - roomiest.mean(axis=0)) ** 2).sum(axis=1).argmin()]
            free = pixel * (own[row].sum(), own[:, column].sum())
            row, column = row + window[0].start, column + window[1].start
            found.append(
                (-own.sum(), box.corner + pixel * (column + 0.5, row + 0.5), free, seen[row, column])
            )
    taken: list[tuple[Floats, Floats]] = []
    for _, point, free, plate in sorted(found, key=lambda each: each[0]):
        text = text_of(int(plate))
        size = _DIGIT * (len(text), 1)
        upright = free[0] < size[0] and free[1] > free[0]
        size = size[::-1] if upright else size
        if text and (free > 0.7 * size).all() and claim(taken, point, size):
            write(axes, point, text, fontsize=LABEL_SIZE, rotation=90 * upright)


def claim(taken: list[tuple[Floats, Floats]], point: Floats, size: Floats) -> bool:
    """Takes the room for a label, unless another label is there."""
    if any((np.abs(point - other) < (size + its) / 2).all() for other, its in taken):
        return False
    taken.append((point, size))
    return True
