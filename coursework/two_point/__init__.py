"""Steady problems along a line, with a condition at each end."""
