"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("slope has the wrong sign", edited("05-top-ghost", "+ 2 * dx", "- 2 * dx")),
    ("lost its factor 2", edited("05-top-ghost", "ghost = T[i, -2] +", "ghost =")),
]
