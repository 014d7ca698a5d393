"""The time in a Brightspace name. It follows the grader's locale, less the colon that a name cannot hold."""

import re
from datetime import datetime

from .names import plain

# How each month begins in English, French, German, Spanish, Portuguese and Dutch.
MONTHS = (
    "jan|ene",
    "feb|fev",
    "mar|maa|mrt|mrz",
    "apr|avr|abr",
    "may|mai|mei",
    "jun|juin",
    "jul|juil",
    "aug|aou|ago",
    "sep|set",
    "oct|okt|out",
    "nov",
    "dec|dez|dic",
)
TIME = re.compile(r"(?<!\d)(\d\d?) ?[h:_.]? ?(\d\d) ?(?:([ap])\.? ?m\.?)?(?: ?\(\d+\))?$")


def brightspace_time(text: str) -> datetime | None:
    """Such as "Dec 5, 2026 1149 AM" or "05 December 2026 23_49". None if it could mean two things."""
    text = " ".join(plain(text).split())
    time = TIME.search(text)
    if not time:
        return None
    hour = int(time[1]) % 12 + 12 * (time[3] == "p") if time[3] else int(time[1])
    date = text[: time.start()]
    numbers = [int(number) for number in re.findall(r"\d+", date)]
    months = [number for number, start in enumerate(MONTHS, 1) if re.search(rf"\b({start})", date)]
    try:
        year, month, day = (max(numbers), *months, min(numbers)) if months else numbers
        return datetime(year, month, day, hour, int(time[2])) if year >= 2000 else None
    except ValueError:
        return None
