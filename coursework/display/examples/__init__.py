"""The worked examples that `show.lecture` confirms, one file a lesson."""

from . import (
    adi,
    beams_and_eigenvalues,
    control_volumes,
    finite_difference_rod,
    fins_and_resistors,
    heat_equation_stability,
    heated_plate,
    insulated_edge,
    irregular_boundaries,
    ivp_vs_bvp,
    projects,
    shooting,
    start_here,
)

_PARTS = (
    start_here,
    ivp_vs_bvp,
    shooting,
    finite_difference_rod,
    heated_plate,
    insulated_edge,
    heat_equation_stability,
    adi,
    fins_and_resistors,
    beams_and_eigenvalues,
    irregular_boundaries,
    control_volumes,
    projects,
)
EXAMPLES = {name: example for part in _PARTS for name, example in part.EXAMPLES.items()}
