"""The rule's figures, each with its citation."""

import csv
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

DATA = Path(__file__).parents[2] / "data"


class Cited(NamedTuple):
    value: Decimal
    citation: str


def data_rows(name: str) -> list[dict[str, str]]:
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


_FIGURES = {row["figure"]: Cited(Decimal(row["value"]), row["citation"]) for row in data_rows("tri-rule.csv")}

PROCESSED = _FIGURES["processed_lb"]
OTHERWISE_USED = _FIGURES["otherwise_used_lb"]
EMPLOYEES = _FIGURES["employees"]
LOWEST_DE_MINIMIS = _FIGURES["lowest_de_minimis_percent"]
FORM_A_ACTIVITY = _FIGURES["form_a_activity_lb"]
FORM_A_WASTE = _FIGURES["form_a_waste_lb"]
