"""Time zones, and the one in which "today" is being counted.

Whatever starts work on a plant enters its zone once, and everything below just asks `common.months.today`.
A zone is its IANA name; the empty name is the computer's own zone.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date, datetime
from functools import cache
from importlib.resources import files
from zoneinfo import ZoneInfo

from common.faults import Problem, quoted

UNITED_STATES = {
    "Eastern": "America/New_York",
    "Central": "America/Chicago",
    "Mountain": "America/Denver",
    "Arizona": "America/Phoenix",
    "Pacific": "America/Los_Angeles",
    "Alaska": "America/Anchorage",
    "Hawaii": "Pacific/Honolulu",
    "Puerto Rico": "America/Puerto_Rico",
}

current_zone = ContextVar("current_zone", default="")


@contextmanager
def in_zone(zone: str) -> Iterator[None]:
    token = current_zone.set(zone)
    try:
        yield
    finally:
        current_zone.reset(token)


def today_in(zone: str) -> date:
    return datetime.now(ZoneInfo(zone)).date() if zone else date.today()


@cache
def zone_names() -> list[str]:
    """From the tzdata package, so that a name taken on one computer is known on every other.

    Bare names are left out: EST would be taken for Eastern, and has no daylight saving time.
    """
    names = files("tzdata").joinpath("zones").read_text(encoding="ascii").split()
    return sorted(name for name in names if "/" in name or name == "UTC")


def parse_zone(text: str) -> str:
    def key(name: str) -> str:
        return name.casefold().replace("_", " ")

    for said, zone in (*UNITED_STATES.items(), *((name, name) for name in zone_names())):
        if key(said) == key(text):
            return zone
    remedy = "Write Eastern, Central, Mountain, Arizona or Pacific, or a name like America/Chicago."
    raise Problem(f"{quoted(text)} is not a time zone.", remedy)
