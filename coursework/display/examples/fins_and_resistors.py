"""Worked examples of lesson 8: Fins and resistors."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
