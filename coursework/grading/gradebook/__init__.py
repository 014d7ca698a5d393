"""A learning system's exported gradebook: read it, find the students in it, and fill in one column."""
