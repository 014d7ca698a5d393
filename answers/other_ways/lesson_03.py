"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited, written

RIGHT = [
    written("03-ghost", lambda m2, dx, a, s: (2 / dx**2, -2 / dx**2 - m2, -m2 * a - 2 * s / dx)),
]

WRONG = [
    ("slope has the wrong sign", edited("03-ghost", "+ 2 * dx * slope]", "- 2 * dx * slope]")),
    ("lost its factor 2", edited("03-ghost", "[-2, 2", "[-1, 2")),
    ("spans two steps", edited("03-ghost", "+ 2 * dx * slope]", "+ dx * slope]")),
    ("its square", edited("03-ghost", "dx**2", "dx")),
    ("its square", edited("03-practice", "dx**2", "dx")),
    ("left out of the right side", edited("03-practice", "b[-1] += right", "pass")),
]
