"""Worked examples of lesson 6: The heat equation and stability."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
