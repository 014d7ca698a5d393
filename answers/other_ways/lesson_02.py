"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = [
    edited("02-miss-bug", "return run.y[-1, 1]", "return -run.y[-1, 1]"),
]

WRONG = [
    ("wrong sign", edited("02-secant", "z2 - r2", "z2 + r2")),
]
