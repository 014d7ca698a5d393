"""Worked examples of lesson 4: The heated plate."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
