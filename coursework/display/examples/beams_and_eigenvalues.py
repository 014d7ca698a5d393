"""Worked examples of lesson 9: Beams and eigenvalues."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
