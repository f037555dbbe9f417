"""Ingredients that are on no list, but are known to hold a HAP: polymeric MDI, and petroleum solvent blends."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache

from common.words import squashed
from materials.core.hap_list import Hap, cell_parts, data_rows, shipped_list

# An SDS with a row for any of these has broken out what its petroleum solvents hold.
_IN_PETROLEUM = (
    "Toluene",
    "Xylenes",
    "Ethylbenzene",
    "Cumene",
    "Naphthalene",
    "Hexane",
    "Benzene",
    "Biphenyl",
)
_PETROLEUM = re.compile(
    r"naphtha\b|(mineral|white|petroleum) spirit|petroleum (distillate|solvent|ether|hydrocarbon)"
    r"|distillates?\W+petroleum|(aromatic|aliphatic) (hydrocarbon|solvent|petroleum)|kerosene"
)
_NOT_A_SOLVENT = re.compile(r"resin|wax|polymer")
AROMATIC_PERCENT, ALIPHATIC_PERCENT = Decimal(6), Decimal(3)  # of a blend that the table does not name


@dataclass(frozen=True)
class Mixture:
    name: str
    percent: Decimal  # of the mixture that may be a HAP
    hap: Hap | None

    @property
    def broken_out_by(self) -> set[Hap]:
        """A row for any of these on the same SDS says what the mixture holds."""
        petroleum = set(map(_hap, _IN_PETROLEUM))
        return petroleum if self.hap is None or self.hap in petroleum else {self.hap}


@lru_cache(maxsize=1024)
def mixture_named(name: str, cas: str) -> Mixture | None:
    """The row that has both the name and the number; else the highest that has either; else by its words."""
    key, numbers = squashed(name), re.findall(r"\d{5,10}", f"{name} {cas}".replace("-", ""))
    named = [(len(each), mixture) for mixture, names, _ in _table() for each in names if each in key]
    by_name = [mixture for length, mixture in named if length == max(length for length, _ in named)]
    by_number = [mixture for mixture, _, number in _table() if number in numbers]
    if found := [each for each in by_name if each in by_number] or by_name + by_number:
        return max(found, key=lambda each: each.percent)
    words = name.lower()
    if not _PETROLEUM.search(words) or _NOT_A_SOLVENT.search(words):
        return None
    is_aliphatic = "aliph" in words and "arom" not in words
    return Mixture(name, ALIPHATIC_PERCENT if is_aliphatic else AROMATIC_PERCENT, _hap("Xylenes"))


@cache
def _table() -> list[tuple[Mixture, list[str], str]]:
    return [
        (
            Mixture(row["name"], Decimal(row["percent"]), _hap(row["hap"]) if row["hap"] else None),
            [squashed(each) for each in (row["name"], *cell_parts(row["synonyms"]))],
            row["cas"].replace("-", ""),
        )
        for row in data_rows("mixtures.csv")
    ]


def _hap(name: str) -> Hap:
    chemical = shipped_list().named(name)
    assert chemical, name
    return chemical.haps[0]
