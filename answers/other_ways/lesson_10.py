"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("right for some inputs", edited("10-arm-bug", "y**2) - x ", "y**2) - abs(x) ")),
    ("not within", edited("10-pipe", "dx=1).T[30, 20]", "dx=5).T[6, 4]")),
    ("arms are ignored", edited("10-arms", "    left_slope,", "    alpha1 = alpha2 = 1\n    left_slope,")),
]
