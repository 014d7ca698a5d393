"""Worked examples of lesson 3: The finite-difference rod."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
