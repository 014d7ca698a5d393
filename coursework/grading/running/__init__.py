"""Running one notebook in a process of its own, with the checks between its cells."""
