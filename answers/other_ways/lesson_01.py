"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("change sign", edited("01-system", "- 0.5 * z - 4", "+ 0.5 * z + 4")),
]
