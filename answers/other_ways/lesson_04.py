"""Other right answers, and wrong ones with part of what the check should say. The tests try them all."""

from helpers import edited

RIGHT = []

WRONG = [
    ("i and j are swapped", edited("04-flux", "    return [-k", "    i, j = j, i\n    return [-k")),
    ("i and j are swapped", edited("04-flux", "    return [-k", "    T = T.T\n    return [-k")),
    (
        "Jacobi",
        edited(
            "04-sweep",
            "mean = (T[i - 1, j] + T[i + 1, j] + T[i, j - 1]",
            "old = T.copy() if i == j == 1 else old; mean = (old[i - 1, j] + T[i + 1, j] + old[i, j - 1]",
        ),
    ),
]
