"""Worked examples of lesson 1: Initial and boundary value problems."""

from ..example import Example

EXAMPLES: dict[str, Example] = {}
