"""The dense steps of the factorisation, in place, on arrays in column order.

scipy's Python wrappers hold the interpreter's lock, so threads could not share the work. Its Cython interface to the
same BLAS and LAPACK is called through ctypes, which releases the lock.
"""

import ctypes
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module

from hullcheck._model.units import Floats

# On a little-endian machine, a 64-bit integer also works for a library that reads 32 bits.
_Integer = ctypes.c_int64 if sys.byteorder == "little" else ctypes.c_int
_ONE, _ZERO, _MINUS_ONE = (ctypes.byref(ctypes.c_double(each)) for each in (1, 0, -1))


@cache
def _routine(library: str, name: str) -> Callable[..., None]:
    capsule = import_module(f"scipy.linalg.cython_{library}").__pyx_capi__[name]
    api, text, handle = ctypes.pythonapi, ctypes.c_char_p, ctypes.py_object
    signature = ctypes.PYFUNCTYPE(text, handle)(("PyCapsule_GetName", api))(capsule)
    address = ctypes.PYFUNCTYPE(ctypes.c_void_p, handle, text)(("PyCapsule_GetPointer", api))(
        capsule, signature
    )
    return ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * (signature.count(b",") + 1))(address)


def _size(count: int) -> object:
    return ctypes.byref(_Integer(count))


def _address(matrix: Floats, rows: int, columns: int) -> int:
    if matrix.shape != (rows, columns) or matrix.dtype != float or not matrix.flags.f_contiguous:
        raise ValueError(f"expected {rows} by {columns} numbers in column order")
    return int(matrix.ctypes.data)


def cholesky(matrix: Floats) -> bool:
    """Replace the lower triangle by its factor. False if the matrix is not positive definite."""
    order, failed = len(matrix), _Integer(0)
    size = _size(order)
    _routine("lapack", "dpotrf")(b"L", size, _address(matrix, order, order), size, ctypes.byref(failed))
    return not failed.value


def divide(rows: Floats, factor: Floats, *, transposed: bool) -> None:
    """Multiply `rows` from the right by the inverse of a lower triangle, or of its transpose."""
    count, order = rows.shape
    height, size = _size(count), _size(order)
    triangle, target = _address(factor, order, order), _address(rows, count, order)
    form = b"T" if transposed else b"N"
    _routine("blas", "dtrsm")(b"R", b"L", form, b"N", height, size, _ONE, triangle, size, target, height)


def negative_square(rows: Floats, square: Floats) -> None:
    """Set the lower triangle of `square` to that of −rows × rowsᵀ."""
    count, order = rows.shape
    size, source, target = _size(count), _address(rows, count, order), _address(square, count, count)
    _routine("blas", "dsyrk")(b"L", b"N", size, _size(order), _MINUS_ONE, source, size, _ZERO, target, size)
