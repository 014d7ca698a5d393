"""Worked examples of lesson 10: Irregular boundaries."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
