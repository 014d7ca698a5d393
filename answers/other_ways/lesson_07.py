"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("left out of the right side", edited("07-row", "b[[0, -1]] += lam * T[[0, -1], j]", "pass")),
    ("i and j are swapped", edited("07-row", "    b = lam", "    T = T.T\n    b = lam")),
]
