"""Shooting: guess the missing initial value, march with RK4, and correct by the secant method."""

from typing import Any

import numpy as np

from ..core.boundaries import Dirichlet, slope_at, slope_law
from ..core.errors import ConvergenceError, warn
from ..core.grid import Count, Step, nodes
from ..core.inputs import Array, instance, pair, positive, whole
from ..core.line import line_of
from ..core.problems import BVP, LinearBVP, TwoPoint
from ..core.results import Curve, Result
from ..core.sampling import sample, value_at
from .ivp import march, rk4_step
from .linearise import require_unique
from .safeguards import check_answer, require_regular_ends

MAX_INTERVALS = 100_000


class Shot(Result):
    """One trial. miss is what the far end reached, less what its condition asks for."""

    guess: float
    miss: float
    x: Array
    y: Array
    dy: Array

    def __repr__(self) -> str:
        return f"Shot(guess={self.guess:z.6g}, miss={self.miss:z.6g})"


def fire(problem: TwoPoint, x: Array, guess: float) -> Shot:
    """March y' = z and z' = g(x, y, z) from the left end to the right."""
    if problem.area is not None:
        return _fire_tapered(problem, x, guess)
    y, z = march(rk4_step, lambda x, u: (u[1], problem.g(x, u[0], u[1])), x, start(problem, guess)).T
    return Shot(guess, miss(problem, y, z), x, y, z)


def start(problem: TwoPoint, guess: float) -> Array:
    """y(a) and y'(a). The guess is y'(a) if the left end fixes y(a). Otherwise it is y(a) itself."""
    end, given = problem.ends[0], problem.data[0]
    return np.r_[[given, guess] if isinstance(end, Dirichlet) else [guess, slope_at(end, -1, guess, given)]]


def miss(problem: TwoPoint, y: Array, z: Array, outward: int = 1) -> float:
    i = -1 if outward > 0 else 0
    end, datum = problem.ends[i], problem.data[i]
    return float(y[i] - datum if isinstance(end, Dirichlet) else z[i] - slope_at(end, outward, y[i], datum))


def secant(old: Shot, new: Shot) -> float:
    """The guess at which the line through two shots misses by nothing."""
    return new.guess - new.miss * (new.guess - old.guess) / (new.miss - old.miss)


class ShootingResult(Curve):
    slope: float  # y' at the left end
    shots: tuple[Shot, ...]

    def __repr__(self) -> str:
        return f"initial slope {self.slope:z.6g} after {len(self.shots)} shots\n{super().__repr__()}"


