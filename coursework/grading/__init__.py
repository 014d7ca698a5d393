"""The parts of the class grader, `python -m coursework.grade`. Nothing here is public."""
