"""Worked examples of lesson 5: The insulated edge."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
