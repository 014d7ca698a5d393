"""Worked examples of lesson 2: The shooting method."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
