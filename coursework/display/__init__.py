"""Figures, tables and the slider panel. The lessons import this as `show`."""

from . import sketches, stencils
from .checks import agree, lecture, worked
from .controls import Choice, Slider, step_slider
from .panel import Explorer
from .plots import convergence, curves, plates, sparsity
from .tables import table

__all__ = [
    "Choice",
    "Explorer",
    "Slider",
    "agree",
    "convergence",
    "curves",
    "lecture",
    "plates",
    "sketches",
    "sparsity",
    "stencils",
    "step_slider",
    "table",
    "worked",
]
