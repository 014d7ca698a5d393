"""A student, and what they handed in."""

from dataclasses import dataclass, field
from datetime import datetime

from .files import File, Parts


@dataclass(frozen=True)
class Item:
    file: File
    place: Parts  # its path as the student had it
    attempt: float = 0  # a later attempt has a larger number
    when: datetime | None = None
    late: bool | None = None  # None where the download does not say
    is_receipt: bool = False  # the system wrote it, not the student


@dataclass(eq=False)
class Student:
    name: str
    id: str = ""
    system: str = ""  # the one that gave the id
    items: list[Item] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.name and self.id not in self.name else self.name or self.id
