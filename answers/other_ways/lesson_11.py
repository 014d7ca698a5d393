"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from fractions import Fraction

import numpy as np
from helpers import edited, written

RIGHT = [
    written("11-insulation", Fraction(366, 35)),
    written("11-insulation", np.array([10.46])),
]

WRONG = [
    ("averaged", edited("11-conductance", "area / (d1 / k1 + d2 / k2)", "area * (k1 + k2) / 2 / (d1 + d2)")),
]
