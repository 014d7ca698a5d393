"""What the solvers share: problems, boundary conditions, grids, results and checks of input."""