def shoot(
    problem: BVP | LinearBVP,
    dx: Step = None,
    guesses: tuple[float, float] | None = None,
    *,
    n: Count = None,
    tol: float = 1e-9,
    max_shots: int = 60,
) -> ShootingResult:
    """Shoot from two guesses until the miss is below tol, relative to the size of y."""
    instance("problem", problem, BVP, LinearBVP)
    x = nodes(problem.span, dx, n, MAX_INTERVALS, least=1 if problem.area is None else 2)
    tol, max_shots = positive("tol", tol), whole("max_shots", max_shots, 2, 200)
    problem = problem.on_grid(x)
    tips = line_of(x, problem.ends, problem.area).tips
    require_regular_ends(problem, x[[0, -1]][np.logical_not(tips)])
    size = max(map(abs, problem.data)) or 1.0
    guess_unit = 1 / problem.length if isinstance(problem.ends[0], Dirichlet) and not any(tips) else 1.0
    first, second = (0.0, size * guess_unit) if guesses is None else pair("guesses", guesses)
    if first == second:
        raise ValueError(f"The two guesses must differ, to draw a line through them. Both are {first:g}.")
    floor = 1e-6 * min(size, abs(second - first) / guess_unit)  # lets the solution y = 0 be accepted

    def error(shot: Shot) -> float:  # the miss, which may be a slope, as a share of y
        far = problem.ends_near(shot.y)[tips != (False, True)]
        unit = 1.0 if isinstance(far, Dirichlet) else 1 / problem.length + abs(slope_law(far, 1)[0])
        return abs(shot.miss) / unit / max(np.abs(shot.y).max(), floor)

    shots: list[Shot] = []
    misses: dict[float, float] = {}  # of every guess: ±inf if its shot blew up, and NaN if it could not start
    guess, blow_up = first, ""
    while len(misses) < max_shots and guess not in misses and not (shots and error(shots[-1]) <= tol):
        try:
            shots.append(fire(problem, x, guess))
            y, misses[guess] = shots[-1].y, shots[-1].miss
        except ConvergenceError as failure:
            blow_up = blow_up or f" With the guess {guess:g}: {failure}"
            y = np.array(failure.history)[:, 0]
            misses[guess] = float(np.sign(y[-1] - y[0])) * np.inf
        if len(misses) == 1:  # the first shot shows how much y can change, which the guesses may not
            guess, reach = second, max(abs(second - first), np.ptp(y[: (len(y) + 1) // 2]) * guess_unit)
        else:
            guess = _next_guess(shots, misses, first + reach * (-1.5) ** (len(misses) - 1))

    best = min(shots, key=error, default=None)
    stalled = guess in misses  # the guess cannot be written any more finely
    if best is None or error(best) > max(tol, 1e-3 * stalled):
        require_unique(problem)
        raise ConvergenceError(
            f"Shooting did not hit the far end in {len(shots)} shots.{blow_up} There may be no solution, "
            "or the far end may be too sensitive to the guess. Try other guesses, or finite_difference.",
            shots,
        )
    require_unique(problem, best.y)
    if error(best) > max(tol, 1e-6):
        warn(f"Round-off leaves a miss of {abs(best.miss):.1g} at the far end. Use finite_difference.")
    check_answer(problem, x, best.y, noise=1e3 * tol * floor)
    return ShootingResult(x, best.y, float(best.dy[0]), tuple(shots), _dy=best.dy)


def _next_guess(shots: list[Shot], misses: dict[float, float], afield: float) -> float:
    """The secant step if it is any use. With nothing to go on, look farther afield, on each side in turn."""
    latest, missed = list(misses.items())[-1]
    has_line = len(shots) > 1 and np.isfinite(missed) and shots[-2].miss != missed
    guess = secant(*shots[-2:]) if has_line else np.nan

    # Once shots lie on both sides of the target, bisect if the secant strays or crawls.
    if opposite := [z for z in misses if misses[z] * missed < 0]:
        other = min(opposite, key=lambda z: abs(z - latest))
        strays = not min(other, latest) < guess < max(other, latest)
        crawls = len(shots) > 3 and abs(missed) > min(abs(shot.miss) for shot in shots[:-2]) / 2
        return (other + latest) / 2 if strays or crawls else guess
    if shots and not np.isfinite(missed):  # back off toward the last shot that arrived
        return (latest + shots[-1].guess) / 2
    return guess if has_line else afield


def _fire_tapered(problem: TwoPoint, x: Array, guess: float) -> Shot:
    """With a cross-section, march y and the flow w = A y', which needs no A'.

    The steps shrink toward a tip. A lone tip is the place to start, since nearly every shot at one blows up.
    """
    line = line_of(x, problem.ends, problem.area)
    gaps = line.dx * 0.7 ** np.arange(1, 10 + 3 * np.log(len(x)))  # the last is of order Δx²
    near_tips = np.outer(gaps, np.multiply(line.tips, [1, -1])) + problem.span
    path, way = np.union1d(x, near_tips), -1 if line.tips == (False, True) else 1
    low, high = (near_tips[-1] + problem.span) / 2

    def slopes(at: float, u: Array) -> Any:
        at = min(max(at, low), high)  # nothing is evaluated at a tip
        A = value_at("area", problem.area, at)
        return u[1] / A, A * problem.g(at, u[0], u[1] / A)

    A = sample("area", problem.area, x)
    A[[0, -1]] += A.max() * np.array(line.tips)  # so that a flow out of a tip counts as a finite miss
    state = np.array([guess, 0]) if any(line.tips) else start(problem, guess) * [1, A[0]]
    y, w = march(rk4_step, slopes, path[::way], state)[::way][np.searchsorted(path, x)].T
    dy = w / A
    dy[[0, -1]] = np.where(line.tips, np.gradient(y, x, edge_order=2)[[0, -1]], dy[[0, -1]])
    return Shot(guess, miss(problem, y, w / A, way), x, y, dy)
