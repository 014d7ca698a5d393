"""`python -m coursework.grade` marks a class. See docs/grading.md."""

from .grading import command

__all__: list[str] = []

if __name__ == "__main__":
    command.main()
