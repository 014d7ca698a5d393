"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("in place", edited("06-explicit", "new = T.copy()", "new = T")),
    ("lost its factor 2", edited("06-explicit", "(2 * T[-2]", "(T[-2]")),
    ("lost its factor 2", edited("06-explicit", "(2 * T[-2] - 2 * T[-1])", "(T[-2] - T[-1])")),
    ("factor λ", edited("06-implicit", "lam * left\n    b[-1] += lam * right", "left\n    b[-1] += right")),
]
