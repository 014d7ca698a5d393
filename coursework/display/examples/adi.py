"""Worked examples of lesson 7: Alternating directions."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
