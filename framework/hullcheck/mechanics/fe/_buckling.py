"""Elastic buckling of a simply supported rectangular plate, by finite elements.

The elements are conforming bicubic (Bogner–Fox–Schmit) rectangles, whose matrices on a regular grid are
Kronecker products of those of a beam. Edge stresses that vary linearly, with uniform shear, are in
equilibrium as they stand, so the membrane field needs no solution of its own.
"""

from functools import lru_cache

import attrs
import numpy as np
import scipy
from numpy.polynomial import legendre, polynomial
from numpy.typing import ArrayLike

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._model import ModelError, check_material
from hullcheck.mechanics.fe._threads import one_thread

LEAST_ELEMENTS = 8
#: Each mesh has this many times the elements a side of the one before, and there are at most `MESHES`.
REFINEMENT, MESHES = 1.5, 4
#: Two meshes agree within this. The error falls as h⁴, so the finer one is within about a quarter of it.
AGREEMENT = 0.01
ELEMENTS_PER_HALF_WAVE = 2.5
#: The relative width to which the eigenvalue is bracketed.
PRECISION = 1e-6
#: The search ends at this multiple of the lower bound.
SEARCH_RANGE = 1e9
GREATEST_ASPECT = 200

#: Coefficients of the cubics on 0 to 1 for deflection and slope at each end, one to a column.
_HERMITE = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T


@attrs.frozen(eq=False)
class PlateBuckling:
    """The lowest elastic buckling mode of a plate."""

    #: The multiple of the load at which the plate buckles; infinite if nothing is in compression.
    factor: float
    #: Deflection at the nodes, (along x, along y), with +1 as its largest value; zero if there is no mode.
    mode: Floats
    #: False if the buckles are too short for the finest mesh, as under much tension with little compression.
    #: `factor` is then a lower bound: that of the greatest principal compression, acting in all directions.
    converged: bool

    @property
    def elements(self) -> tuple[int, int]:
        """The number of elements along x and along y."""
        return self.mode.shape[0] - 1, self.mode.shape[1] - 1


@attrs.frozen(eq=False)
class _Line:
    """Integrals of products of shape functions on a simply supported line of unit length."""

    values: "scipy.sparse.coo_array"
    slopes: "scipy.sparse.coo_array"
    curvatures: "scipy.sparse.coo_array"
    #: Products of values, weighted by the position.
    ramp: "scipy.sparse.coo_array"
    #: Slope times value.
    mixed: "scipy.sparse.coo_array"


@lru_cache(maxsize=64)
def _line(elements: int) -> _Line:
    points, weights = legendre.leggauss(4)
    points, weights = (points + 1) / 2, weights / (2 * elements)
    value, slope, curvature = (
        polynomial.polyval(points, polynomial.polyder(_HERMITE, order)) * elements**order
        for order in range(3)
    )
    freedoms = 2 * np.arange(elements)[:, None] + np.arange(4)
    places = np.repeat(freedoms, 4, axis=1).ravel(), np.tile(freedoms, 4).ravel()
    free = np.delete(np.arange(2 * elements + 2), [0, 2 * elements])
    position = (np.arange(elements)[:, None] + points) / elements

    def integral(first: Floats, second: Floats, weighting: Floats) -> "scipy.sparse.coo_array":
        entries = np.einsum("ip,jp,ep->eij", first, second, weights * weighting)
        return scipy.sparse.csr_array((entries.ravel(), places))[free][:, free].tocoo()

    even = np.ones_like(position)
    return _Line(
        integral(value, value, even),
        integral(slope, slope, even),
        integral(curvature, curvature, even),
        integral(value, value, position),
        integral(slope, value, even),
    )


def _band(*terms: tuple[float, scipy.sparse.coo_array, scipy.sparse.coo_array]) -> Floats:
    """Σ weight × kron(along, across) in LAPACK's lower band form. Every `_Line` matrix has one pattern."""
    _, along, across = terms[0]
    width = across.shape[0]
    rows, columns = along.row[:, None] * width + across.row, along.col[:, None] * width + across.col
    entries = np.sum([weight * np.outer(first.data, second.data) for weight, first, second in terms], axis=0)
    lower = rows >= columns
    band = np.zeros((3 * width + 4, along.shape[0] * width), order="F")
    band[(rows - columns)[lower], columns[lower]] = entries[lower]
    return band


def _matrices(aspect: float, load: Floats, counts: tuple[int, int]) -> tuple[Floats, Floats]:
    """Elastic and geometric stiffness of a plate of unit breadth and rigidity.

    With every edge held, the twisting and Poisson terms sum to one that is free of Poisson's ratio.
    """
    x, y = _line(counts[0]), _line(counts[1])
    x_first, x_last, y_first, y_last, shear = load
    elastic = _band(
        (aspect**-4, x.curvatures, y.values),
        (2 * aspect**-2, x.slopes, y.slopes),
        (1, x.values, y.curvatures),
    )
    geometric = _band(
        (x_first / aspect**2, x.slopes, y.values),
        ((x_last - x_first) / aspect**2, x.slopes, y.ramp),
        (y_first, x.values, y.slopes),
        (y_last - y_first, x.ramp, y.slopes),
        (2 * shear / aspect, x.mixed, y.mixed),
    )
    return elastic, geometric


