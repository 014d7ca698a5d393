"""Shooting: guess the missing initial value, march with RK4, and correct by the secant method."""

import math
from dataclasses import dataclass

import numpy as np

from ..core.boundaries import Dirichlet, slope_at, slope_law
from ..core.errors import ConvergenceError
from ..core.grid import nodes
from ..core.inputs import Array, instance, pair, positive, whole
from ..core.problems import BVP, LinearBVP, TwoPoint
from ..core.results import Conducting, describe_curve
from ..core.section import cross_section
from .ivp import march, rk4_step
from .linearise import require_unique, tangent_ends
from .safeguards import check_answer, require_regular_ends
from .tapered import march_tapered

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


def fire(problem: TwoPoint, x: Array, guess: float) -> Shot:
    """The guess is y'(a) if the left end fixes y(a). Otherwise it is y(a) itself."""

    def start(side: int) -> tuple[float, float]:
        end, datum = problem.ends[side], problem.data[side]
        return (
            (datum, guess)
            if isinstance(end, Dirichlet)
            else (guess, slope_at(end, 2 * side - 1, guess, datum))
        )

    def miss(side: int, y: float, z: float) -> float:
        end, datum = problem.ends[side], problem.data[side]
        return float(y - datum if isinstance(end, Dirichlet) else z - slope_at(end, 2 * side - 1, y, datum))

    if problem.area is not None:
        return Shot(guess, *march_tapered(problem, x, start, miss))
    y, z = march(rk4_step, lambda x, u: (u[1], problem.g(x, u[0], u[1])), x, np.array(start(0))).T
    return Shot(guess, miss(1, y[-1], z[-1]), x, y, z)


def secant(old: Shot, new: Shot) -> float:
    """The guess at which the line through two shots misses by nothing."""
    return new.guess - new.miss * (new.guess - old.guess) / (new.miss - old.miss)


@dataclass(frozen=True, eq=False, repr=False)
class ShootingResult(Conducting):
    x: Array
    y: Array
    slope: float  # y' at the left end
    shots: tuple[Shot, ...]

    def _gradient(self) -> Array:
        return self.shots[-1].dy

    def __repr__(self) -> str:
        return (
            f"initial slope {self.slope:z.6g} after {len(self.shots)} shots\n{describe_curve(self.x, self.y)}"
        )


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
    problem = problem.on_grid(x)
    tips = cross_section(x, problem.ends, problem.area).tips
    require_regular_ends(
        problem, x[int(tips[0]) : len(x) - tips[1]] if len(x) > 2 or not all(tips) else x[:1] + 1
    )
    backward = tips == (False, True)
    size = max(map(abs, (*problem.data, *problem.levels))) or 1.0
    guess_unit = 1 / problem.length if isinstance(problem.ends[0], Dirichlet) and not backward else 1.0
    first, second = (0.0, size * guess_unit) if guesses is None else pair("guesses", guesses)
    if first == second:
        raise ValueError(f"The two guesses must differ, to draw a line through them. Both are {first:g}.")
    floor = 1e-6 * min(size, abs(second - first) / guess_unit)  # lets the solution y = 0 be accepted

    def relative_miss(shot: Shot) -> float:
        far = tangent_ends(problem, shot.y)[not backward]
        unit = 1.0 if isinstance(far, Dirichlet) else 1 / problem.length + abs(slope_law(far, 1)[0])
        return abs(shot.miss) / unit / max(np.abs(shot.y).max(), floor)

    shots: list[Shot] = []
    misses: dict[float, float] = {}  # for every guess; infinite if the shot blew up
    guess, blow_up = first, ""
    while len(misses) < max_shots and guess not in misses:
        try:
            shots.append(fire(problem, x, guess))
            misses[guess] = shots[-1].miss
            if relative_miss(shots[-1]) <= tol:
                break
        except ConvergenceError as error:
            blow_up = blow_up or f" With the guess {guess:g}: {error}"
            misses[guess] = math.copysign(math.inf, error.history[-1][1] * (-1 if backward else 1))
        guess = second if len(misses) == 1 else _next_guess(shots, misses)

    best = min(shots, key=relative_miss, default=None)
    stalled = len(misses) < max_shots  # the guess cannot be written any more finely
    if best is None or relative_miss(best) > max(tol, 1e-6 * stalled):
        require_unique(problem, x, problem.straight_line(x))
        raise ConvergenceError(
            f"Shooting did not hit the far end in {len(shots)} shots.{blow_up} There may be no solution, "
            "or the far end may be too sensitive to the guess. Try other guesses, or finite_difference.",
            shots,
        )
    require_unique(problem, x, best.y)
    check_answer(problem, x, best.y)
    return ShootingResult(x, best.y, float(best.dy[0]), (*(shot for shot in shots if shot is not best), best))


def _next_guess(shots: list[Shot], misses: dict[float, float]) -> float:
    """The secant step, unless the shots blow up or it leads nowhere."""
    (first, second, *_), (latest, miss) = misses, list(misses.items())[-1]
    has_line = len(shots) > 1 and math.isfinite(miss) and shots[-2].miss != miss
    guess = secant(*shots[-2:]) if has_line else math.nan

    # Once shots lie on both sides of the target, bisect if the secant strays or crawls.
    opposite = [z for z in misses if (misses[z] > 0) != (miss > 0)]
    if opposite:
        other = min(opposite, key=lambda z: abs(z - latest))
        strays = not min(other, latest) < guess < max(other, latest)
        crawls = len(shots) > 3 and abs(miss) > min(abs(shot.miss) for shot in shots[:-2]) / 2
        return (other + latest) / 2 if strays or crawls else guess
    if has_line:
        return guess
    if shots and math.isinf(miss):  # back off toward the last shot that arrived
        return (latest + shots[-1].guess) / 2
    return first + (second - first) * (-(2**0.5)) ** (
        len(misses) - 1
    )  # look farther afield, on each side in turn
