"""Shooting: guess the missing initial value, march with RK4, and correct by the secant method."""

from dataclasses import dataclass

import numpy as np

from ..core.boundaries import Dirichlet, slope_law
from ..core.errors import ConvergenceError
from ..core.grid import nodes
from ..core.inputs import Array, instance, pair, positive, sample, whole
from ..core.problems import BVP, LinearBVP, end_data
from ..core.results import describe_curve
from .ivp import march, rk4_step
from .linearise import linearise, require_unique

MAX_INTERVALS = 100_000


@dataclass(frozen=True, eq=False, repr=False)
class Shot:
    """One trial. miss is what the far end reached, less what its condition asks for."""

    guess: float
    miss: float
    x: Array
    y: Array
    dy: Array

    def __repr__(self) -> str:
        return f"Shot(guess={self.guess:z.6g}, miss={self.miss:z.6g})"


@dataclass(frozen=True, eq=False, repr=False)
class ShootingResult:
    x: Array
    y: Array
    slope: float  # y' at the left end
    shots: tuple[Shot, ...]

    def __repr__(self) -> str:
        return (
            f"initial slope {self.slope:z.6g} after {len(self.shots)} shots\n{describe_curve(self.x, self.y)}"
        )


def fire(problem: BVP | LinearBVP, x: Array, guess: float) -> Shot:
    """The guess is y'(a) if the left end fixes y(a). Otherwise it is y(a) itself."""
    (left, right), (left_datum, right_datum) = problem.ends, end_data(problem)
    if isinstance(left, Dirichlet):
        start = [left_datum, guess]
    else:
        a, b = slope_law(left, -1)
        start = [guess, a * guess + b * left_datum]
    y, z = march(rk4_step, lambda x, u: (u[1], problem.g(x, u[0], u[1])), x, np.array(start)).T
    if isinstance(right, Dirichlet):
        miss = y[-1] - right_datum
    else:
        a, b = slope_law(right, 1)
        miss = z[-1] - (a * y[-1] + b * right_datum)
    return Shot(guess, float(miss), x, y, z)


def shoot(
    problem: BVP | LinearBVP,
    dx: float | None = None,
    guesses: tuple[float, float] | None = None,
    *,
    n: int | None = None,
    tol: float = 1e-9,
    max_shots: int = 60,
) -> ShootingResult:
    """Shoot from two guesses until the miss is below tol, relative to the size of y."""
    instance("problem", problem, BVP, LinearBVP)
    x = nodes(problem.span, dx, n, MAX_INTERVALS, least=1)
    tol, max_shots = positive("tol", tol), whole("max_shots", max_shots, 2, 200)
    guess_unit, miss_unit = _units(problem)
    size = max(map(abs, end_data(problem))) or 1.0
    first, second = (0.0, size * guess_unit) if guesses is None else pair("guesses", guesses)
    if first == second:
        raise ValueError(f"The two guesses must differ, to draw a line through them. Both are {first:g}.")
    floor = 1e-6 * min(size, abs(second - first) / guess_unit)  # lets the solution y = 0 be accepted

    shots: list[Shot] = []
    guess, waiting, blow_up = first, [second], ""
    for _ in range(max_shots):
        try:
            shot = fire(problem, x, guess)
        except ConvergenceError as error:
            blow_up = blow_up or f" With the guess {guess:g}: {error}"
            safe = shots[-1].guess if shots else 0.0
            guess = waiting.pop() if waiting else (guess + safe) / 2
            continue
        shots.append(shot)
        if abs(shot.miss) <= tol * miss_unit * max(np.abs(shot.y).max(), floor):
            require_unique(problem, x, *linearise(problem, x, shot.y, shot.dy))
            return ShootingResult(x, shot.y, float(shot.dy[0]), tuple(shots))
        if len(shots) == 1:
            guess = waiting.pop() if waiting else guess - (second - first) / 10
        else:
            guess = _next_guess(shots)
        if any(guess == earlier.guess for earlier in shots):
            break
    if isinstance(problem, LinearBVP):
        require_unique(problem, x, sample("p", problem.p, x), sample("q", problem.q, x))
    raise ConvergenceError(
        f"Shooting did not hit the far end in {len(shots)} shots.{blow_up} There may be no unique solution, "
        "or the far end may be too sensitive to the guess. Try other guesses, or finite_difference.",
        shots,
    )


def _units(problem: BVP | LinearBVP) -> tuple[float, float]:
    """What one unit of y amounts to in the guess and in the miss, either of which may be a slope."""
    (left, right), per_length = problem.ends, 1 / (problem.span[1] - problem.span[0])
    guess_unit = per_length if isinstance(left, Dirichlet) else 1.0
    return guess_unit, 1.0 if isinstance(right, Dirichlet) else per_length + abs(slope_law(right, 1)[0])


def _next_guess(shots: list[Shot]) -> float:
    old, new = shots[-2:]
    guess = new.guess
    if new.miss != old.miss:
        guess -= new.miss * (new.guess - old.guess) / (new.miss - old.miss)

    # Once shots lie on both sides of the target, bisect if the secant strays or crawls.
    opposite = [shot.guess for shot in shots if (shot.miss > 0) != (new.miss > 0)]
    if opposite:
        other = min(opposite, key=lambda z: abs(z - new.guess))
        strays = not min(other, new.guess) < guess < max(other, new.guess)
        crawls = len(shots) > 3 and abs(new.miss) > min(abs(shot.miss) for shot in shots[:-2]) / 2
        if strays or crawls:
            return (other + new.guess) / 2
    return guess
