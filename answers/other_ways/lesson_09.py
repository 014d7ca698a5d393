"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("pinned at both ends", edited("09-flagpole", ", left=cw.Neumann(0)", "")),
]