def _lowest_mode(elastic: Floats, geometric: Floats, bound: float) -> tuple[float, Floats]:
    """The least positive eigenvalue, known to exceed `bound`, and its vector.

    K − λG is positive definite exactly while λ is below that eigenvalue. Bisection on this cannot skip a
    mode, however close the next one is or however much of the plate is in tension.
    """
    low, high = bound / 2, bound * SEARCH_RANGE
    stable = None
    while high > low * (1 + PRECISION):
        trial = np.sqrt(low * high)
        factor, failed = scipy.linalg.lapack.dpbtrf(elastic - trial * geometric, lower=1, overwrite_ab=1)
        if failed:
            high = trial
        else:
            low, stable = trial, factor
    if high == bound * SEARCH_RANGE:
        return np.inf, np.zeros(elastic.shape[1])
    vector = np.random.default_rng(0).standard_normal((elastic.shape[1],))
    for _ in range(3):
        vector = scipy.linalg.lapack.dpbtrs(
            stable, scipy.linalg.blas.dsbmv(len(elastic) - 1, 1.0, elastic, vector, lower=1), lower=1
        )[0]
        vector /= np.abs(vector).max()
    return low, vector


def _deflections(vector: Floats, counts: tuple[int, int]) -> Floats:
    mode = np.pad(vector.reshape(2 * counts[0], 2 * counts[1])[1:-1:2, 1:-1:2], 1)
    return mode / mode.flat[np.abs(mode).argmax()] if mode.any() else mode


def _is_resolved(vector: Floats, counts: tuple[int, int]) -> bool:
    """Whether the buckles are long enough for the elements: two coarse meshes may agree by chance.

    The slopes are in deflection per element, so their size over the deflections' is the phase per element.
    """
    values = vector.reshape(2 * counts[0], 2 * counts[1])[:-1, :-1]
    slopes = max(np.linalg.norm(values[::2, 1::2]), np.linalg.norm(values[1::2, ::2]))
    return bool(slopes <= np.pi / ELEMENTS_PER_HALF_WAVE * np.linalg.norm(values[1::2, 1::2]))


def _greatest_compression(load: Floats) -> float:
    """The greatest principal compression, which a linear field has at a corner."""
    x, y = load[:2, None], load[2:4]
    return float(np.max((x + y) / 2 + np.hypot((x - y) / 2, load[4])))


def _buckle(aspect: float, load: Floats, across: int) -> PlateBuckling:
    """Refine the mesh of a plate of unit breadth and rigidity, no shorter than broad, until two agree."""
    compression = _greatest_compression(load)
    bound = np.pi**2 * (1 + aspect**-2) / compression if compression > 1e-12 else np.inf
    previous = np.inf
    for _ in range(MESHES):
        counts = round(across * aspect), across
        if bound == np.inf:
            return PlateBuckling(np.inf, np.zeros(np.add(counts, 1)), converged=True)
        factor, vector = _lowest_mode(*_matrices(aspect, load, counts), bound)
        if factor < np.inf and abs(previous - factor) <= AGREEMENT * factor and _is_resolved(vector, counts):
            return PlateBuckling(factor, _deflections(vector, counts), converged=True)
        previous, across = factor, round(across * REFINEMENT)
    return PlateBuckling(bound, _deflections(vector, counts), converged=False)


def _edge_values(name: str, stress: ArrayLike) -> Floats:
    values = np.asarray(stress, float)
    if values.shape not in ((), (1,), (2,)):
        raise ModelError(f"{name} must be one stress, or one for each of two edges")
    return np.broadcast_to(values, 2)


def plate_buckling(
    length: float,
    breadth: float,
    thickness: float,
    *,
    young: float,
    poisson: float,
    compression_x: ArrayLike = 0.0,
    compression_y: ArrayLike = 0.0,
    shear: float = 0.0,
    elements: int = LEAST_ELEMENTS,
) -> PlateBuckling:
    """The lowest buckling mode of a thin plate with all four edges simply supported.

    x runs along `length`. `compression_x` is one stress, or those at y = 0 and y = `breadth`;
    `compression_y` is one, or those at x = 0 and x = `length`. They act on `thickness`. The first mesh has
    `elements` near-square elements on the shorter side, and is refined until the factor settles.
    """
    check_material(young, poisson)
    for name, size in ("length", length), ("breadth", breadth), ("thickness", thickness):
        if not 0 < size < np.inf:
            raise ModelError(f"the plate's {name} is {size:g}; it must be finite and positive")
    short, long = sorted((length, breadth))
    if long > GREATEST_ASPECT * short:
        raise ModelError(
            f"a plate of {length:g} by {breadth:g} is over {GREATEST_ASPECT} times as long as broad"
        )
    if not LEAST_ELEMENTS <= elements <= 8 * LEAST_ELEMENTS:
        raise ModelError(
            f"a plate takes {LEAST_ELEMENTS} to {8 * LEAST_ELEMENTS} elements a side, not {elements}"
        )
    x, y = _edge_values("compression_x", compression_x), _edge_values("compression_y", compression_y)
    turned = breadth > length
    load = np.hstack([y, x, shear] if turned else [x, y, shear])
    if not np.isfinite(load).all():
        raise ModelError("a stress on the plate is not finite")
    scale = np.abs(load).max() or 1.0
    with one_thread():
        result = _buckle(long / short, load / scale, elements)
    unit_stress = young / (12 * (1 - poisson**2)) * (thickness / short) ** 2
    return attrs.evolve(
        result,
        factor=float(result.factor * unit_stress / scale),
        mode=result.mode.T if turned else result.mode,
    )
