"""Shooting: guess the missing initial value, march with RK4, and correct by the secant method."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice
from typing import Any

import numpy as np

from ..core.boundaries import Dirichlet, sets_level, slope_at, slope_law
from ..core.errors import ConvergenceError, warn
from ..core.grid import MAX_SHOT_INTERVALS, Count, Step, nodes
from ..core.inputs import Array, instance, pair, positive, whole
from ..core.line import line_of
from ..core.problems import BVP, LinearBVP, TwoPoint
from ..core.results import Curve, Result
from ..core.sampling import sample, value_at
from .ivp import march, rk4_step
from .linearise import require_unique
from .newton import newton_from
from .safeguards import check_answer, require_regular_ends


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
    x = nodes(problem.span, dx, n, MAX_SHOT_INTERVALS, least=1 if problem.area is None else 2)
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
    tries: list[Shot] = []  # those that blow up too, with a miss of ±inf, or NaN if they cannot start
    blow_up = ""
    for guess in islice(_attempts(problem, tries, first, second, given=guesses is not None), max_shots):
        try:
            shots.append(fire(problem, x, guess))
            tries.append(shots[-1])
        except ConvergenceError as failure:
            y, dy = np.array(failure.history).T
            tries.append(Shot(guess, float(np.sign(y[-1] - y[0])) * np.inf, x[: len(y)], y, dy))
            blow_up = blow_up or f" With the guess {guess:g}: {failure}"
        if shots and error(shots[-1]) <= tol:
            break

    best = min(shots, key=error, default=None)
    stalled = len(tries) < max_shots  # the guess cannot be written any more finely
    if best is None or error(best) > max(tol, 1e-3 * stalled):
        require_unique(problem)
        raise ConvergenceError(
            f"Shooting did not hit the far end in {len(shots)} shots.{blow_up} There may be no "
            "solution, or the far end may be too sensitive. Try other guesses, or finite_difference.",
            shots,
        )
    require_unique(problem, best.y)
    if error(best) > max(tol, 1e-5):
        warn(f"Round-off leaves a miss of {abs(best.miss):.1g} at the far end. Use finite_difference.")
    check_answer(problem, x, best.y, noise=1e3 * tol * floor)
    return ShootingResult(x, best.y, float(best.dy[0]), tuple(shots), _dy=best.dy)


def _attempts(problem: TwoPoint, tries: list[Shot], first: float, second: float, given: bool) -> Any:
    """Search from the two guesses. If they lead nowhere, start again from what finite differences suggest."""
    if given or problem.linear or sets_level(*problem.ends):  # or else the default guesses mean nothing
        yield from _search(tries, first, second, patience=int(given))
    if not problem.linear:
        line = line_of(np.linspace(*problem.span, 2001), problem.ends, problem.area)
        with suppress(ConvergenceError, ValueError):
            y, way = newton_from(problem, line, None, 1e-6, 30).y, -1 if line.tips == (False, True) else 1
            aims_slope = way > 0 and isinstance(problem.ends[0], Dirichlet)
            first = float(np.gradient(y, line.dx, edge_order=2)[0] if aims_slope else y[::way][0])
            second = first + 1e-4 * (first or second)
        yield from _search(tries, first, second, patience=np.inf)


def _search(tries: list[Shot], first: float, second: float, patience: float) -> Iterator[float]:
    """One guess after another, until they repeat or too many blow up. The caller adds each shot to tries."""
    guess, earlier = first, len(tries)
    for k in count():
        yield guess
        ours = tries[earlier:]
        arrived = [shot for shot in ours if np.isfinite(shot.miss)]
        guess = _next_guess(ours, arrived, afield=first + (second - first) * (-2) ** k)
        if len(ours) - len(arrived) > patience * (1 + 4 * len(arrived)) or guess in (s.guess for s in ours):
            return


def _next_guess(tries: list[Shot], arrived: list[Shot], afield: float) -> float:
    """The secant step if it is any use. With no line to draw, look ever farther afield."""
    latest, guess = tries[-1], afield
    if arrived and latest is not arrived[-1]:  # it blew up, so back off
        guess = (latest.guess + arrived[-1].guess) / 2
    elif len(arrived) > 1 and latest.miss != arrived[-2].miss:  # step from the nearer, to keep its digits
        guess = secant(*sorted(arrived[-2:], key=lambda shot: -abs(shot.miss)))

    # Once shots lie on both sides of the target, bisect if the secant strays or crawls.
    if opposite := [shot.guess for shot in tries if shot.miss * latest.miss < 0]:
        other = min(opposite, key=lambda z: abs(z - latest.guess))
        strays = not min(other, latest.guess) < guess < max(other, latest.guess)
        crawls = len(arrived) > 3 and abs(latest.miss) > min(abs(shot.miss) for shot in arrived[:-2]) / 2
        if (strays or crawls) and guess != latest.guess:
            return (other + latest.guess) / 2
    return guess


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

    def step(f: Any, at: float, u: Array, h: float) -> Array:  # keeps to its own side of a step in A
        return rk4_step(f, at + 1e-11 * h, u, h - 2e-11 * h)

    A = sample("area", problem.area, x)
    A[[0, -1]] += A.max() * np.array(line.tips)  # so that a flow out of a tip counts as a finite miss
    state = np.array([guess, 0]) if any(line.tips) else start(problem, guess) * [1, A[0]]
    y, w = march(step, slopes, path[::way], state)[::way][np.searchsorted(path, x)].T
    dy = w / A
    dy[[0, -1]] = np.where(line.tips, np.gradient(y, x, edge_order=2)[[0, -1]], dy[[0, -1]])
    return Shot(guess, miss(problem, y, w / A, way), x, y, dy)
