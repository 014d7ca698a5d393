"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("wrong end", edited("08-layer", "u[1] / epsilon", "-u[1] / epsilon")),
]
