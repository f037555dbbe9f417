"""The yearly amounts at which a plant's potential to emit brings other rules into play."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from common.faults import Problem, quoted
from common.words import name_key, squashed
from compliance.core.dust import Dust
from compliance.core.limits import Pollutants, parse_pollutant
from materials.core.hap_list import MMA, STYRENE, Hap, HapList

COBALT = Hap("Cobalt compounds")


@dataclass(frozen=True)
class Threshold:
    """Reached at `tons` a year or more."""

    name: str
    pollutant: Pollutants | Hap | Dust
    tons: Decimal
    as_metal: bool = False

    def __post_init__(self) -> None:
        if not self.tons:
            raise Problem("A threshold of 0 tons is always reached.", "Give more than 0.", "tons")
        if self.as_metal and self.pollutant != COBALT:
            raise Problem(
                "The metal's share is known only for cobalt compounds.",
                "Count this one at its whole weight.",
                "as_metal",
            )

    @property
    def subject(self) -> tuple[str, str]:
        return name_key(self.name), str(self.pollutant)


def parse_threshold_pollutant(hap_list: HapList, text: str) -> Pollutants | Hap | Dust:
    sizes = {squashed(size): size for size in Dust}
    return sizes.get(squashed(text)) or parse_pollutant(hap_list, text)


def check_new_threshold(threshold: Threshold, others: Iterable[Threshold]) -> None:
    if any(other.subject == threshold.subject for other in others):
        raise Problem(
            f"{quoted(threshold.name)} already has a threshold for {threshold.pollutant}.",
            "Edit that one, or give this one another name.",
            "pollutant",
        )


_MAJOR, _DE_MINIMIS, _SCREENING = (
    "Major source",
    "Missouri de minimis",
    "Missouri screening model action level",
)
_AT_TEN = (
    MMA,
    Hap("Toluene", "108-88-3"),
    Hap("Xylenes", "1330-20-7"),
    Hap("Ethylbenzene", "100-41-4"),
    Hap("Naphthalene", "91-20-3"),
)
MISSOURI = (
    Threshold(_MAJOR, Pollutants.EACH, Decimal(10)),
    Threshold(_MAJOR, Pollutants.COMBINED, Decimal(25)),
    Threshold(_DE_MINIMIS, Pollutants.VOC, Decimal(40)),
    Threshold(_DE_MINIMIS, Dust.PM, Decimal(25)),
    Threshold(_DE_MINIMIS, Dust.PM10, Decimal(15)),
    Threshold(_DE_MINIMIS, Dust.PM25, Decimal(10)),
    Threshold(_SCREENING, STYRENE, Decimal(1)),
    Threshold(_SCREENING, COBALT, Decimal("0.1"), as_metal=True),
    *(Threshold(_SCREENING, hap, Decimal(10)) for hap in _AT_TEN),
)
