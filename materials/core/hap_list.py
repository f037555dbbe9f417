"""The Clean Air Act section 112(b) list, the members of its groups, and chemicals known to be off it."""

import csv
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import ClassVar

from common.words import squashed

DATA = Path(__file__).parent.parent / "data"


@dataclass(frozen=True, eq=False)
class Hap:
    """One listing. A group, such as all cobalt compounds, is one HAP."""

    name: str
    cas: str | None = None

    # Equal HAPs are one object. Every total is keyed by them, and comparing by value took half of its time.
    _made: ClassVar[dict[tuple[str, str | None], "Hap"]] = {}

    def __new__(cls, name: str, cas: str | None = None) -> "Hap":
        return cls._made.setdefault((name, cas), super().__new__(cls))

    def __getnewargs__(self) -> tuple[str, str | None]:
        return self.name, self.cas

    def __lt__(self, other: "Hap") -> bool:
        return (self.name, self.cas or "") < (other.name, other.cas or "")

    def __str__(self) -> str:
        return self.name


STYRENE = Hap("Styrene", "100-42-5")
MMA = Hap("Methyl methacrylate", "80-62-6")


@dataclass(frozen=True)
class Chemical:
    name: str
    numbers: tuple[str, ...]
    haps: tuple[Hap, ...]  # what it counts under; empty if it is known not to be a HAP
    synonyms: tuple[str, ...] = ()
    is_group: bool = False
    note: str = ""

    @property
    def is_listing(self) -> bool:
        return any(hap.name == self.name for hap in self.haps)


class HapList:
    def __init__(self, chemicals: Iterable[Chemical]) -> None:
        self.chemicals = tuple(chemicals)
        self._by_number = {number: chemical for chemical in self.chemicals for number in chemical.numbers}
        self._by_name = {
            squashed(name): chemical
            for chemical in self.chemicals
            for name in (chemical.name, *chemical.synonyms)
        }

    @property
    def haps(self) -> list[Hap]:
        return [chemical.haps[0] for chemical in self.chemicals if chemical.is_listing]

    @property
    def hap_names(self) -> list[str]:
        """Every name under which something counts as a HAP."""
        return [name for each in self.chemicals if each.haps for name in (each.name, *each.synonyms)]

    def numbered(self, cas: str | None) -> Chemical | None:
        return self._by_number.get(cas or "")

    def named(self, name: str) -> Chemical | None:
        return self._by_name.get(squashed(name))

    def plus(self, added: Iterable[Chemical]) -> "HapList":
        """With a plant's own chemicals. Where both know a name or number, the shipped list wins."""
        added = tuple(added)
        return HapList(added + self.chemicals) if added else self

    def search(self, query: str) -> list[Chemical]:
        """By any part of a name, synonym, group or CAS number; exact matches first."""
        wanted = squashed(query)
        ranked = []
        for chemical in self.chemicals:
            keys = [squashed(key) for key in (chemical.name, *chemical.synonyms, *chemical.numbers)]
            if any(wanted in key for key in (*keys, *(squashed(hap.name) for hap in chemical.haps))):
                ranked.append((wanted not in keys, not chemical.is_listing, chemical.name.lower(), chemical))
        return [entry[-1] for entry in sorted(ranked, key=lambda entry: entry[:3])]


@cache
def shipped_list() -> HapList:
    listings = [
        Chemical(
            row["name"],
            cell_parts(row["cas"]),
            (Hap(row["name"], row["cas"] or None),),
            cell_parts(row["synonyms"]),
            is_group=bool(row["group"]),
        )
        for row in data_rows("haps.csv")
    ]
    haps = {listing.name: listing.haps[0] for listing in listings}
    members = [
        Chemical(
            row["name"],
            cell_parts(row["cas"]),
            tuple(haps[n] for n in cell_parts(row["haps"])),
            cell_parts(row["synonyms"]),
        )
        for row in data_rows("members.csv")
    ]
    others = [
        Chemical(row["name"], cell_parts(row["cas"]), (), cell_parts(row["synonyms"]), note=row["note"])
        for row in data_rows("non_haps.csv")
    ]
    return HapList(listings + members + others)


def data_rows(name: str) -> Iterator[dict[str, str]]:
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        yield from csv.DictReader(file)


def cell_parts(cell: str) -> tuple[str, ...]:
    return tuple(part.strip() for part in cell.split(";") if part.strip())
