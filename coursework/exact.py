"""Exact solutions to measure the methods against. Positions may be numbers or arrays."""

from typing import Any

import numpy as np

from .core.inputs import Array, array, number, positive

__all__ = ["bar", "boundary_layer", "fin"]


def _positions(x: Any, length: float) -> Array:
    x = array("x", x)
    if np.any(np.abs(x / length - 0.5) > 0.5 + 1e-7):
        raise ValueError(f"x must lie between 0 and {length:g}.")
    return x


def fin(x: Any, length: float, m2: float, ambient: float, left: float, right: float) -> Array:
    """T'' = m2 (T - ambient) with both end temperatures fixed."""
    length, m, ambient = positive("length", length), positive("m2", m2) ** 0.5, number("ambient", ambient)
    x = _positions(x, length)

    def rise(s: Array) -> Array:  # sinh(m s) / sinh(m L), written so that it cannot overflow
        return np.exp(m * (s - length)) * np.expm1(-2 * m * s) / np.expm1(-2 * m * length)

    left, right = number("left", left) - ambient, number("right", right) - ambient
    return ambient + left * rise(length - x) + right * rise(x)


def boundary_layer(x: Any, epsilon: float) -> Array:
    """epsilon y'' - y' = 0 with y(0) = 0 and y(1) = 1."""
    x, epsilon = _positions(x, 1), positive("epsilon", epsilon)
    return np.exp((x - 1) / epsilon) * np.expm1(-x / epsilon) / np.expm1(-1 / epsilon)


def bar(
    x: Any, t: float, length: float, diffusivity: float, left: float, right: float, initial: float = 0
) -> Array:
    """T_t = diffusivity T_xx with fixed ends and a uniform start, as a Fourier series. t > 0."""
    length, left, right = positive("length", length), number("left", left), number("right", right)
    s, initial = _positions(x, length) / length, number("initial", initial)
    decay = np.pi**2 * positive("diffusivity", diffusivity) * positive("t", t) / length**2
    if decay < 4e-7:
        raise ValueError(f"t = {t:g} is too early for the series. Use t = {t * 5e-7 / decay:.2g} or later.")
    T = left + (right - left) * s
    for m in range(1, int(np.sqrt(40 / decay)) + 2):  # later terms are below e⁻⁴⁰
        amplitude = 2 / (m * np.pi) * (initial - left - (-1) ** m * (initial - right))
        T = T + amplitude * np.exp(-decay * m**2) * np.sin(m * np.pi * s)
    return T
