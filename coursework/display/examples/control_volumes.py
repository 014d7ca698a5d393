"""Worked examples of lesson 11: Control volumes."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
